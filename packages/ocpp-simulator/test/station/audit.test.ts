import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flawedCsms, valid } from '../helpers/flawed-csms.js';
import { rawBooted } from '../helpers/raw-csms.js';
import { eventually } from '../helpers/simulator-server.js';
import { booted, newCharger, untilState } from '../helpers/strict-csms.js';

function heard(charger, event) {
  const values = [];
  charger.on(event, (value) => values.push(value));
  return values;
}

async function connectedTo(flaws, properties?) {
  const csms = await flawedCsms(flaws);
  const charger = newCharger(csms.url, properties);
  await charger.connect();
  return { csms, charger };
}

const withTagInfo = (fields) => ({ idTagInfo: { status: 'Accepted', ...fields } });
const kindsOf = (charger) => charger.getProblems().map(({ kind, count }) => `${count} ${kind}`);

describe('an invalid answer', () => {
  const answers = [
    [withTagInfo({ expiryDate: null }), 'idTagInfo.expiryDate', 'must be string'],
    [withTagInfo({ expiryDate: 'soon' }), 'idTagInfo.expiryDate', 'must match format "date-time"'],
    [{ ...valid, balance: 3 }, 'balance', 'is not a field of this message'],
    [withTagInfo({ status: 'accepted' }), 'idTagInfo.status', expect.stringContaining('one of')],
    [withTagInfo({ parentIdTag: 7 }), 'idTagInfo.parentIdTag', 'must be string'],
    [{ IdTagInfo: { Status: 'Accepted' } }, 'idTagInfo', 'is missing'],
  ];

  test.each(answers)('%j is told with its field, rule and frame', async (answer, field, rule) => {
    const { charger } = await connectedTo({ Authorize: () => answer });
    const [calls, warnings, problems] = ['call', 'warning', 'problem'].map((name) =>
      heard(charger, name),
    );
    await charger.localStart();
    const frame = expect.stringContaining(JSON.stringify(answer));
    const problem = { kind: 'invalid-answer', action: 'Authorize', field, rule, frame };
    expect(problems).toMatchObject([problem]);
    expect(calls.at(-1)).toMatchObject({ outcome: 'invalid', problem });
    expect(warnings).toMatchObject([{ code: 'OCPP_INVALID_ANSWER', field, message: frame }]);
    expect(charger.getState()).toBe('Available');
  });

  test.each(answers)('%j is used and reported with strict: false', async (answer, field) => {
    const { charger } = await connectedTo({ Authorize: () => answer }, { strict: false });
    await charger.localStart();
    expect(charger.getState()).toBe('Charging');
    expect(charger.getProblems()).toMatchObject([{ field, count: 1 }]);
  });

  test('that a lenient station takes leaves its own messages valid', async () => {
    const { csms, charger } = await connectedTo(
      {
        BootNotification: () => ({ status: 'Accepted', interval: '77' }),
        StatusNotification: () => [],
        StartTransaction: () => ({ ...valid, transactionId: '12' }),
      },
      { strict: false },
    );
    await charger.localStart();
    await charger.stopConnector();
    expect(charger.getHeartbeatPeriodMs()).toBe(77_000);
    expect(csms.payloads('StopTransaction')).toMatchObject([{ transactionId: 12 }]);
  });

  test('never starts a lenient station unless it says Accepted', async () => {
    let answer;
    const { charger } = await connectedTo({ Authorize: () => answer }, { strict: false });
    const junk = fc.jsonValue({ maxDepth: 2 });
    const payloads = fc.oneof(
      junk,
      fc.record({ idTagInfo: fc.oneof(junk, fc.record({ status: junk, expiryDate: junk })) }),
    );
    const property = fc.asyncProperty(payloads, async (payload) => {
      answer = payload;
      expect(await charger.presentTag('TAG')).toBe('refused');
    });
    await fc.assert(property, { seed: 19, numRuns: 60 });
  });

  test('names each of its faults', async () => {
    const { charger } = await connectedTo({
      Authorize: () => ({ ...withTagInfo({ expiryDate: null }), x: 1 }),
    });
    await expect(charger.call('Authorize', { idTag: 'A' })).rejects.toThrow(
      'x is not a field of this message; idTagInfo.expiryDate must be string',
    );
  });
});

