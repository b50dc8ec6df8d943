import { sleep } from '@skein/core';
import { parseDateTime } from '../../dates.js';
import { fail, onlyWarn, skip, warn } from '../finding.js';
import type { Probe } from '../probe.js';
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

async function expectTrueTime(ask: () => Promise<{ currentTime: string }>): Promise<void> {
  const askedAt = Date.now();
  const { currentTime } = await ask();
  const time = readTime(currentTime);
  const skew = Math.round(Math.max(askedAt - time, time - Date.now()) / 1000);
  const side = time < askedAt ? 'behind' : 'ahead of';
  const reason = `currentTime is ${skew} s ${side} this machine's clock, and stations adopt it`;
  // With no zone it may be a true local time.
  if (skew > WRONG_SKEW_SECONDS && hasZone(currentTime)) fail(reason);
  if (skew > SUSPECT_SKEW_SECONDS) warn(reason);
}

const heartbeat = (probe: Probe): Promise<{ currentTime: string }> => probe.call('Heartbeat', {});

export const bootCases: Case[] = [
  {
    id: 'boot.accepted',
    title: 'A boot with only a vendor and a model is accepted',
    section: ocpp('4.2'),
    run: (probe) => probe.boot(),
  },
  {
    id: 'boot.all-fields',
    title: 'A boot with every optional field is accepted',
    section: ocpp('4.2'),
    run: (probe) =>
      probe.boot({
        ...BOOT,
        chargePointSerialNumber: 'SKEIN-0001',
        chargeBoxSerialNumber: 'SKEIN-0001',
        firmwareVersion: '1.0.0+check',
        iccid: '89000000000000000001',
        imsi: '001010000000001',
        meterType: 'simulated',
        meterSerialNumber: 'METER-0001',
      }),
  },
  {
    id: 'boot.interval',
    title: 'The heartbeat interval is between a second and a day',
    section: ocpp('4.2'),
    run: async (probe) => {
      const { interval } = await probe.boot();
      if (interval < 1) warn(`With the interval ${interval}, a station may flood or never beat`);
      if (interval > DAY_SECONDS) {
        warn(`With the interval ${interval}, a station sets its clock less than once a day`);
      }
    },
  },
  {
    id: 'boot.time',
    title: "The boot's currentTime is the true time",
    section: ocpp('4.2'),
    run: (probe) => expectTrueTime(() => probe.boot()),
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
    run: (probe) => expectTrueTime(() => heartbeat(probe)),
  },
  {
    id: 'heartbeat.time-zone',
    title: 'currentTime names its time zone',
    section: ocpp('3.14'),
    run: async (probe) => {
      for (const ask of [() => probe.boot(), () => heartbeat(probe)]) {
        const { currentTime } = await ask();
        readTime(currentTime);
        if (!hasZone(currentTime)) warn('currentTime has no Z or offset, so stations must guess');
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
];
