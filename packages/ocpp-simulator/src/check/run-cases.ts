import { check } from '../checks.js';
import { CALLRESULT } from '../ocpp16/rpc/frames.js';
import { findCases } from './cases/all.js';
import type { Case } from './cases/case.js';
import { Finding, isFailure, needsWorking } from './finding.js';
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
 * One flaw does not fail every case that meets it: only the first, and the first that is about its
 * message. Tells whether this case is one of those, and notes it in `blamed`.
 */
function takesBlame(each: Case, action: CoreAction, flaw: string, blamed: Set<string>): boolean {
  const key = answerSections[action] === each.section ? `${each.section} ${flaw}` : flaw;
  const isFirst = !blamed.has(key);
  blamed.add(key).add(flaw);
  return isFirst;
}

function newInvalidAnswer(probe: Probe, each: Case, blamed: Set<string>): Finding | undefined {
  let found: Finding | undefined;
  for (const { kind, culprit, action, message, evidence } of probe.transcript.problemsOfCase) {
    if (kind !== 'invalid-answer' || culprit.msgType !== CALLRESULT) continue;
    if (!takesBlame(each, action as CoreAction, message, blamed)) continue;
    const section = answerSections[action as CoreAction];
    found ??= new Finding('fail', message, { section, evidence });
  }
  return found;
}

function skipIfBlamed(finding: Finding, each: Case, blamed: Set<string>): Finding {
  const action = finding.verdict === 'fail' && finding.grounds.neverWorked;
  if (!action || takesBlame(each, action, action, blamed)) return finding;
  return new Finding('skip', needsWorking(action));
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
    .map((finding) => skipIfBlamed(finding, each, blamed))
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
