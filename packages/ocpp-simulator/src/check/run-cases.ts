import { check } from '../checks.js';
import { CALLRESULT } from '../ocpp16/rpc/frames.js';
import { findCases } from './cases/all.js';
import type { Case } from './cases/case.js';
import { Finding, isFailure } from './finding.js';
import { settingsOf, type CheckOptions } from './options.js';
import { Probe } from './probe.js';
import type { CaseResult, CheckFrame, CheckReport } from './report.js';
import { answerSections, type CoreAction } from './sections.js';

const GRAVITY = ['skip', 'warn', 'fail'];

async function findingOf(probe: Probe, step: () => Promise<unknown>): Promise<Finding | undefined> {
  try {
    await step();
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof Finding)) throw thrown;
    if (thrown.verdict !== 'skip') thrown.grounds.evidence ??= probe.transcript.lastExchange();
    return thrown;
  }
}

/**
 * An answer that breaks its schema in one way does not fail every case that gets it: only the first,
 * and the first that is about its message. `blamed` remembers those.
 */
function newInvalidAnswer(probe: Probe, each: Case, blamed: Set<string>): Finding | undefined {
  let found: Finding | undefined;
  for (const { kind, culprit, action, message, evidence } of probe.transcript.problemsOfCase) {
    if (kind !== 'invalid-answer' || culprit.msgType !== CALLRESULT) continue;
    const section = answerSections[action as CoreAction];
    const key = section === each.section ? `${section} ${message}` : message;
    if (!blamed.has(key)) found ??= new Finding('fail', message, { section, evidence });
    blamed.add(key).add(message);
  }
  return found;
}

/** Names the rule that was broken, and also the case's own, unless that is about another message. */
function reasonOf({ verdict, message, grounds }: Finding, { section }: Case): string {
  if (verdict === 'skip') return message;
  const isAboutMessage = Object.values(answerSections).includes(section);
  const broken = grounds.section ?? section;
  const sections = new Set(isAboutMessage ? [broken] : [broken, section]);
  return `${message} (${[...sections].join('; ')})`;
}

async function judge(probe: Probe, each: Case, blamed: Set<string>): Promise<Finding | undefined> {
  const own = await findingOf(probe, () => each.run(probe));
  const tidying = await findingOf(probe, () => probe.tidyUp());
  return [own, isFailure(tidying) && tidying, newInvalidAnswer(probe, each, blamed)]
    .filter((finding) => finding instanceof Finding)
    .sort((one, other) => GRAVITY.indexOf(other.verdict) - GRAVITY.indexOf(one.verdict))[0];
}

function resultOf(
  each: Case,
  finding: Finding | undefined,
  frames: CheckFrame[],
  startedAt: number,
): CaseResult {
  const { id, title, section } = each;
  const evidence = finding?.grounds.evidence ?? [];
  return {
    id,
    title,
    verdict: finding?.verdict ?? 'pass',
    reason: finding ? reasonOf(finding, each) : '',
    section,
    frames: [...evidence.filter((frame) => !frames.includes(frame)), ...frames],
    evidence,
    durationMs: Math.round(performance.now() - startedAt),
  };
}

export async function runCases(options: CheckOptions): Promise<CheckReport> {
  const settings = settingsOf(options);
  const { only = ['*'], skip = [], signal, onCase, evseId } = settings;
  const chosen = findCases('only', only);
  const skipped = findCases('skip', skip);
  if (chosen.every((each) => skipped.includes(each))) {
    throw check.invalid('only and skip', 'such that a case is left to run');
  }
  const startedAt = performance.now();
  const probe = new Probe(settings);
  const { csmsUrl } = probe;
  const cases: CaseResult[] = [];
  const blamed = new Set<string>();
  const totals = { pass: 0, fail: 0, warn: 0, skip: 0 };
  try {
    signal?.throwIfAborted();
    await probe.reach();
    for (const each of chosen) {
      const caseStartedAt = performance.now();
      const finding = skipped.includes(each)
        ? new Finding('skip', 'Left out on request')
        : await judge(probe, each, blamed);
      const result = resultOf(each, finding, probe.transcript.endCase(), caseStartedAt);
      signal?.throwIfAborted();
      cases.push(result);
      totals[result.verdict]++;
      onCase?.(result, chosen.length);
    }
  } finally {
    await probe.close();
  }
  const openTransactions = [...probe.transcript.openTransactions.keys()];
  const durationMs = Math.round(performance.now() - startedAt);
  return { version: 1, csmsUrl, evseId, totals, openTransactions, durationMs, cases };
}
