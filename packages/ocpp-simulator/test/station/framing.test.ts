import { once } from 'node:events';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { schemaOf } from '../../src/index.js';
import { accepted, rawBooted, rawServer } from '../helpers/raw-csms.js';
import { newCharger, profile } from '../helpers/strict-csms.js';

const published = createRequire(import.meta.url)('ocpp-rpc/lib/schemas/ocpp1_6.json');

function essence(schema, root) {
  if (schema.$ref) return essence(root.definitions[schema.$ref.split('/').pop()], root);
  const { type, maxLength, format, multipleOf, minItems, items, properties = {} } = schema;
  return {
    ...{ type, maxLength, format, multipleOf, minItems },
    enum: schema.enum?.toSorted(),
    required: (schema.required ?? []).toSorted(),
    closed: type === 'object' && schema.additionalProperties === false,
    items: items && essence(items, root),
    properties: Object.fromEntries(
      Object.entries(properties).map(([name, each]) => [name, essence(each, root)]),
    ),
  };
}

test('all 78 schemas say what the published ones say', () => {
  expect(published).toHaveLength(78);
  for (const schema of published) {
    const [, action, part] = /^urn:(\w+)\.(\w+)$/.exec(schema.$id);
    expect(essence(schemaOf(action, part === 'req' ? 'request' : 'response')), schema.$id).toEqual(
      essence(schema, schema),
    );
  }
});

describe('a bad call', () => {
  const reserve = { connectorId: 1, idTag: 'A', reservationId: 1 };
  const limit = (value) => ({
    connectorId: 1,
    csChargingProfiles: profile(1, 'TxDefaultProfile', [[0, value]]),
  });

  test.each([
    ['NotImplemented', 'Launch', {}],
    ['NotImplemented', 'reset', { type: 'Hard' }],
    ['NotImplemented', 'constructor', {}],
    ['NotImplemented', '__proto__', {}],
    ['NotSupported', 'Heartbeat', {}],
    ['NotSupported', 'GetLog', {}],
    ['ProtocolError', 'Reset', {}],
    ['ProtocolError', 'Reset', null],
    ['FormationViolation', 'Reset', { type: 'Hard', now: true }],
    ['FormationViolation', 'Reset', []],
    ['FormationViolation', 'Reset', 'Hard'],
    ['FormationViolation', 7, {}],
    ['TypeConstraintViolation', 'Reset', { type: 1 }],
    ['TypeConstraintViolation', 'ChangeAvailability', { connectorId: 1.5, type: 'Inoperative' }],
    ['PropertyConstraintViolation', 'Reset', { type: 'hard' }],
    ['PropertyConstraintViolation', 'RemoteStartTransaction', { idTag: 'x'.repeat(21) }],
    ['PropertyConstraintViolation', 'ReserveNow', { ...reserve, expiryDate: 'tomorrow' }],
    [
      'PropertyConstraintViolation',
      'ReserveNow',
      { ...reserve, expiryDate: '2099-02-30T00:00:00Z' },
    ],
    ['PropertyConstraintViolation', 'SetChargingProfile', limit(21.45)],
    ['OccurenceConstraintViolation', 'GetConfiguration', { key: Array(101).fill('a') }],
  ])('gets %s and has no effect: %s %j', async (code, action, payload) => {
    const { send, read, charger } = await rawBooted();
    send([2, 'a', action, payload], [2, 'b', 'GetLocalListVersion', null]);
    expect(await read()).toEqual([4, 'a', code, expect.any(String), {}]);
    expect(await read()).toEqual([3, 'b', { listVersion: 0 }]);
    expect(charger.snapshot()).toMatchObject({ connected: true, state: 'Available' });
  });

  test('is not one with a limit in tenths', async () => {
    const { charger } = await rawBooted();
    for (let tenths = 0; tenths < 1000; tenths++) {
      expect(await charger.execute('SetChargingProfile', limit(tenths / 10))).toEqual({
        status: 'Accepted',
      });
    }
  });
});

test('garbage gets no reply, and neither drops the connection nor frees the line', async () => {
  const { send, read, socket, charger } = await rawBooted();
  const heartbeat = charger.call('Heartbeat', {});
  const [, id] = await read();
  send('', 'hello', '{}', '[]', '[2]', 'null', [9, 'a', {}], [2, 5, 'Reset', {}], [3, 'other', {}]);
  socket.send(Buffer.from([0xff, 0xfe]), { binary: false });
  socket.send(Buffer.from([1, 2, 3]));
  const texts = fc.oneof(fc.string(), fc.json()).filter((text) => !text.startsWith('[2,"'));
  send(...fc.sample(texts, { seed: 7, numRuns: 500 }));
  send([2, 'b', 'ClearCache', {}], [3, id, { currentTime: '2030-01-01T01:00:00.123456+01:00' }]);
  expect(await read()).toEqual([3, 'b', { status: 'Accepted' }]);
  expect(await heartbeat).toHaveProperty('currentTime');
});

test('any JSON as the payload of any action gets one well-formed answer', async () => {
  const { send, read } = await rawBooted();
  const actions = published.map(({ $id }) => $id.slice(4).split('.')[0]);
  const calls = fc.sample(fc.tuple(fc.constantFrom(...actions), fc.jsonValue()), {
    seed: 3,
    numRuns: 500,
  });
  send(...calls.map(([action, payload], index) => [2, String(index), action, payload]));
  for (const index of calls.keys()) {
    const [type, id, ...rest] = await read();
    expect([id, rest.length]).toEqual([String(index), type === 3 ? 1 : 3]);
    expect(rest[0]).not.toBe('InternalError');
  }
});

