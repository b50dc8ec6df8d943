import { once } from 'node:events';
import { createValidator } from 'ocpp-rpc';
import schemas from 'ocpp-rpc/lib/schemas/ocpp1_6.json';
import { WebSocketServer } from 'ws';

// Not our schemas, so that what the check takes for a valid message is checked too.
const validator = createValidator('ocpp1.6', schemas);

const FROM_STATION = `Authorize BootNotification DataTransfer DiagnosticsStatusNotification
  FirmwareStatusNotification Heartbeat MeterValues StartTransaction StatusNotification
  StopTransaction`.split(/\s+/);

export const ACCOUNT = { evseId: 'CP-1', idTag: 'Good', invalidIdTag: 'Bad', password: 's3cret' };
export const BASIC = `Basic ${btoa(`${ACCOUNT.evseId}:${ACCOUNT.password}`)}`;

/** What a flaw gives in place of a payload. */
export const error =
  (code = 'InternalError') =>
  ({ id, send }) =>
    send([4, id, code, '', {}]);
export const silence = () => {};
export const hangUp = ({ socket }) => socket.close(1011);

/**
 * A central system that shares no code with ours, and is lawful but for its `flaw`:
 * - `[Action](payload, call)` or `any(call)` gives a payload, or a function such as `error()`,
 *   or nothing for the lawful answer, which `call.lawful()` also gives;
 * - `text(text, link)` sees each message first, and gives true if it has dealt with it;
 * - `command(action, payload)` changes what a trigger sends, and `answered(frame, link)` hears
 *   the station's answers; `connect(link)` hears of each connection;
 * - `server` adds to the options of the WebSocket server.
 */
export async function lawfulCsms(flaw = {}) {
  const state = { starts: new Map(), running: new Map(), boots: 0, commands: 0, calls: [] };
  const server = new WebSocketServer({
    host: '127.0.0.1',
    port: 0,
    verifyClient: ({ req }) => req.headers.authorization === BASIC,
    handleProtocols: (offered) => offered.has('ocpp1.6') && 'ocpp1.6',
    ...flaw.server,
  });
  let latest;

  const judge = (idTag) => ({ status: idTag.toLowerCase() === 'good' ? 'Accepted' : 'Invalid' });

  function lawfulAnswer(action, payload, link) {
    const currentTime = new Date().toISOString();
    if (action === 'BootNotification') {
      link.booted = true;
      state.boots++;
      return { status: 'Accepted', interval: 300, currentTime };
    }
    if (action === 'StartTransaction') {
      const key = JSON.stringify(payload);
      if (!state.starts.has(key)) state.starts.set(key, state.starts.size + 1);
      state.running.set(state.starts.get(key), payload);
      return { transactionId: state.starts.get(key), idTagInfo: judge(payload.idTag) };
    }
    if (action === 'StopTransaction') state.running.delete(payload.transactionId);
    if (action === 'Authorize') return { idTagInfo: judge(payload.idTag) };
    if (action === 'DataTransfer') return { status: 'UnknownVendorId' };
    return action === 'Heartbeat' ? { currentTime } : {};
  }

  function refusalOf(action, payload) {
    if (!FROM_STATION.includes(action)) return error('NotImplemented');
    try {
      validator.validate(`urn:${action}.req`, payload);
    } catch {
      return error('FormationViolation');
    }
  }

  function answer([, id, action, given], link) {
    const payload = given ?? {};
    const refusal = refusalOf(action, payload);
    const lawful = () => refusal ?? lawfulAnswer(action, payload, link);
    const call = { ...link, link, id, action, payload, refusal, lawful };
    state.calls.push({ action, payload, isValid: !refusal });
    const outcome =
      flaw.any?.(call) ?? (refusal ? undefined : flaw[action]?.(payload, call)) ?? lawful();
    if (typeof outcome === 'function') outcome(call);
    else link.send([3, id, outcome]);
  }

  server.on('connection', (socket) => {
    const waiting = new Map();
    const send = (frame) => socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame));
    let line = Promise.resolve();
    const callNow = (action, payload, id = `c${++state.commands}`) =>
      new Promise((resolve) => {
        waiting.set(id, resolve);
        send([2, id, action, payload]);
      });
    const call = (...command) => (line = line.then(() => callNow(...command)));
    const link = (latest = { socket, state, send, call, callNow, booted: false });
    socket.on('error', () => {});
    if (flaw.connect) flaw.connect(link);
    else if (!socket.protocol) socket.close(1002);
    socket.on('message', (data) => {
      if (flaw.text?.(String(data), link) === true) return;
      let frame;
      try {
        frame = JSON.parse(data);
      } catch {
        return;
      }
      if (frame[0] === 2) answer(frame, link);
      else if (waiting.has(frame[1]) && flaw.answered?.(frame, link) !== true) {
        waiting.get(frame[1])(frame[2]);
      }
    });
  });
  await once(server, 'listening');

  return {
    state,
    server,
    csmsUrl: `ws://127.0.0.1:${server.address().port}/ocpp`,
    trigger: (action, payload) =>
      latest[flaw.impatient ? 'callNow' : 'call'](
        action,
        flaw.command?.(action, payload) ?? payload,
      ),
    close() {
      for (const client of server.clients) client.terminate();
      server.close();
    },
  };
}
