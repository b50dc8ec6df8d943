// One contender's stations, driven by messages from the benchmark.
import { setTimeout as sleep } from 'node:timers/promises';
import { cpuMsSince, peakMb, retainedMb } from '../harness.js';
import { contenders } from './contenders.js';

const DIALS_AT_ONCE = 100;

const [name, count] = process.argv.slice(2);
const emptyMb = retainedMb();
const beforeLoad = process.cpuUsage();
const connect = await contenders[name]();
const stations = [];

const loadCpuMs = cpuMsSince(beforeLoad);

const steps = {
  async connect(url) {
    let next = 0;
    const dial = async () => {
      while (next < count) stations.push(await connect(url, `CP-${next++}`));
    };
    await Promise.all(Array.from({ length: DIALS_AT_ONCE }, dial));
  },

  /** Every second station ends its session and runs a whole new one, with no central system. */
  async chargeOffline() {
    while (stations.some((charger) => charger.isConnected())) await sleep(50);
    for (const charger of stations.filter((_, index) => index % 2 === 0)) {
      await charger.stopConnector();
      await charger.localStart(1, 'BENCH');
      await charger.stopConnector();
    }
  },

  /** Waits until all are connected with nothing left to deliver, for two minutes at most. */
  async comeBack() {
    const isBack = (charger) => charger.isConnected() && charger.snapshot().queuedMessages === 0;
    const deadline = performance.now() + 120_000;
    while (!stations.every(isBack) && performance.now() < deadline) await sleep(100);
    return stations.filter(isBack).length;
  },

  stopAll: () => Promise.all(stations.map((charger) => charger.stopConnector())),

  figures: () => ({
    cpuMs: cpuMsSince(beforeLoad),
    loadCpuMs,
    peakMb: peakMb(),
    retainedMb: retainedMb() - emptyMb,
  }),
};

process.on('message', async ({ step, argument }) => {
  process.send({ result: await steps[step](argument) });
});
process.on('disconnect', () => process.exit());
process.send({});