test.each([
  ['OCPP_INVALID_ANSWER', (id) => [3, id]],
  ['OCPP_INVALID_ANSWER', (id) => [3, id, { currentTime: 5 }]],
  ['OCPP_INVALID_ANSWER', (id) => [4, id, 'Oops', '', {}]],
  ['OCPP_INVALID_ANSWER', (id) => [4, id, 'GenericError']],
  ['OCPP_CALL_ERROR', (id) => [4, id, 'GenericError', 'no', {}]],
])('a bad answer fails its call with %s and frees the line', async (code, answer) => {
  const { send, read, charger } = await rawBooted();
  const first = charger.call('Heartbeat', {});
  const second = charger.call('FirmwareStatusNotification', { status: 'Idle' });
  send(answer((await read())[1]));
  await expect(first).rejects.toMatchObject({ code });
  send([3, (await read())[1], null]);
  expect(await second).toEqual({});
});

test('an unanswered call ends after MessageTimeout, and commands are answered meanwhile', async () => {
  const { send, read, charger } = await rawBooted({ configuration: { MessageTimeout: 1 } });
  const first = charger.call('Heartbeat', {}).catch((error) => error);
  const second = charger.call('Authorize', { idTag: 'A' });
  await read();
  send([2, 'a', 'ClearCache', {}]);
  expect((await read())[0]).toBe(3);
  const [, id, action] = await read();
  expect([action, (await first).code]).toEqual(['Authorize', 'OCPP_TIMEOUT']);
  send([3, id, { idTagInfo: { status: 'Accepted' } }]);
  await second;
});

test('a payload that breaks its schema is not sent', async () => {
  const { charger } = await rawBooted();
  await expect(charger.call('Authorize', {})).rejects.toMatchObject({
    code: 'OCPP_INVALID_PAYLOAD',
    field: 'idTag',
  });
});

test('a frame past 4 MiB closes the socket with 1009, and the station comes back', async () => {
  const { send, socket, nextPeer } = await rawBooted();
  const next = nextPeer();
  send([2, 'a', 'DataTransfer', { vendorId: 'v', data: 'x'.repeat(4 * 1024 * 1024) }]);
  expect((await once(socket, 'close'))[0]).toBe(1009);
  await next;
});

test('a command in the same packet as an answer finds the new state, and is answered first', async () => {
  const { url, nextPeer } = await rawServer();
  const connected = newCharger(url).connect();
  const { send, read } = await nextPeer();
  send([3, (await read())[1], accepted], [2, 'start', 'RemoteStartTransaction', { idTag: 'A' }]);
  await connected;
  const answers = [];
  for (;;) {
    const [type, id, action] = await read();
    if (type === 3) answers.push([id, action.status]);
    else if (action === 'StopTransaction') break;
    else if (action !== 'StartTransaction') send([3, id, {}]);
    else
      send(
        [3, id, { transactionId: 0, idTagInfo: { status: 'Accepted' } }],
        [2, 'stop', 'RemoteStopTransaction', { transactionId: 0 }],
      );
  }
  expect(answers).toEqual([
    ['start', 'Accepted'],
    ['stop', 'Accepted'],
  ]);
});

test('the answer to a command leaves before the calls that it causes', async () => {
  const { send, read } = await rawBooted();
  send([2, 'a', 'TriggerMessage', { requestedMessage: 'Heartbeat' }]);
  expect([await read(), await read()]).toEqual([
    [3, 'a', { status: 'Accepted' }],
    [2, expect.any(String), 'Heartbeat', {}],
  ]);
});

describe('faults on demand', () => {
  test('drop, fail and delay the answers that they are aimed at', async () => {
    const { send, read, charger } = await rawBooted();
    const change = (id, value) => [
      2,
      id,
      'ChangeConfiguration',
      { key: 'HeartbeatInterval', value },
    ];
    charger.faults.dropAnswer({ action: 'ChangeConfiguration' });
    charger.faults.failAnswer('InternalError', { action: 'ChangeConfiguration', times: 2 });
    charger.faults.delayAnswer(20, { action: 'ClearCache' });
    send([2, 'late', 'ClearCache', {}], change('lost', '77'), change('x', '1'), change('y', '2'));
    const frames = [await read(), await read(), await read()];
    expect(frames.map((frame) => frame.slice(0, 2))).toEqual([
      [4, 'x'],
      [4, 'y'],
      [3, 'late'],
    ]);
    expect(charger.getHeartbeatPeriodMs()).toBe(77_000);
    charger.faults.dropAnswer({ times: Infinity });
    charger.faults.clear();
    send(change('z', '5'));
    expect(await read()).toEqual([3, 'z', { status: 'Accepted' }]);
  });

  test('send a duplicate and a raw frame', async () => {
    const { send, read, charger } = await rawBooted();
    charger.faults.duplicateCall({ action: 'Heartbeat' });
    const answered = charger.call('Heartbeat', {});
    const first = await read();
    expect(await read()).toEqual(first);
    send([3, first[1], { currentTime: accepted.currentTime }]);
    await answered;
    charger.faults.sendRaw('[7]');
    expect(await read()).toEqual([7]);
    expect(() => charger.faults.failAnswer('Oops')).toThrow(/errorCode must be one of/);
  });
});
