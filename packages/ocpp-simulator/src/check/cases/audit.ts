// Rules for all that the central system sends. These cases look back over the whole check.
import { isRecord, sleep } from '@skein/core';
import { callErrorCodes } from '../../errors.js';
import { CALL, CALLERROR, CALLRESULT } from '../../ocpp16/rpc/frames.js';
import type { ProblemKind } from '../../problems.js';
import { fail, skip, warn } from '../finding.js';
import type { Probe } from '../probe.js';
import type { CheckFrame } from '../report.js';
import { ocpp, ocppJ } from '../sections.js';
import type { SeenProblem } from '../transcript.js';
import type { Case } from './case.js';
import { NO_SUCH_ACTION } from './framing.js';

/** How long after the first boot a central system has to begin its own commands. */
const LISTEN_MS = 1000;
const LISTED_PROBLEMS = 3;

const isCommand = ({ dir, msgType }: CheckFrame): boolean => dir === 'recv' && msgType === CALL;
const isError = ({ dir, msgType }: CheckFrame): boolean => dir === 'recv' && msgType === CALLERROR;

function hasKnownCode({ payload }: CheckFrame): boolean {
  return callErrorCodes.some((code) => isRecord(payload) && code === payload.errorCode);
}

/** The standard has no answer to text that is no call, and a station ignores whatever comes. */
function complainsOfGarbage({ text, action }: CheckFrame): boolean {
  return action === undefined && /^\s*\[\s*4\s*,/.test(text);
}

/** Where these cases run alone, there is nothing to look back on yet. */
async function listen(probe: Probe): Promise<void> {
  const { transcript, options } = probe;
  if (!transcript.hasReceived) await probe.call('Heartbeat', {});
  await sleep(Date.parse(transcript.frames[0].ts) + LISTEN_MS - Date.now(), options.signal);
}

async function awaitCommands(probe: Probe): Promise<void> {
  await listen(probe);
  if (!probe.transcript.frames.some(isCommand)) skip('The central system began no command');
}

async function provokeErrors(probe: Probe): Promise<CheckFrame[]> {
  const { frames } = probe.transcript;
  if (!frames.some(({ action }) => action === NO_SUCH_ACTION)) await probe.ask(NO_SUCH_ACTION, {});
  const errors = frames.filter(isError);
  return errors.length > 0 ? errors : skip('The central system sent no CALLERROR');
}

function problemsOf({ transcript }: Probe, kind: ProblemKind): SeenProblem[] {
  return transcript.problems.filter((problem) => problem.kind === kind);
}

/** Names the first few different problems, and shows the frames of the first. */
function objectTo(problems: SeenProblem[]): void {
  const grave = problems.filter(({ culprit }) => !complainsOfGarbage(culprit));
  const shown = grave.length > 0 ? grave : problems;
  if (shown.length === 0) return;
  const messages = [...new Set(shown.map(({ message }) => message))];
  const more = messages.length - LISTED_PROBLEMS;
  const parts = [...messages.slice(0, LISTED_PROBLEMS), more > 0 && `and ${more} more`];
  const object = grave.length === 0 ? warn : fail;
  object(parts.filter(Boolean).join('; '), { evidence: shown[0].evidence });
}

export function expectOneCallAtATime(problems: SeenProblem[]): void {
  objectTo(problems.filter(({ kind }) => kind === 'concurrent-calls'));
}

const rule =
  (kind: ProblemKind, prepare: (probe: Probe) => Promise<unknown>) =>
  async (probe: Probe): Promise<void> => {
    await prepare(probe);
    objectTo(problemsOf(probe, kind));
  };

export const auditCases = [
  {
    id: 'audit.only-frames',
    title: 'All that it sends is a frame, as UTF-8 text',
    section: ocppJ('4.2'),
    run: rule('not-a-frame', listen),
  },
  {
    id: 'audit.one-answer',
    title: "Each call gets one answer, with the call's id",
    section: ocppJ('4.1.4'),
    run: rule('unexpected-answer', listen),
  },
  {
    id: 'audit.answer-schemas',
    title: 'Each CALLRESULT fits its schema',
    section: ocppJ('4.2.2'),
    run: async (probe) => {
      await listen(probe);
      const invalid = problemsOf(probe, 'invalid-answer');
      objectTo(invalid.filter(({ culprit }) => culprit.msgType === CALLRESULT));
    },
  },
  {
    id: 'audit.error-form',
    title: 'Each CALLERROR has an id, a code, a description and an object of details',
    section: ocppJ('4.2.3'),
    run: async (probe) => {
      await provokeErrors(probe);
      const invalid = problemsOf(probe, 'invalid-answer');
      objectTo(invalid.filter(({ culprit }) => isError(culprit) && hasKnownCode(culprit)));
    },
  },
  {
    id: 'audit.error-codes',
    title: 'Each CALLERROR has one of the ten codes of OCPP 1.6',
    section: ocppJ('4.2.3'),
    run: async (probe) => {
      await provokeErrors(probe);
      const invalid = problemsOf(probe, 'invalid-answer');
      objectTo(invalid.filter(({ culprit }) => isError(culprit) && !hasKnownCode(culprit)));
    },
  },
  {
    id: 'audit.command-names',
    title: 'Each call that it begins is a command of OCPP 1.6',
    section: ocppJ('4.2.1'),
    run: rule('unknown-action', awaitCommands),
  },
  {
    id: 'audit.command-schemas',
    title: 'Each command fits its schema',
    section: ocppJ('4.2.1'),
    run: rule('invalid-command', awaitCommands),
  },
  {
    id: 'audit.message-ids',
    title: 'No two of its calls on a connection have the same id',
    section: ocppJ('4.1.4'),
    run: rule('reused-message-id', awaitCommands),
  },
  {
    id: 'audit.one-call-at-a-time',
    title: 'It waits for a slow answer before its next call',
    section: ocppJ('4.1.1'),
    run: rule('concurrent-calls', awaitCommands),
  },
  {
    id: 'audit.pending',
    title: 'No remote start or stop comes while a boot is Pending',
    section: ocpp('4.2'),
    run: async (probe) => {
      await listen(probe);
      let pending: CheckFrame | undefined;
      for (const frame of probe.transcript.frames) {
        const { action = '', payload } = frame;
        if (action === 'BootNotification') {
          pending = isRecord(payload) && payload.status === 'Pending' ? frame : undefined;
        } else if (pending && isCommand(frame) && /^Remote(Start|Stop)Transaction$/.test(action)) {
          fail(`${action} comes while the boot is Pending`, { evidence: [pending, frame] });
        }
      }
    },
  },
] satisfies Case[];
