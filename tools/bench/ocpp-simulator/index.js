import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { medians, peerName, printTable, printTarget } from '../harness.js';

/** Starts a script that takes steps on request. `ready` is its first message. */
async function startProcess(script, ...args) {
  const child = fork(new URL(script, import.meta.url), args.map(String), {
    execArgv: ['--expose-gc', ...process.execArgv],
  });
  const exited = once(child, 'exit');
  const failed = exited.then(([status, signal]) => new Error(`${script}: ${status ?? signal}`));
  async function nextResult() {
    const outcome = await Promise.race([once(child, 'message'), failed]);
    if (outcome instanceof Error) throw outcome;
    return outcome[0].result;
  }
  return {
    ready: await nextResult(),
    take(step, argument) {
      child.send({ step, argument });
      return nextResult();
    },
    end() {
      child.disconnect();
      return exited;
    },
    kill() {
      child.kill('SIGKILL');
      return exited;
    },
  };
}

async function runSessions(name, count) {
  const csms = await startProcess('strict-csms.js', 0, 1);
  const stations = await startProcess('stations.js', name, count);
  const began = performance.now();
  await stations.take('connect', `ws://127.0.0.1:${csms.ready}`);
  for (const step of ['start', 'stop', 'start', 'stop']) await csms.take(step);
  const wallMs = performance.now() - began;
  const figures = await stations.take('figures');
  const { frames, schemaFailures, transactions } = await csms.take('record');
  await stations.end();
  await csms.end();

  assert.equal(schemaFailures, 0);
  for (const { started, stopped } of transactions) assert.deepEqual(stopped, started);
  assert.deepEqual(frames, {
    BootNotification: count,
    StartTransaction: 2 * count,
    StopTransaction: 2 * count,
    'StatusNotification Available': 4 * count,
    'StatusNotification Preparing': 2 * count,
    'StatusNotification Charging': 2 * count,
    'StatusNotification Finishing': 2 * count,
  });
  return { ...figures, wallMs };
}

async function sessions(rounds = 5) {
  const count = 1000;
  const results = await medians(['skein', 'ocpp-rpc', 'ws'], rounds, (name) =>
    runSessions(name, count),
  );
  const { skein, 'ocpp-rpc': peer } = results;
  printTable(
    `1,000 stations boot and run two remote sessions each (medians of ${rounds})`,
    Object.entries(results).map(([name, figures]) => ({
      contender: name === 'skein' ? name : peerName(name),
      'processor ms': figures.cpuMs,
      'of which loading': figures.loadCpuMs,
      'retained MB': figures.retainedMb,
      'peak MB': figures.peakMb,
      'wall ms': figures.wallMs,
    })),
  );
  printTarget('throughput against ocpp-rpc', peer.cpuMs / skein.cpuMs, { atLeast: 1.8 });
  printTarget('retained memory against ocpp-rpc', skein.retainedMb / peer.retainedMb, {
    atMost: 1,
  });
}

/** Sessions that the two lives of the central system did not see start and stop exactly once. */
function countLost(before, after, expected) {
  const all = [...before.transactions, ...after.transactions];
  const times = new Map(all.flatMap(({ id, started }) => started.map((tx) => [`${id} ${tx}`, 0])));
  for (const { id, stopped } of all) {
    for (const tx of stopped) times.set(`${id} ${tx}`, times.get(`${id} ${tx}`) + 1);
  }
  const whole = [...times.values()].filter((stops) => stops === 1).length;
  return Math.max(expected, times.size) - whole;
}

async function restart(count = 10_000) {
  const first = await startProcess('strict-csms.js', 0, 1);
  const stations = await startProcess('stations.js', 'skein', count);
  await stations.take('connect', `ws://127.0.0.1:${first.ready}`);
  await first.take('start');
  const before = await first.take('record');
  await first.kill();

  await stations.take('chargeOffline');
  const second = await startProcess('strict-csms.js', first.ready, count + 1);
  const restarted = performance.now();
  const back = await stations.take('comeBack');
  const backSeconds = (performance.now() - restarted) / 1000;
  await stations.take('stopAll');
  await stations.take('comeBack');
  const after = await second.take('record');
  const { peakMb, retainedMb } = await stations.take('figures');
  await stations.end();
  await second.end();

  assert.equal(before.schemaFailures + after.schemaFailures, 0);
  assert.equal(after.frames.BootNotification, undefined, 'a reconnection is no boot');
  const transactions = count + Math.ceil(count / 2);
  printTable('The central system is killed with a session running on every station', [
    { stations: count, transactions, 'all back after s': backSeconds, 'retained MB': retainedMb },
  ]);
  printTarget('stations that came back', back, { atLeast: count, unit: '' });
  printTarget('transactions lost', countLost(before, after, transactions), { atMost: 0, unit: '' });
  printTarget('peak resident memory', peakMb, { atMost: 1000, unit: ' MB' });
}

const cases = { sessions, restart };
const [chosen, size] = process.argv.slice(2);
if (chosen && !Object.hasOwn(cases, chosen)) {
  console.error('The cases are: sessions [rounds], restart [stations]');
  process.exit(1);
}
for (const run of chosen ? [cases[chosen]] : Object.values(cases)) await run(size && Number(size));
