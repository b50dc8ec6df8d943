import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { setImmediate } from 'node:timers/promises';
import { RPCServer } from 'ocpp-rpc';
import { expect, onTestFinished } from 'vitest';
import { Charger, ManualClock } from '../../src/index.js';

export const START = Date.parse('2030-06-03T10:00:00Z');
export const MINUTE = 60_000;
export const HOUR = 3_600_000;

export const at = (offsetMs) => new Date(START + offsetMs).toISOString();

const charging = ['Charging', 'SuspendedEV', 'SuspendedEVSE'];
const afterCharging = [...charging, 'Available', 'Finishing', 'Unavailable'];
const allowedChanges = {
  Available: ['Preparing', ...charging, 'Reserved', 'Unavailable'],
  Preparing: ['Available', ...charging, 'Finishing'],
  Charging: afterCharging,
  SuspendedEV: afterCharging,
  SuspendedEVSE: afterCharging,
  Finishing: ['Available', 'Preparing', 'Unavailable'],
  Reserved: ['Available', 'Preparing', 'Unavailable'],
  Unavailable: ['Available', 'Preparing', ...charging],
};

function isAllowedChange(from, to) {
  return (
    !from || from === to || [from, to].includes('Faulted') || allowedChanges[from].includes(to)
  );
}

function brief({ action, payload }) {
  if (action === 'StatusNotification') {
    const error = payload.errorCode === 'NoError' ? '' : ` ${payload.errorCode}`;
    return `${payload.connectorId}:${payload.status}${error}`;
  }
  const detail = payload.reason ?? payload.status ?? payload.type;
  return detail ? `${action} ${detail}` : action;
}

/**
 * A central system that is not ours: ocpp-rpc in strict mode. The test fails if a frame breaks a
 * schema, two calls are outstanding, an id is used twice or a status change is not in the table.
 * `tolerate` names those that the test causes on purpose.
 */
export async function strictCsms({ handlers = {}, tls, tolerate = [], accept } = {}) {
  const rpc = new RPCServer({ protocols: ['ocpp1.6'], strictMode: true, callTimeoutMs: 20_000 });
  const server = tls ? createSecureServer(tls) : createServer();
  const changes = new EventEmitter().setMaxListeners(0);
  const breaches = [];
  const ids = new Set();
  let transactionCount = 0;
  let traced = 0;
  const currentTime = () => new Date().toISOString();
  const defaults = {
    BootNotification: () => ({ status: 'Accepted', interval: 86_400, currentTime: currentTime() }),
    Heartbeat: () => ({ currentTime: currentTime() }),
    Authorize: ({ idTag }) => ({ idTagInfo: csms.tagInfo(idTag) }),
    StartTransaction: ({ idTag }) => ({
      transactionId: ++transactionCount,
      idTagInfo: csms.tagInfo(idTag),
    }),
    DataTransfer: () => ({ status: 'Accepted' }),
    SignCertificate: () => ({ status: 'Accepted' }),
  };

  const csms = {
    url: '',
    server,
    handlers,
    /** What is said of each tag; any other is accepted. */
    tags: {},
    calls: [],
    /** Every frame in the order of the wire, as `{ outbound, frame }`. */
    frames: [],
    handshakes: [],
    client: undefined,
    /** While false, upgrades get 503. */
    open: true,
    tagInfo: (idTag) => csms.tags[idTag] ?? { status: 'Accepted' },
    call: (action, payload = {}) => csms.client.call(action, payload),
    status: async (action, payload) => (await csms.call(action, payload)).status,
    payloads: (action) =>
      csms.calls.filter((call) => call.action === action).map((call) => call.payload),
    async until(condition) {
      while (!condition()) await once(changes, 'change');
    },
    /** Waits for the call with this short form, and gives the trace up to and with it. */
    async traceUntil(last) {
      const find = () => csms.calls.slice(traced).map(brief).indexOf(last);
      await csms.until(() => find() >= 0);
      return csms.trace(find() + 1);
    },
    /** The calls since the last trace, in short. */
    trace(count = csms.calls.length - traced) {
      return csms.calls.slice(traced, (traced += count)).map(brief);
    },
  };

  rpc.auth((allow, refuse, handshake) => {
    const certificate = handshake.request.socket.getPeerCertificate?.();
    csms.handshakes.push({ ...handshake, certificate, at: performance.now() });
    if (csms.open && accept?.(handshake) !== false) allow();
    else refuse(503, 'Not now');
    changes.emit('change');
  });

  rpc.on('client', (client) => {
    const statuses = {};
    let outstanding;
    csms.client = client;
    client.on('strictValidationFailure', ({ method, error }) =>
      breaches.push(['schema', method, error.message]),
    );
    client.on('badMessage', ({ error }) => breaches.push(['schema', error.message]));
    client.on('message', ({ message, outbound }) => {
      if (!message.startsWith('[')) return;
      const frame = JSON.parse(message);
      const [type, id] = frame;
      csms.frames.push({ outbound, frame });
      if (outbound && id === outstanding) outstanding = undefined;
      if (outbound || type !== 2) return;
      if (outstanding) breaches.push(['overlap', message]);
      if (ids.has(id) || id.length > 36) breaches.push(['id', message]);
      ids.add((outstanding = id));
    });
    client.handle(async ({ method: action, params: payload }) => {
      if (payload.vendorId === 'barrier') return { status: 'Accepted' };
      if (action === 'StatusNotification') {
        const { connectorId, status } = payload;
        const inTable = connectorId > 0 || ['Available', 'Unavailable', 'Faulted'].includes(status);
        if (!inTable || !isAllowedChange(statuses[connectorId], status))
          breaches.push(['status', connectorId, statuses[connectorId], status]);
        statuses[connectorId] = status;
      }
      csms.calls.push({ action, payload, identity: client.identity });
      changes.emit('change');
      // A station that did not wait for the answer would have its next call here by then.
      await setImmediate();
      return (await handlers[action]?.(payload)) ?? defaults[action]?.(payload) ?? {};
    });
    changes.emit('change');
  });

  server.on('upgrade', rpc.handleUpgrade);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  csms.url = `${tls ? 'wss' : 'ws'}://127.0.0.1:${server.address().port}/ocpp`;
  onTestFinished(async () => {
    await rpc.close({ force: true });
    server.close().closeAllConnections();
    expect(breaches.filter(([kind]) => !tolerate.includes(kind))).toEqual([]);
  });
  return csms;
}

