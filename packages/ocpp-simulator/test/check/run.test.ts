import { RPCServer } from 'ocpp-rpc';
import { describe, expect, test, vi } from 'vitest';
import { checkCentralSystem, formatCheck, startCentralSystem } from '../../src/index.js';
import { ACCOUNT, error, lawfulCsms, hangUp, silence } from '../helpers/lawful-csms.js';

// A check mostly waits, so many run at once.
vi.setConfig({ maxConcurrency: 20 });

/** Waited out in full by a silence, yet long enough for an answer on a busy machine. */
const BRIEF = { callTimeoutMs: 3000 };

async function check(flaw, options = {}) {
  const csms = await lawfulCsms(flaw);
  const given = typeof options === 'function' ? options(csms) : options;
  const all = { ...ACCOUNT, csmsUrl: csms.csmsUrl, callTimeoutMs: 30_000, ...given };
  return { ...(await checkCentralSystem(all).finally(csms.close)), state: csms.state };
}

const idsWith = ({ cases }, wanted) =>
  cases.filter(({ verdict }) => verdict === wanted).map(({ id }) => id);
const caseOf = ({ cases }, wanted) => cases.find(({ id }) => id === wanted);
const now = () => new Date().toISOString();

describe.concurrent('a lawful central system', () => {
  test('the built-in one passes every case, and keeps nothing open', async () => {
    const authorize = (idTag) => (/^good$/i.test(idTag) ? 'Accepted' : 'Invalid');
    const csms = await startCentralSystem({ password: ACCOUNT.password, authorize });
    const trigger = (action, payload, evseId) => csms.send(evseId, action, payload);
    const report = await checkCentralSystem({ ...ACCOUNT, csmsUrl: csms.url, trigger }).finally(
      () => csms.close(),
    );
    expect(report.cases.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
    expect(report.totals.pass).toBeGreaterThanOrEqual(60);
    expect([...csms.transactions.values()].filter(({ stoppedAt }) => !stoppedAt)).toEqual([]);
    expect(new Set(Object.values(csms.stations.get('CP-1').statuses))).toEqual(
      new Set(['Available']),
    );
  });

  test('what needs a tag, a password or a trigger is skipped, and the summary says so', async () => {
    const csms = await startCentralSystem({ authorize: () => 'Invalid' });
    const report = await checkCentralSystem({ csmsUrl: csms.url, evseId: 'A' }).finally(() =>
      csms.close(),
    );
    expect(report.totals).toMatchObject({ fail: 0, warn: 0 });
    expect(formatCheck(report)).toMatch(/^SKIP {2}17 cases: Needs --trigger/m);
    expect(caseOf(report, 'tag.start-valid').reason).toContain('--tag');
    expect(caseOf(report, 'password.wrong').reason).toContain('--password');
  });

  test('one that is Pending at first, and sets the station up at each boot, fails nothing', async () => {
    const answers = [];
    const report = await check(
      {
        BootNotification:
          (_payload, { id, send, call, state, lawful }) =>
          async () => {
            const status = state.isSetUp ? 'Accepted' : 'Pending';
            send([3, id, { ...lawful(), status }]);
            await call('GetConfiguration', {});
            answers.push(
              await call('ChangeConfiguration', {
                key: 'AuthorizationKey',
                value: 'ab'.repeat(20),
              }),
            );
            await call('UpdateFirmware', { location: 'http://127.0.0.1:1/', retrieveDate: now() });
            if (state.isSetUp)
              return call('TriggerMessage', { requestedMessage: 'StatusNotification' });
            state.isSetUp = true;
            await call('TriggerMessage', { requestedMessage: 'BootNotification' });
          },
      },
      ({ trigger }) => ({ trigger }),
    );
    expect(report.cases.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
    // Accepting the key would lock the real station out.
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set(['Rejected']));
    expect(JSON.stringify(report.cases)).not.toContain('abababab');
  });

  test('one that is slow to forget a connection, and takes one boot on each, fails nothing', async () => {
    const report = await check(
      {
        connect({ socket, state }) {
          if (!socket.protocol || state.isTaken) return socket.close(1008);
          state.isTaken = true;
          socket.on('close', () => setTimeout(() => (state.isTaken = false), 60));
        },
        BootNotification: (_payload, { booted }) => (booted ? error('SecurityError') : undefined),
      },
      ({ trigger }) => ({ trigger, only: ['boot', 'reconnect.without-boot', 'command.re*'] }),
    );
    expect(report.cases.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
  });

  test('one that refuses a second transaction of a tag, with the id 0, fails nothing', async () => {
    const report = await check({
      StartTransaction: (payload, { state }) =>
        state.running.size > 0 && !state.starts.has(JSON.stringify(payload))
          ? { transactionId: 0, idTagInfo: { status: 'ConcurrentTx' } }
          : undefined,
    });
    expect(report.totals).toMatchObject({ fail: 0, warn: 0 });
  });
});

test.concurrent(
  "a server of ocpp-rpc fails only for its error codes, which are OCPP 2.0.1's",
  async () => {
    const server = new RPCServer({ protocols: ['ocpp1.6'], strictMode: true });
    let transactionId = 0;
    const answers = {
      BootNotification: () => ({ status: 'Accepted', interval: 60, currentTime: now() }),
      Heartbeat: () => ({ currentTime: now() }),
      Authorize: () => ({ idTagInfo: { status: 'Accepted' } }),
      StartTransaction: () => ({
        transactionId: ++transactionId,
        idTagInfo: { status: 'Accepted' },
      }),
      DataTransfer: () => ({ status: 'UnknownVendorId' }),
      StatusNotification: () => ({}),
      MeterValues: () => ({}),
      StopTransaction: () => ({}),
    };
    server.on('client', (client) => {
      for (const [action, answer] of Object.entries(answers)) client.handle(action, answer);
    });
    const http = await server.listen(0, '127.0.0.1');
    const csmsUrl = `ws://127.0.0.1:${http.address().port}`;
    const report = await checkCentralSystem({ csmsUrl, evseId: 'A', idTag: 'Tag' }).finally(() =>
      server.close({ force: true }),
    );
    expect(idsWith(report, 'fail'), formatCheck(report)).toEqual(['audit.error-codes']);
  },
);

describe.concurrent('a central system that hangs or hangs up', () => {
  test.each([
    ['hangs', silence, 'no answer within 3000 ms'],
    ['hangs up', hangUp, 'closes the connection (1011)'],
  ])('costs one case if it %s on one message', async (_how, outcome, words) => {
    const StopTransaction = ({ transactionId }) => (transactionId === -1 ? outcome : undefined);
    const report = await check({ StopTransaction }, BRIEF);
    expect(idsWith(report, 'fail')).toEqual(['transaction.stop-minus-one']);
    expect(caseOf(report, 'transaction.stop-minus-one')).toMatchObject({
      reason: expect.stringContaining(words),
      evidence: [{ dir: 'send', action: 'StopTransaction', payload: { transactionId: -1 } }],
    });
    expect(report.state.running.size).toBe(0);
  });

  test('an action that is never answered fails one case, and the rest goes on', async () => {
    const report = await check({ StartTransaction: () => silence }, BRIEF);
    expect(idsWith(report, 'fail')).toEqual(['transaction.start']);
    expect(caseOf(report, 'meter.phases').reason).toBe(
      'Needs StartTransaction, which has failed each time',
    );
    expect(caseOf(report, 'framing.ping').verdict).toBe('pass');
  });

  test.each([
    ['Heartbeat', 'heartbeat.answered'],
    ['StatusNotification', 'status.required-fields'],
    ['MeterValues', 'meter.in-transaction'],
    ['Authorize', 'tag.authorize-valid'],
  ])('one that hangs up on every %s fails only %s', async (action, id) => {
    const report = await check({ any: (call) => (call.action === action ? hangUp : undefined) });
    expect(idsWith(report, 'fail')).toEqual([id]);
  });

  test('transactions that cannot be stopped are few, and are named', async () => {
    const report = await check({ StopTransaction: () => error() });
    expect(report.openTransactions).toEqual([...report.state.running.keys()]);
    expect(formatCheck(report)).toContain('2 transactions could not be stopped');
  });

  test('a stop that fails once is tried again at the end', async () => {
    const report = await check(
      {
        StopTransaction: (_payload, { state }) =>
          state.failed ? undefined : (state.failed = hangUp),
      },
      { only: ['transaction.start'] },
    );
    expect([report.totals.fail, report.state.running.size]).toEqual([1, 0]);
  });

  test('a boot that fails does not hide how the rest is answered', async () => {
    const report = await check({ BootNotification: () => error() });
    expect(idsWith(report, 'fail')).toEqual(['boot.accepted']);
    expect(caseOf(report, 'boot.accepted').evidence).toMatchObject([
      { msgType: 2 },
      { msgType: 4 },
    ]);
    expect(caseOf(report, 'tag.authorize-valid').verdict).toBe('pass');
  });

  test('one that answers nothing at all is given up after three calls', async () => {
    const report = await check({ any: () => silence }, { callTimeoutMs: 1500 });
    expect(report.state.calls).toHaveLength(3);
    expect(report.totals).toMatchObject({ pass: 0, fail: 2 });
  });

  test('one that dies of a frame fails, though hanging up alone is only a warning', async () => {
    let kill;
    const report = await check(
      { text: (text) => text.includes('cut off') && (kill(), true) },
      (csms) => {
        kill = csms.close;
        return { ...BRIEF, only: ['framing.not-json'] };
      },
    );
    expect(report.cases).toMatchObject([
      { verdict: 'fail', reason: expect.stringContaining('no longer takes the station') },
    ]);
  });

  test('an abort stops the running transaction before it rejects', async () => {
    const stop = new AbortController();
    const csms = await lawfulCsms({ StartTransaction: () => stop.abort(new Error('enough')) });
    const options = { ...ACCOUNT, csmsUrl: csms.csmsUrl, only: ['meter'], signal: stop.signal };
    await expect(checkCentralSystem(options).finally(csms.close)).rejects.toThrow('enough');
    expect([csms.state.starts.size, csms.state.running.size]).toEqual([1, 0]);
  });
});

describe.concurrent('a trigger', () => {
  const only = ['command.unlock'];

  test.each([
    ['gives false', () => false, 'skip', 'does not offer UnlockConnector'],
    ['throws', () => Promise.reject(new Error('HTTP 500')), 'fail', 'HTTP 500'],
    ['never ends', () => new Promise(() => {}), 'fail', 'No other command came'],
  ])('that %s', async (_what, trigger, verdict, words) => {
    const { cases } = await check({}, { ...BRIEF, only, trigger });
    expect(cases).toMatchObject([{ verdict, reason: expect.stringContaining(words) }]);
  });

  test('that turns a second command down while the first is under way fails nothing', async () => {
    const { cases } = await check({}, ({ trigger }) => ({
      only: ['command.one-at-a-time'],
      trigger: (action, payload) =>
        action === 'ClearCache' ? trigger(action, payload) : Promise.reject(new Error('HTTP 409')),
    }));
    expect(cases).toMatchObject([{ verdict: 'skip', reason: expect.stringContaining('409') }]);
  });

  test('whose command comes changed is told what came instead', async () => {
    const flaw = { command: () => ({ connectorId: 2 }) };
    const { cases } = await check(flaw, ({ trigger }) => ({ ...BRIEF, only, trigger }));
    expect(cases[0].reason).toMatch(/"connectorId":1}[^]*instead[^]*"connectorId":2}/);
  });
});

