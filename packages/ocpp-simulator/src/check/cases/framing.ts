// Calls that are odd or wrong, and text that is no call.
import { randomUUID } from 'node:crypto';
import type { CallErrorCode } from '../../errors.js';
import { CALLRESULT, nextMessageId } from '../../ocpp16/rpc/frames.js';
import { fail, forEach, onlyWarn, warn } from '../finding.js';
import type { Probe } from '../probe.js';
import { ocppJ } from '../sections.js';
import type { Case } from './case.js';

export const NO_SUCH_ACTION = 'SkeinNoSuchAction';

/** Codes that blame something other than the payload. The others are too alike to insist on one. */
const NOT_ABOUT_PAYLOAD = [
  'InternalError',
  'GenericError',
  'NotImplemented',
  'NotSupported',
  'SecurityError',
] satisfies CallErrorCode[];

const AVAILABLE = { connectorId: 1, errorCode: 'NoError', status: 'Available' };

async function expectUnknown(probe: Probe, action: string, codes: CallErrorCode[]): Promise<void> {
  const { errorCode } = await probe.ask(action, {});
  if (errorCode === undefined) fail(`${action} gets a CALLRESULT, as if it had been carried out`);
  if (!codes.includes(errorCode as CallErrorCode)) {
    warn(`${action} gets ${errorCode}, where ${codes.join(' or ')} would name the cause`);
  }
}

async function expectRefused(probe: Probe, flaw: string, payload: unknown): Promise<void> {
  probe.needs('StatusNotification');
  const what = `A StatusNotification ${flaw}`;
  const { errorCode } = await probe.ask('StatusNotification', payload, { what });
  if (errorCode === undefined) fail(`${what} gets a CALLRESULT, so its sender never learns of it`);
  if ((NOT_ABOUT_PAYLOAD as string[]).includes(errorCode)) {
    warn(`${what} gets ${errorCode}, which does not say that the payload is at fault`);
  }
}

/** Sends text that needs no answer, and sees whether the station is still served. */
async function expectToOutlive(probe: Probe, what: string, text: string): Promise<void> {
  await probe.call('Heartbeat', {});
  const connection = await probe.connected();
  connection.sendText(text);
  await connection.call('Heartbeat', {}).catch(async (thrown) => {
    if (!connection.hangUp) throw thrown;
    const evidence = probe.transcript.latest((entry) => entry.text === text);
    // Hanging up is lawful, but dying of it is not.
    await probe.connected();
    warn(`It closes the connection (${connection.hangUp}) after ${what}`, { evidence });
  });
}

export const framingCases = [
  {
    id: 'framing.message-id',
    title: 'Message ids of 36 characters, or of digits alone, come back unchanged',
    section: ocppJ('4.1.4'),
    run: (probe) =>
      forEach([randomUUID().toUpperCase(), `00${Date.now()}`], (id) =>
        probe.askHeartbeat('A Heartbeat', { id }),
      ),
  },
  {
    id: 'framing.white-space',
    title: 'A call with spaces and line breaks in its JSON is answered',
    section: ocppJ('4.1.2'),
    run: (probe) => probe.askHeartbeat('A Heartbeat over several lines', { indent: 2 }),
  },
  {
    id: 'framing.null-payload',
    title: 'An empty payload may be written as null',
    section: ocppJ('4.2.1'),
    run: (probe) =>
      probe
        .askHeartbeat('A Heartbeat with null', {}, null)
        .catch(onlyWarn('the standard prefers {}, but allows both')),
  },
  {
    id: 'framing.unknown-action',
    title: 'An unknown action gets the CALLERROR NotImplemented',
    section: ocppJ('4.2.3'),
    run: (probe) => expectUnknown(probe, NO_SUCH_ACTION, ['NotImplemented']),
  },
  {
    id: 'framing.wrong-direction',
    title: 'A command that only a central system may send gets a CALLERROR',
    section: ocppJ('4.2.3'),
    run: (probe) => expectUnknown(probe, 'ClearCache', ['NotSupported', 'NotImplemented']),
  },
  {
    id: 'framing.missing-field',
    title: 'A payload that lacks a required field gets a fitting CALLERROR',
    section: ocppJ('4.2.3'),
    run: (probe) => expectRefused(probe, 'with no status', { ...AVAILABLE, status: undefined }),
  },
  {
    id: 'framing.wrong-type',
    title: 'A field of the wrong type gets a fitting CALLERROR',
    section: ocppJ('4.2.3'),
    run: (probe) =>
      expectRefused(probe, 'with text as its connectorId', { ...AVAILABLE, connectorId: 'one' }),
  },
  {
    id: 'framing.wrong-value',
    title: 'A value outside its enumeration gets a fitting CALLERROR',
    section: ocppJ('4.2.3'),
    run: (probe) =>
      expectRefused(probe, 'with the status Sleeping', { ...AVAILABLE, status: 'Sleeping' }),
  },
  {
    id: 'framing.not-an-object',
    title: 'A payload that is not an object gets a fitting CALLERROR',
    section: ocppJ('4.2.3'),
    run: (probe) => expectRefused(probe, 'whose payload is text', 'Available'),
  },
  {
    id: 'framing.extra-field',
    title: 'A payload with an unknown field gets a result or an error',
    section: ocppJ('4.2.3'),
    run: async (probe) => {
      probe.needs('Heartbeat');
      await probe.ask('Heartbeat', { mood: 'fine' }, { what: 'A Heartbeat with a field' });
    },
  },
  {
    id: 'framing.stray-answer',
    title: 'An answer to no call, as a late one is, does no harm',
    section: ocppJ('4.1.1'),
    run: (probe) =>
      expectToOutlive(
        probe,
        'an answer to no call',
        JSON.stringify([CALLRESULT, nextMessageId(), {}]),
      ),
  },
  {
    id: 'framing.unknown-type',
    title: 'A frame of an unknown type is not carried out',
    section: ocppJ('4.1.3'),
    run: async (probe) => {
      const id = nextMessageId();
      await expectToOutlive(probe, 'a frame of type 9', JSON.stringify([9, id, 'Heartbeat', {}]));
      const evidence = probe.transcript.latest(({ msgId }) => msgId === id);
      if (evidence[0]?.msgType === CALLRESULT)
        fail('A frame of type 9 gets a result', { evidence });
    },
  },
  {
    id: 'framing.not-a-frame',
    title: 'JSON that is no frame does not end the connection',
    section: ocppJ('4.2'),
    run: (probe) => expectToOutlive(probe, 'JSON that is no frame', '{"hello":"world"}'),
  },
  {
    id: 'framing.not-json',
    title: 'Text that is not JSON does not end the connection',
    section: ocppJ('4.1.2'),
    run: (probe) => expectToOutlive(probe, 'text that is not JSON', '[2,"cut off'),
  },
  {
    id: 'framing.inherited-action',
    title: 'An action named like a member of every object is unknown too',
    section: ocppJ('4.2.3'),
    run: (probe) => expectUnknown(probe, 'constructor', ['NotImplemented', 'NotSupported']),
  },
] satisfies Case[];