test('a CALLERROR is told with its description', async () => {
  const { charger } = await connectedTo({
    Authorize: ({ id, send }) => send([4, id, 'InternalError', 'no database', {}]),
  });
  const warnings = heard(charger, 'warning');
  await charger.localStart();
  expect(warnings).toMatchObject([{ errorCode: 'InternalError', description: 'no database' }]);
  expect(charger.getProblems()).toMatchObject([{ kind: 'call-error', description: 'no database' }]);
});

test.each([
  ['not-a-frame', ['pong']],
  ['not-a-frame', [[5, 'a', {}]]],
  ['not-a-frame', [[2, 7, 'ClearCache', {}]]],
  ['unexpected-answer', [[3, 'nobody', {}]]],
  ['unexpected-answer', [[4, 'nobody', 'GenericError', '', {}]]],
  ['invalid-command', [[2, 'a', 'Reset', { type: 'Warm' }]]],
  ['invalid-command', [[2, 'a', 'ClearCache']]],
  ['invalid-command', [[2, 'a', 'GetLog', {}]]],
  ['unknown-action', [[2, 'a', 'Reboot', {}]]],
  ['unknown-action', [[2, 'a', 'Heartbeat', {}]]],
  [
    'concurrent-calls',
    [
      [2, 'a', 'ClearCache', {}],
      [2, 'b', 'ClearCache', {}],
    ],
  ],
])('%s is found in %j', async (kind, frames) => {
  const { charger, send } = await rawBooted();
  const warned = once(charger, 'warning');
  send(...frames);
  const [{ code, problem }] = await warned;
  const frame = typeof frames[0] === 'string' ? frames[0] : JSON.stringify(frames.at(-1));
  expect([code, problem]).toMatchObject(['OCPP_INVALID_FRAME', { kind, frame }]);
  expect(kindsOf(charger)).toEqual([`1 ${kind}`]);
});

test('a binary message, and a message id that comes again, are found', async () => {
  const { charger, socket, send, read } = await rawBooted();
  socket.send(Buffer.from('[2,"a","ClearCache",{}]'));
  await read();
  send([2, 'a', 'ClearCache', {}]);
  await read();
  expect(kindsOf(charger)).toEqual(['1 not-a-frame', '1 reused-message-id']);
});

test('a transaction id that comes again is found, but not for a resent or a refused start', async () => {
  const { csms, charger } = await connectedTo({
    StartTransaction: () => ({ idTagInfo: { status: 'Invalid' }, transactionId: 0 }),
  });
  const start = (meterStart) =>
    charger.call('StartTransaction', {
      connectorId: 1,
      idTag: 'A',
      meterStart,
      timestamp: '2030-01-01T00:00:00Z',
    });
  await Promise.all([start(1), start(2)]);
  csms.flaws.StartTransaction = () => ({ ...valid, transactionId: 5 });
  await Promise.all([start(3), start(3)]);
  expect(kindsOf(charger)).toEqual([]);
  await start(4);
  expect(kindsOf(charger)).toEqual(['1 reused-transaction-id']);
});

test('a strict central system that sends one command after the other has no problem', async () => {
  const { csms, charger } = await booted();
  await Promise.all(Array.from({ length: 20 }, () => csms.call('GetLocalListVersion')));
  expect(kindsOf(charger)).toEqual([]);
});

test('the answers to a duplicate, a raw call and a call that timed out are no problem', async () => {
  let answerLate;
  const { charger } = await connectedTo({
    Authorize: ({ id, send }) => void (answerLate = () => send([3, id, valid])),
    Nonsense: ({ id, send }) => send([4, id, 'NotImplemented', '', {}]),
  });
  charger.setConfiguration('MessageTimeout', 1);
  await expect(charger.call('Authorize', { idTag: 'A' })).rejects.toThrow('timeout');
  charger.setConfiguration('MessageTimeout', 30);
  answerLate();
  charger.faults.duplicateCall();
  charger.faults.sendRaw('[2,"raw","Nonsense",{}]');
  await Promise.all([charger.call('Heartbeat', {}), charger.call('Heartbeat', {})]);
  expect(kindsOf(charger)).toEqual([]);
});

test('a sample shows no key or password, also of text that is no frame', async () => {
  const { charger, send } = await rawBooted();
  send(
    '[2,"a","ChangeConfiguration",{"key":"authorizationkey","value":"SECRET',
    [2, 'b', 'ChangeConfiguration', { value: 'SECRET', key: 'AuthorizationKey', more: 1 }],
    [2, 'c', 'GetDiagnostics', { location: 'ftp://me:SECRET@files.test/', retries: 'x' }],
  );
  await eventually(() => charger.getProblems().length === 4);
  expect(JSON.stringify(charger.getProblems())).not.toContain('SECRET');
});

