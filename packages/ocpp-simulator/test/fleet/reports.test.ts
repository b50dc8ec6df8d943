import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { savedForms, tempFolder } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkThresholds, formatReport, mergeReports, readReport } from '../../src/index.js';

const sampleFile = fileURLToPath(
  new URL('../fixtures/formats/fleet-report-v1.json', import.meta.url),
);
const sample = readReport(sampleFile);

function saved(content) {
  const file = join(tempFolder(), 'report.json');
  writeFileSync(file, content);
  return file;
}

/** A shard whose heartbeats took these times, bucketed as the format lays down. */
function shardWith(timesMs, index = 0, shardCount = 1) {
  const buckets = {};
  for (const ms of timesMs) {
    const bucket = Math.ceil(Math.log(ms * 1000) / Math.log(1.02));
    buckets[bucket] = (buckets[bucket] ?? 0) + 1;
  }
  const histogram = {
    buckets,
    maxMs: Math.max(0, ...timesMs),
    sumMs: timesMs.reduce((a, b) => a + b, 0),
  };
  return {
    ...sample,
    shards: [index],
    shardCount,
    actions: { Heartbeat: { calls: timesMs.length, errors: 0, timeouts: 0, histogram } },
  };
}

describe('a saved report', () => {
  test('of version 1 opens, and its histograms give its percentiles', () => {
    expect(sample.totals).toMatchObject({ stations: 3, booted: 3 });
    expect(mergeReports([sample])).toEqual(sample);
    expect(formatReport(sample)).toMatch(/^BootNotification +3 +0 +0 /m);
    expect(formatReport(sample)).not.toContain('bottleneck');
  });

  test('of version 2 opens with its samples, its lost calls and the lead of its clock', () => {
    const report = readReport(sampleFile.replace('v1', 'v2'));
    expect(mergeReports([report])).toEqual(report);
    expect(formatReport(report)).toMatch(/^Clock +ran [^]*must be string\n +\[3,/m);
    expect(checkThresholds(report, ['StopTransaction.lostCalls=1'])).toMatchObject([{ met: true }]);
  });

  test.each(savedForms(readFileSync(sampleFile, 'utf8')))(
    'reads the same in %s',
    (_name, bytes) => {
      expect(readReport(saved(bytes))).toEqual(sample);
    },
  );

  test.each([
    [{ evses: [] }, 'no "version"'],
    [{ ...sample, version: 3 }, 'version 3'],
    [{ ...sample, totals: { ...sample.totals, errors: '3' } }, 'totals.errors'],
    [
      { ...sample, actions: { Heartbeat: { calls: 1, errors: 0, timeouts: 0 } } },
      'actions.Heartbeat.histogram',
    ],
  ])('that is wrong is refused (%#)', (report, cause) => {
    expect(() => readReport(saved(JSON.stringify(report)))).toThrow(
      expect.objectContaining({
        code: 'OCPP_REPORT_INVALID',
        message: expect.stringContaining(cause),
      }),
    );
  });
});

describe('merging', () => {
  test('gives the percentiles of all calls within 1%, however they are spread', () => {
    const times = fc.array(
      fc.integer({ min: 1, max: 300_000 }).map((tenths) => tenths / 10),
      { minLength: 1, maxLength: 200, size: 'max' },
    );
    const property = fc.property(fc.array(times, { minLength: 1, maxLength: 5 }), (shards) => {
      const merged = mergeReports(
        shards.map((each, index) => shardWith(each, index, shards.length)),
      );
      const all = shards.flat().sort((a, b) => a - b);
      expect(merged.totals.stations).toBe(3 * shards.length);
      for (const percent of [50, 95, 99]) {
        const exact = all[Math.ceil((all.length * percent) / 100) - 1];
        expect(Math.abs(merged.actions.Heartbeat[`p${percent}Ms`] - exact)).toBeLessThanOrEqual(
          exact / 100 + 0.0005,
        );
      }
    });
    fc.assert(property, { seed: 8 });
  });

  test('adds up problems, keeps a warning of any shard, and names the missing ones', () => {
    const merged = mergeReports([
      { ...shardWith([1], 0, 3), problems: { a: 1 } },
      { ...shardWith([1], 2, 3), problems: { a: 2, 'b\u001b[2J': 1 }, bottleneck: true },
    ]);
    expect(formatReport(merged)).toMatch(
      /3 × a\n1 × b \[2J\n\nThe fleet itself[^]*Missing shards: 1\n$/,
    );
  });

  test('refuses a shard given twice, and one of another fleet', () => {
    expect(() => mergeReports([sample, sample])).toThrow('given twice');
    expect(() =>
      mergeReports([shardWith([1], 0, 2), { ...shardWith([1], 1, 2), fleetId: 'other' }]),
    ).toThrow('differ');
  });
});

describe('thresholds', () => {
  const report = shardWith([...Array(98).fill(10), 2000, 2000]);
  report.actions.Heartbeat.timeouts = 7;

  test.each([
    ['p95<11', true],
    ['p99 < 1.5s', false],
    ['Heartbeat.max<=2000ms', true],
    ['Heartbeat.max<2s', false],
    ['timeouts=0', false],
    ['failureRate<=7%', true],
    ['failureRate<0.07', false],
    ['bootRate>=100%', true],
    ['booted>3', false],
    ['bottleneck==0', true],
    ['Authorize.calls=0', true],
    ['Authorize.p95<1s', false],
  ])('%s is %s', (threshold, met) => {
    expect(checkThresholds(report, [threshold])).toMatchObject([{ threshold, met }]);
  });

  test.each([
    'p95',
    'p96<1',
    'toString<1',
    'Hartbeat.p95<1',
    'Heartbeat.booted>1',
    'errors<1%',
    'calls>5s',
  ])('%s is refused', (threshold) => {
    expect(() => checkThresholds(report, [threshold])).toThrow(
      expect.objectContaining({ code: 'OCPP_INVALID_OPTION' }),
    );
  });
});