test.concurrent.each([
  ['a wrong password', {}, { password: 'other' }, 'OCPP_CONNECT_REFUSED', '401'],
  ['a close at once', { connect: hangUp }, {}, 'OCPP_CONNECT_REFUSED', 'closed'],
  ...['Rejected', 'Pending'].map((status) => [
    `a boot that stays ${status}`,
    { BootNotification: () => ({ status, interval: 300, currentTime: now() }) },
    BRIEF,
    'OCPP_NOT_CONNECTED',
    status,
  ]),
  ['a misspelt case', {}, { only: ['meter.phase'] }, 'OCPP_INVALID_OPTION', '"meter.phases"'],
  ['no case to run', {}, { skip: ['*'] }, 'OCPP_INVALID_OPTION', 'left to run'],
  ['two equal tags', {}, { invalidIdTag: 'GOOD' }, 'OCPP_INVALID_OPTION', 'invalidIdTag'],
  ['no station', {}, { evseId: undefined }, 'OCPP_INVALID_OPTION', 'evseId'],
])('%s ends the check with an error', async (_what, flaw, options, code, words) => {
  await expect(check(flaw, options)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

test.concurrent('only and skip take ids, groups and patterns', async () => {
  const { cases } = await check(
    {},
    { only: ['password', 'tag.start-*valid'], skip: ['*.missing'] },
  );
  expect(cases.map(({ id, verdict }) => `${id} ${verdict}`)).toEqual([
    'tag.start-valid pass',
    'tag.start-invalid pass',
    'password.wrong pass',
    'password.missing skip',
  ]);
});

const ODD_VALUES = [null, true, -1, 0.5, 1e99, '', 'Accepted', [], [{}], {}, { toString: 1 }];

test.concurrent.each([1, 2, 5, 52])(
  'whatever is answered, each case gets a verdict (seed %i)',
  async (seed) => {
    const pick = (choices) => choices[(seed = (seed * 48_271) % 2_147_483_647) % choices.length];
    const spoil = (value) =>
      Object.fromEntries(
        Object.entries(value).map(([name, inner]) => [
          name,
          pick([inner, pick(ODD_VALUES), inner?.status ? spoil(inner) : inner]),
        ]),
      );
    const any = ({ id, send, lawful, refusal, socket, state }) => {
      if (state.calls.length < 3) return undefined;
      const answers = [
        () => send([3, id, refusal ? {} : spoil(lawful())]),
        () => send([3, id, pick(ODD_VALUES), ...pick([[], [1]])]),
        () => send([4, id, pick(ODD_VALUES), pick(ODD_VALUES), pick(ODD_VALUES)]),
        () =>
          void [
            send([2, pick(['a', 'b']), pick(['Reset', ...ODD_VALUES]), pick(ODD_VALUES)]),
            send([3, id, {}]),
          ],
        () => socket.close(),
      ];
      return pick([...answers, ...Array(20).fill(undefined)]);
    };
    const report = await check({ any }, { skip: ['heartbeat.clock-runs'] });
    const { pass, fail, warn, skip } = report.totals;
    expect([pass + fail + warn + skip, fail > 0, pass > 0]).toEqual([
      report.cases.length,
      true,
      true,
    ]);
    expect(formatCheck(report)).not.toContain('[object');
  },
);
