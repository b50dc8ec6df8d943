import { once } from 'node:events';
import { createServer } from 'node:net';
import { freePort } from '@skein/testing';
import { createRPCError } from 'ocpp-rpc';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Charger, ManualClock, trafficBus } from '../../src/index.js';
import { accepted, rawBooted, rawServer } from '../helpers/raw-csms.js';
import {
  booted,
  drain,
  newCharger,
  START,
  strictCsms,
  untilState,
} from '../helpers/strict-csms.js';

const never = () => new Promise(() => {});

describe('connect', () => {
  test('dials the encoded identity, boots, and reports every connector', async () => {
    const csms = await strictCsms();
    const charger = newCharger(`${csms.url}/?site=1`, { evseId: 'Zoë 1/a', connectors: 2 });
    const states = [];
    charger.on('connection', (state) => states.push(state));
    await Promise.all([charger.connect(), charger.connect()]);
    await drain(charger, csms);
    expect(csms.handshakes.map(({ request }) => request.url)).toEqual([
      '/ocpp/Zo%C3%AB%201%2Fa?site=1',
    ]);
    expect(csms.trace()).toEqual(['BootNotification', '0:Available', '1:Available', '2:Available']);
    expect(charger.getHeartbeatPeriodMs()).toBe(86_400_000);
    await charger.disconnect();
    expect(states).toEqual(['Connecting', 'Connected', 'Disconnected']);
  });

  test('rejects with "refused", stops trying, and can be called again', async () => {
    const charger = newCharger(`ws://127.0.0.1:${await freePort()}`);
    await expect(charger.connect()).rejects.toThrow(/refused/);
    const csms = await strictCsms();
    csms.open = false;
    charger.setCsmsUrl(csms.url);
    await expect(charger.connect()).rejects.toThrow(/refused.*503/);
    expect(charger.snapshot().connection).toBe('Disconnected');
    csms.open = true;
    await charger.connect();
    expect(csms.handshakes).toHaveLength(2);
  });

  test('fails where the subprotocol is not echoed', async () => {
    const { url } = await rawServer({ handleProtocols: () => false });
    await expect(newCharger(url).connect()).rejects.toThrow(/refused.*subprotocol/);
  });

  test('rejects with "timeout" on a silent server and on an unanswered boot', async () => {
    const silent = createServer((socket) => socket.resume().on('error', () => {}));
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void silent.close());
    for (const url of [`ws://127.0.0.1:${silent.address().port}`, (await rawServer()).url]) {
      const charger = newCharger(url, { connectTimeoutMs: 50 });
      await expect(charger.connect()).rejects.toMatchObject({
        code: 'OCPP_TIMEOUT',
        message: expect.stringContaining('timeout'),
      });
      expect(charger.snapshot().connection).toBe('Disconnected');
    }
  });

  test('rejects when the boot gets an error, and boots at once the next time', async () => {
    const csms = await strictCsms({
      handlers: { BootNotification: () => createRPCError('InternalError') },
    });
    const charger = newCharger(csms.url);
    await expect(charger.connect()).rejects.toThrow(/refused/);
    delete csms.handlers.BootNotification;
    await charger.connect();
    expect(charger.isConnected()).toBe(true);
  });

  test('dials from localAddress', async () => {
    const { url } = await strictCsms();
    await newCharger(url, { localAddress: '127.0.0.1' }).connect();
    await expect(newCharger(url, { localAddress: '::1' }).connect()).rejects.toThrow(/bind/);
  });

  test('ends with its signal', async () => {
    const charger = newCharger((await rawServer()).url);
    await expect(charger.connect({ signal: AbortSignal.timeout(10) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    expect(charger.snapshot().connection).toBe('Disconnected');
  });
});

describe('registration', () => {
  async function bootedAs(status, interval) {
    const handlers = { BootNotification: () => ({ ...accepted, status, interval }) };
    const csms = await strictCsms({ handlers });
    const clock = new ManualClock(START);
    const charger = newCharger(csms.url, {
      clock,
      configuration: { AllowOfflineTxForUnknownId: true },
    });
    const connected = charger.connect();
    await once(charger, 'boot');
    delete handlers.BootNotification;
    csms.trace();
    return { csms, clock, charger, connected };
  }

  test('Pending answers commands, sends only what is triggered, and boots after the interval', async () => {
    const { csms, clock, charger, connected } = await bootedAs('Pending', 10);
    expect(await csms.status('ChangeConfiguration', { key: 'ResetRetries', value: '2' })).toBe(
      'Accepted',
    );
    expect(await csms.status('RemoteStartTransaction', { idTag: 'A' })).toBe('Rejected');
    expect(await csms.status('RemoteStopTransaction', { transactionId: 1 })).toBe('Rejected');
    await charger.localStart();
    clock.advance(9999);
    await csms.call('TriggerMessage', { requestedMessage: 'Heartbeat' });
    expect(await csms.traceUntil('Heartbeat')).toEqual(['Heartbeat']);
    expect(charger.isConnected()).toBe(false);
    clock.advance(1);
    await connected;
    await drain(charger, csms);
    expect(csms.trace()).toEqual([
      'BootNotification',
      '0:Available',
      '1:Charging',
      'StartTransaction',
    ]);
    expect(csms.handshakes).toHaveLength(1);
  });

  test('Pending boots at once on a trigger, which is rejected once accepted', async () => {
    const { csms, connected } = await bootedAs('Pending', 1000);
    const trigger = () => csms.status('TriggerMessage', { requestedMessage: 'BootNotification' });
    expect(await trigger()).toBe('Accepted');
    await connected;
    expect(await trigger()).toBe('Rejected');
  });

  test('Rejected answers nothing, and keeps its 30 s through a reconnect', async () => {
    const { csms, clock, charger, connected } = await bootedAs('Rejected', 0);
    const first = csms.client;
    await first.close();
    await csms.until(() => csms.client !== first);
    clock.advance(29_999);
    const received = once(charger, 'frame');
    csms.client.sendRaw('[2,"a","ClearCache",{}]');
    expect((await received)[0]).toMatchObject({ dir: 'recv', action: 'ClearCache' });
    clock.advance(1);
    await connected;
    expect(csms.frames.filter(({ frame }) => frame[1] === 'a')).toHaveLength(1);
    expect(csms.payloads('BootNotification')).toHaveLength(2);
  });

  test('heartbeats follow their key, at once', async () => {
    const { clock, sent, configure } = await booted();
    await configure({ HeartbeatInterval: 10 });
    clock.advance(9999);
    expect(await sent()).toEqual([]);
    clock.advance(1);
    expect(await sent()).toEqual(['Heartbeat']);
    clock.advance(10_000);
    expect(await sent()).toEqual(['Heartbeat']);
    await configure({ HeartbeatInterval: 0 });
    clock.advance(1e9);
    expect(await sent()).toEqual([]);
  });
});

describe('reconnection', () => {
  test('follows a clean close after about a second, with no new boot', async () => {
    const { csms, charger, sent } = await booted({ reconnect: undefined });
    const closedAt = performance.now();
    await csms.client.close({ code: 1000 });
    await untilState(charger, 'Reconnecting');
    expect(await sent()).toEqual([]);
    expect(csms.handshakes[1].at - closedAt).toBeGreaterThan(700);
  });

  test('backs off through refused upgrades, and starts over after a success', async () => {
    let draws = 0;
    const random = () => (draws++, 0.5);
    const { csms, goOffline, goOnline, charger } = await booted({
      reconnect: { initialMs: 10, factor: 2, random },
    });
    const warned = once(charger, 'warning');
    await goOffline();
    await csms.until(() => csms.handshakes.length === 5);
    await goOnline();
    expect(csms.handshakes[4].at - csms.handshakes[3].at).toBeGreaterThan(75);
    expect(draws).toBe(csms.handshakes.length - 1);
    expect((await warned)[0].code).toBe('OCPP_CONNECT_REFUSED');
  });

  test('sends only the statuses that differ from what was confirmed', async () => {
    const { charger, goOffline, goOnline } = await booted({ connectors: 2 });
    await goOffline();
    charger.plugIn(1);
    charger.unplug(1);
    charger.plugIn(2);
    charger.fault('GroundFailure', 2);
    expect(await goOnline()).toEqual(['2:Faulted GroundFailure']);
  });

  test('finds a dead link by ping', async () => {
    const { csms, charger, configure } = await booted();
    await configure({ WebSocketPingInterval: 1 });
    charger.faults.muteLink();
    await csms.until(() => csms.handshakes.length === 2);
    await untilState(charger, 'Connected');
    expect(csms.payloads('BootNotification')).toHaveLength(1);
  });

  test('boots anew at another address', async () => {
    const { charger } = await booted();
    const other = await strictCsms();
    charger.setCsmsUrl(other.url);
    charger.faults.dropLink();
    expect(await other.traceUntil('1:Available')).toEqual([
      'BootNotification',
      '0:Available',
      '1:Available',
    ]);
  });
});

describe('ending', () => {
  test('disconnect closes cleanly and does not redial; connect goes on where it left off', async () => {
    const { csms, charger, sent } = await booted();
    const closed = once(csms.client, 'close');
    await charger.localStart();
    await sent();
    await charger.disconnect();
    expect((await closed)[0].code).toBe(1000);
    expect(await charger.stopConnector()).toBe(true);
    expect([charger.snapshot().connection, csms.handshakes.length]).toEqual(['Disconnected', 1]);
    await charger.connect();
    expect(await sent()).toEqual(['StopTransaction Local', '1:Available']);
  });

  test('connect may follow a disconnect that is still under way', async () => {
    const { charger, sent } = await booted();
    await Promise.all([charger.disconnect(), charger.connect()]);
    await charger.localStart();
    expect(await sent()).toContain('StartTransaction');
  });

  test('shutdown rejects what is pending, and what comes later', async () => {
    const { charger } = await rawBooted();
    const pending = [
      charger.localStart(),
      charger.setStatus('Preparing'),
      charger.call('Heartbeat', {}),
    ];
    const results = Promise.allSettled(pending);
    await charger.shutdown();
    expect((await results).map(({ reason }) => reason.code)).toEqual(
      Array(3).fill('OCPP_SHUT_DOWN'),
    );
    await expect(charger.connect()).rejects.toMatchObject({ code: 'OCPP_SHUT_DOWN' });
  });

  test.each([
    ['shutdown', 'OCPP_SHUT_DOWN'],
    ['disconnect', 'OCPP_NOT_CONNECTED'],
  ])('%s rejects a pending connect', async (method, code) => {
    const csms = await strictCsms({ handlers: { BootNotification: never } });
    const charger = newCharger(csms.url);
    const failure = charger.connect().catch((error) => error);
    await charger[method]();
    expect((await failure).code).toBe(code);
  });
});

test('events tell of every frame and call, with secrets masked', async () => {
  const { csms, charger } = await booted({ chargerPassword: 'old' });
  const [frames, onBus, calls] = [[], [], []];
  const listen = (frame) => onBus.push(frame);
  trafficBus.on('message', listen);
  onTestFinished(() => void trafficBus.off('message', listen));
  charger.on('frame', (frame) => frames.push(frame)).on('call', (call) => calls.push(call));
  await csms.call('ChangeConfiguration', { key: 'pw-setchargerpassword', value: 'old:hunter2' });
  await charger.call('Heartbeat', {});
  expect(frames.map(({ dir, msgType, action }) => `${dir} ${msgType} ${action}`)).toEqual([
    'recv 2 ChangeConfiguration',
    'send 3 ChangeConfiguration',
    'send 2 Heartbeat',
    'recv 3 Heartbeat',
  ]);
  expect(frames[0]).toMatchObject({
    evseId: 'CP-1',
    ts: '2030-06-03T10:00:00.000Z',
    payload: { value: '********' },
  });
  expect(onBus).toEqual(frames);
  expect(calls).toEqual([
    { action: 'Heartbeat', outcome: 'result', latencyMs: expect.any(Number) },
  ]);
});

test('a snapshot shows no credentials of the address', () => {
  const charger = new Charger({
    evseId: 'A',
    csmsUrl: 'ws://user:secret@127.0.0.1:1/ocpp?token=x',
  });
  expect(charger.snapshot().csmsUrl).toBe('ws://127.0.0.1:1/ocpp');
});