test('a flood of problems is counted in bounded room', async () => {
  const { charger, send } = await rawBooted();
  send(
    ...Array.from({ length: 100 }, (_, index) => [2, `${index}`, `X${index}`, {}]),
    'x'.repeat(5000),
  );
  await eventually(() => charger.getProblems().some(({ kind }) => kind === 'not-a-frame'));
  const problems = charger.getProblems();
  expect(problems.length).toBeLessThan(40);
  expect(problems.reduce((sum, { count }) => sum + count, 0)).toBe(100 + 99 + 1);
  expect(problems.at(-1).frame).toHaveLength(2000);
});

describe('an offline station says why', () => {
  test('after a 401', async () => {
    const csms = await flawedCsms({}, { verifyClient: () => false });
    const charger = newCharger(csms.url);
    await expect(charger.connect()).rejects.toMatchObject({ httpStatus: 401 });
    expect(charger.snapshot().offlineReason).toMatch(/HTTP 401 Unauthorized; check the password/);
  });

  test('after a close, until it is back', async () => {
    const { csms, charger } = await connectedTo({});
    for (const socket of csms.server.clients) socket.close(1008, 'not paid');
    await once(charger, 'connection');
    expect(charger.snapshot().offlineReason).toBe(
      'The central system closed the connection (1008: not paid)',
    );
    await untilState(charger, 'Connected');
    expect(charger.snapshot().offlineReason).toBeUndefined();
  });
});

describe('a central system that closes', () => {
  const hangUp = ({ socket }) => socket.close();

  test('as soon as it has accepted is dialled less and less often', async () => {
    const { csms, charger } = await connectedTo({}, { reconnect: { initialMs: 10, jitter: 0 } });
    const dials = [];
    csms.server.on('connection', (socket) => dials.push(performance.now()) && socket.close());
    charger.faults.dropLink();
    await eventually(() => dials.length >= 6);
    expect(dials[5] - dials[4]).toBeGreaterThan(300);
  });

  test('on one message has it given up, and gets the next', async () => {
    const { csms, charger } = await connectedTo({ StartTransaction: hangUp });
    const dropped = heard(charger, 'messageDropped');
    await charger.localStart();
    await charger.stopConnector();
    await eventually(() => csms.payloads('StopTransaction').length > 0);
    expect(csms.payloads('StartTransaction')).toHaveLength(4);
    expect(dropped).toMatchObject([{ action: 'StartTransaction' }]);
    expect(csms.payloads('StopTransaction')).toMatchObject([{ transactionId: -1 }]);
  });

  test('on everything for a while costs no message', async () => {
    const { csms, charger } = await connectedTo({ StartTransaction: hangUp, Heartbeat: hangUp });
    await charger.localStart();
    await eventually(() => csms.requests.length > 8);
    delete csms.flaws.StartTransaction;
    delete csms.flaws.Heartbeat;
    await eventually(() => charger.snapshot().connectors[0].transaction.transactionId === 1);
  });

  test.each([
    ['LISTED', 'started'],
    ['CACHED', 'started'],
    ['UNKNOWN', 'refused'],
  ])('under the Authorize of %s leaves it to the offline rules', async (idTag, outcome) => {
    const { csms, charger } = await connectedTo({});
    await charger.execute('SendLocalList', {
      listVersion: 1,
      updateType: 'Full',
      localAuthorizationList: [{ idTag: 'LISTED', ...valid }],
    });
    await charger.localStart(1, 'CACHED');
    await charger.stopConnector();
    csms.flaws.Authorize = hangUp;
    expect(await charger.presentTag(idTag)).toBe(outcome);
  });

  test.each(['losePower', 'shutdown'])(
    'starts nothing when %s() cuts an Authorize',
    async (cut) => {
      const { charger } = await connectedTo(
        { Authorize: () => {} },
        { configuration: { AllowOfflineTxForUnknownId: true } },
      );
      const started = heard(charger, 'transactionStarted');
      const presented = charger.presentTag('TAG').catch(() => 'refused');
      await setImmediate();
      await charger[cut]();
      expect([await presented, started]).toEqual(['refused', []]);
    },
  );
});
