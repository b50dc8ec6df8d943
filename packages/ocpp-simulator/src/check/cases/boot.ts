import { sleep } from '@skein/core';
import { parseDateTime } from '../../dates.js';
import { fail, onlyWarn, skip, warn } from '../finding.js';
import type { Probe } from '../probe.js';
import type { CheckFrame } from '../report.js';
import { ocpp, ocppJ } from '../sections.js';
import { status } from '../steps.js';
import { BOOT } from '../station.js';
import type { Case } from './case.js';

const DAY_SECONDS = 86_400;
/** Two well-kept clocks differ by less. */
const SUSPECT_SKEW_SECONDS = 30;
const WRONG_SKEW_SECONDS = 300;
/** Long enough for a time in whole seconds to change. */
const TICK_MS = 1100;

const hasZone = (time: string): boolean => /(Z|:\d\d(\.\d+)?[+-]\d\d(:?\d\d)?)$/i.test(time);

function readTime(currentTime: string): number {
  const time = parseDateTime(String(currentTime));
  return Number.isNaN(time) ? skip('Needs a currentTime that can be read') : time;
}

/** What the central system said the time was, and the exchange in which it did. */
interface ToldTime {
  currentTime: string;
  evidence: CheckFrame[];
}

const latest = ({ transcript }: Probe, wanted: string): CheckFrame[] =>
  transcript.latest(({ action, dir }) => action === wanted && dir === 'recv');

async function bootTime(probe: Probe): Promise<ToldTime> {
  const { currentTime } = await probe.bootAnswer();
  return { currentTime, evidence: latest(probe, 'BootNotification') };
}

async function heartbeat(probe: Probe): Promise<ToldTime> {
  const { currentTime } = await probe.call('Heartbeat', {});
  return { currentTime, evidence: latest(probe, 'Heartbeat') };
}

function expectTrueTime({ currentTime, evidence }: ToldTime): void {
  const [askedAt, answeredAt] = evidence.map(({ ts }) => Date.parse(ts));
  const time = readTime(currentTime);
  const skew = Math.round(Math.max(askedAt - time, time - answeredAt) / 1000);
  const side = time < askedAt ? 'behind' : 'ahead of';
  const reason = `currentTime is ${skew} s ${side} this machine's clock, and stations adopt it`;
  // With no zone it may be a true local time.
  if (skew > WRONG_SKEW_SECONDS && hasZone(currentTime)) fail(reason, { evidence });
  if (skew > SUSPECT_SKEW_SECONDS) warn(reason, { evidence });
}

export const bootCases = [
  {
    id: 'boot.accepted',
    title: 'A boot with only a vendor and a model is accepted',
    section: ocpp('4.2'),
    run: (probe) => probe.bootAnswer(),
  },
  {
    id: 'boot.interval',
    title: 'The heartbeat interval is between a second and a day',
    section: ocpp('4.2'),
    run: async (probe) => {
      const { interval } = await probe.bootAnswer();
      const grounds = { evidence: latest(probe, 'BootNotification') };
      if (interval < 1)
        warn(`With the interval ${interval}, a station may flood or never beat`, grounds);
      if (interval > DAY_SECONDS) {
        warn(
          `With the interval ${interval}, a station sets its clock less than once a day`,
          grounds,
        );
      }
    },
  },
  {
    id: 'boot.time',
    title: "The boot's currentTime is the true time",
    section: ocpp('4.2'),
    run: (probe) => bootTime(probe).then(expectTrueTime),
  },
  {
    id: 'heartbeat.answered',
    title: 'A heartbeat is answered',
    section: ocpp('4.6'),
    run: heartbeat,
  },
  {
    id: 'heartbeat.time',
    title: "The heartbeat's currentTime is the true time",
    section: ocpp('4.6'),
    run: (probe) => heartbeat(probe).then(expectTrueTime),
  },
  {
    id: 'heartbeat.time-zone',
    title: 'currentTime names its time zone',
    section: ocpp('3.14'),
    run: async (probe) => {
      for (const ask of [heartbeat, bootTime]) {
        const { currentTime, evidence } = await ask(probe);
        readTime(currentTime);
        if (hasZone(currentTime)) continue;
        warn('currentTime has no Z or offset, so stations must guess', { evidence });
      }
    },
  },
  {
    id: 'heartbeat.clock-runs',
    title: 'currentTime moves on between heartbeats',
    section: ocpp('4.6'),
    run: async (probe) => {
      const first = readTime((await heartbeat(probe)).currentTime);
      await sleep(TICK_MS, probe.options.signal);
      const second = readTime((await heartbeat(probe)).currentTime);
      if (second <= first) warn('currentTime has not moved on after a second');
    },
  },
  // The first connection has lasted until here, so that the central system could begin commands.
  {
    id: 'boot.all-fields',
    title: 'A boot with every optional field is accepted',
    section: ocpp('4.2'),
    run: async (probe) => {
      const { status } = await probe.reboot({
        ...BOOT,
        chargePointSerialNumber: 'SKEIN-0001',
        chargeBoxSerialNumber: 'SKEIN-0001',
        firmwareVersion: '1.0.0+check',
        iccid: '89000000000000000001',
        imsi: '001010000000001',
        meterType: 'simulated',
        meterSerialNumber: 'METER-0001',
      });
      if (status !== 'Accepted') warn(`This boot is ${status}, though a plain one was Accepted`);
    },
  },
] satisfies Case[];

export const reconnectCases = [
  {
    id: 'reconnect.without-boot',
    title: 'A station that reconnects is served without a new boot',
    section: ocppJ('5.4'),
    run: async (probe) => {
      await heartbeat(probe);
      await probe.reconnectWithoutBoot();
      await heartbeat(probe);
      await status(probe, 'Available');
    },
  },
  {
    id: 'reconnect.over-dead-link',
    title: 'A station may reconnect while its old socket still seems open',
    section: ocppJ('5.4'),
    run: async (probe) => {
      await probe.connected();
      await probe
        .withOtherConnection({}, (other) => other.call('BootNotification', BOOT))
        .catch(onlyWarn('a station whose link died unnoticed stays locked out'));
    },
  },
] satisfies Case[];
