import { isRecord } from '@skein/core';
import { formatDateTime } from '../dates.js';
import type { Request } from '../ocpp16/messages/types.js';
import { CALL, CALLRESULT, type Frame } from '../ocpp16/rpc/frames.js';
import { maskFrame, sampleOf } from '../ocpp16/rpc/masking.js';
import type { Problem } from '../problems.js';
import type { CheckFrame } from './report.js';

/** A whole check has about a thousand. A flood leaves as much room again for its own calls. */
const MAX_FRAMES = 20_000;
const MAX_PROBLEMS_OF_A_KIND = 200;

/** A problem of the audit, with its frames. */
export interface SeenProblem extends Problem {
  /** The frame at fault. */
  culprit: CheckFrame;
  /** The call that it answers, if any, and itself. */
  evidence: CheckFrame[];
}

function partsOf({ msgType, msgId, action, payload }: Frame): unknown[] {
  if (msgType === CALL) return [msgType, msgId, action, payload];
  return [msgType, msgId, ...(msgType === CALLRESULT ? [payload] : Object.values(payload!))];
}

function withText(frame: Frame): Frame & { text: string } {
  try {
    return { ...frame, text: sampleOf(JSON.stringify(partsOf(frame))) };
  } catch {
    return withText({ ...frame, payload: ['nested too deeply to keep'] });
  }
}

/** All that passes during a check, on any connection, and what it leaves behind. */
export class Transcript {
  readonly frames: CheckFrame[] = [];
  readonly problems: SeenProblem[] = [];
  /** The tag of each transaction whose stop is not confirmed, by its id. */
  readonly openTransactions = new Map<number, string>();
  /** The connectors that the central system believes to be other than Available and sound. */
  readonly busyConnectors = new Set<number>();
  readonly #evseId: string;
  readonly #onFrame: ((frame: CheckFrame) => void) | undefined;
  readonly #sentCalls = new Map<string, CheckFrame>();
  readonly #problemCounts = new Map<string, number>();
  #lastReceived: CheckFrame | undefined;
  #caseStart = { frames: 0, problems: 0 };

  constructor(evseId: string, onFrame?: (frame: CheckFrame) => void) {
    this.#evseId = evseId;
    this.#onFrame = onFrame;
  }

  get framesOfCase(): CheckFrame[] {
    return this.frames.slice(this.#caseStart.frames);
  }

  get problemsOfCase(): SeenProblem[] {
    return this.problems.slice(this.#caseStart.problems);
  }

  get hasReceived(): boolean {
    return this.#lastReceived !== undefined;
  }

  /** Gives the frames of the case. What comes from now on belongs to the next. */
  endCase(): CheckFrame[] {
    const frames = this.framesOfCase;
    this.#caseStart = { frames: this.frames.length, problems: this.problems.length };
    return frames;
  }

  addFrame(frame: Frame): void {
    const { dir, msgType, msgId } = frame;
    const call = dir === 'recv' && msgType !== CALL ? this.#sentCalls.get(msgId) : undefined;
    const action = frame.action ?? call?.action;
    const entry = this.#add(withText(maskFrame({ ...frame, action })), Boolean(call));
    if (dir === 'send' && msgType === CALL) this.#sentCalls.set(msgId, entry);
    if (call && msgType === CALLRESULT) this.#noteEffect(call, frame.payload);
  }

  addText(dir: Frame['dir'], text: string): CheckFrame {
    return this.#add({ dir, text: sampleOf(text) }, dir === 'send');
  }

  /** The audit tells of a problem just after the frame that has it. */
  addProblem(problem: Problem): void {
    const count = this.#problemCounts.get(problem.kind) ?? 0;
    if (count >= MAX_PROBLEMS_OF_A_KIND) return;
    this.#problemCounts.set(problem.kind, count + 1);
    const culprit =
      problem.kind === 'not-a-frame' ? this.addText('recv', problem.frame) : this.#lastReceived!;
    // A malformed frame cannot be put together again from its parts.
    culprit.text = problem.frame;
    this.problems.push({ ...problem, culprit, evidence: this.withItsCall(culprit) });
  }

  /** An answer after its call, or any other frame alone. */
  withItsCall(frame: CheckFrame): CheckFrame[] {
    const isAnswer = frame.dir === 'recv' && frame.msgType !== CALL;
    const call = isAnswer ? this.#sentCalls.get(frame.msgId ?? '') : undefined;
    return call ? [call, frame] : [frame];
  }

  /** The last frame that fits, after its call if it is an answer. */
  latest(fits: (frame: CheckFrame) => boolean): CheckFrame[] {
    const frame = this.frames.findLast(fits);
    return frame ? this.withItsCall(frame) : [];
  }

  /** The last call of this case, with its answer if it has one. */
  lastExchange(): CheckFrame[] {
    const call = this.framesOfCase.findLast(
      ({ dir, msgType }) => dir === 'send' && msgType === CALL,
    );
    return call ? this.latest(({ msgId }) => msgId === call.msgId) : [];
  }

  #add(fields: Omit<CheckFrame, 'ts' | 'evseId'>, isOfOwnCall: boolean): CheckFrame {
    const entry = { ts: formatDateTime(Date.now()), evseId: this.#evseId, ...fields };
    const isOwn = isOfOwnCall || (entry.dir === 'send' && entry.msgType === CALL);
    if (this.frames.length < MAX_FRAMES * (isOwn ? 2 : 1)) this.frames.push(entry);
    if (entry.dir === 'recv') this.#lastReceived = entry;
    this.#onFrame?.(entry);
    return entry;
  }

  #noteEffect({ action, payload }: CheckFrame, answer: unknown): void {
    if (action === 'StartTransaction') {
      const given = isRecord(answer) && answer.transactionId;
      const id = typeof given === 'number' || typeof given === 'string' ? Number(given) : NaN;
      const { idTag } = payload as Request<typeof action>;
      if (Number.isInteger(id)) this.openTransactions.set(id, idTag);
    } else if (action === 'StopTransaction') {
      this.openTransactions.delete((payload as Request<typeof action>).transactionId);
    } else if (action === 'StatusNotification') {
      const { connectorId, status, errorCode } = payload as Request<typeof action>;
      if (status === 'Available' && errorCode === 'NoError')
        this.busyConnectors.delete(connectorId);
      else if (Number.isInteger(connectorId)) this.busyConnectors.add(connectorId);
    }
  }
}