/** A station that is quick to redial and reboot, and is shut down with the test. */
export function newCharger(csmsUrl, properties = {}) {
  const quick = { reconnect: { initialMs: 5, maxMs: 20 }, rebootMs: 5 };
  const charger = new Charger({ evseId: 'CP-1', csmsUrl, ...quick, ...properties });
  onTestFinished(() => charger.shutdown());
  return charger;
}

export async function untilState(charger, state) {
  while (charger.snapshot().connection !== state) await once(charger, 'connection');
}

/** Waits until a connected station has nothing more to send. */
export async function drain(charger, csms) {
  await untilState(charger, 'Connected');
  for (let seen = -1; seen !== csms.calls.length;) {
    seen = csms.calls.length;
    // The second one follows whatever the answer before the first has caused.
    await charger.call('DataTransfer', { vendorId: 'barrier' });
    await charger.call('DataTransfer', { vendorId: 'barrier' });
  }
}

/** A station on a manual clock, booted against a strict central system. */
export async function booted(properties = {}, csmsOptions = {}) {
  const csms = await strictCsms(csmsOptions);
  const clock = new ManualClock(START);
  const charger = newCharger(csms.url, { clock, ...properties });
  /** What the station has sent since the last look, once it has nothing more to send. */
  const sent = async () => {
    await drain(charger, csms);
    return csms.trace();
  };
  const configure = async (values) => {
    for (const [key, value] of Object.entries(values)) {
      expect(await csms.status('ChangeConfiguration', { key, value: String(value) })).toBe(
        'Accepted',
      );
    }
  };
  const goOffline = async () => {
    await drain(charger, csms);
    csms.open = false;
    charger.faults.dropLink();
  };
  const goOnline = () => {
    csms.open = true;
    return sent();
  };
  const connector = (id = 1) => charger.snapshot().connectors[id - 1];
  await charger.connect();
  await sent();
  return { csms, clock, charger, sent, configure, goOffline, goOnline, connector };
}

/** A charging profile, from pairs of a start in seconds and a limit. */
export function profile(
  id,
  purpose,
  periods,
  { unit = 'A', duration, startSchedule, ...rest } = {},
) {
  return {
    chargingProfileId: id,
    stackLevel: 0,
    chargingProfilePurpose: purpose,
    chargingProfileKind: startSchedule ? 'Absolute' : 'Relative',
    chargingSchedule: {
      chargingRateUnit: unit,
      duration,
      startSchedule,
      chargingSchedulePeriod: periods.map(([startPeriod, limit, numberPhases]) => ({
        startPeriod,
        limit,
        numberPhases,
      })),
    },
    ...rest,
  };
}
