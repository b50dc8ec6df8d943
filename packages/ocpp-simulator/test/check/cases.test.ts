import { mapConcurrent } from '@skein/core';
import { beforeAll, expect, test } from 'vitest';
import { checkCentralSystem } from '../../src/index.js';
import { ACCOUNT, lawfulCsms } from '../helpers/lawful-csms.js';
import { flaws } from './flaws.js';

/** How many cases besides its own a single flaw may trouble. */
const FEW = 4;

async function check(id) {
  const { csmsUrl, trigger, state, close } = await lawfulCsms(flaws[id]?.[1]);
  // No flaw here is a silence, so no verdict depends on the machine's speed.
  const options = { ...ACCOUNT, csmsUrl, callTimeoutMs: 40_000 };
  // The commands take most of the time, so only flaws that could reach them get a trigger.
  if (
    /^(lawful|command|boot|framing.subprotocol$|status.conn|transaction.(start|stop)$)/.test(id)
  ) {
    options.trigger = trigger;
  }
  return { ...(await checkCentralSystem(options).finally(close)), state };
}

const objections = ({ cases }) => cases.filter(({ verdict }) => /fail|warn/.test(verdict));

const reports = new Map();

// A check mostly waits, so many run at once.
beforeAll(async () => {
  const run = async (id) => [id, await check(id).catch((error) => error)];
  const ids = ['lawful', ...Object.keys(flaws)];
  for await (const [id, report] of mapConcurrent(ids, run, { concurrency: 40, ordered: false })) {
    reports.set(id, report);
  }
}, 180_000);

test('a lawful central system passes every case, and is left with no open transaction', () => {
  const { cases, state, openTransactions } = reports.get('lawful');
  expect(cases.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
  expect([...state.running.keys(), ...openTransactions]).toEqual([]);
});

test('only the calls that are meant to be wrong break the official schemas', () => {
  const { calls } = reports.get('lawful').state;
  expect(calls.filter(({ isValid }) => !isValid).map(({ action }) => action)).toEqual([
    ...['SecurityEventNotification', 'SkeinNoSuchAction', 'ClearCache'],
    ...Array(4).fill('StatusNotification'),
    'Heartbeat',
    'constructor',
  ]);
});

test('every case has a planted flaw', () => {
  const ids = reports.get('lawful').cases.map(({ id }) => id);
  expect(ids.toSorted()).toEqual(Object.keys(flaws).toSorted());
});

test.each(Object.entries(flaws))(
  '%s notices its flaw, as few others do',
  (id, [verdict, , words]) => {
    const report = reports.get(id);
    if (report instanceof Error) throw report;
    const result = report.cases.find((each) => each.id === id);
    expect({ verdict: result.verdict, reason: result.reason }).toEqual({
      verdict,
      reason: expect.stringContaining(words),
    });
    expect(result.reason).toMatch(/§[\d.]+\)$/);
    expect(result.frames).toEqual(expect.arrayContaining(result.evidence));
    const others = objections(report).filter((each) => each !== result);
    expect(
      others.length,
      others.map((each) => `${each.id}: ${each.reason}`).join('\n'),
    ).toBeLessThanOrEqual(FEW);
    if (verdict === 'warn') expect(others.filter((each) => each.verdict === 'fail')).toEqual([]);
  },
);
