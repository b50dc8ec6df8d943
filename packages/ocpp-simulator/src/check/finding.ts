// A case passes by returning. It ends in any other way by throwing a Finding.
import type { CallErrorCode } from '../errors.js';
import type { CheckFrame, Verdict } from './report.js';
import type { CoreAction } from './sections.js';

interface Grounds {
  /** Where the broken rule stands, if not in the section of the case. */
  section?: string;
  /** Default: the last frame that the case sent, and what came after it. */
  evidence?: CheckFrame[];
  /** The code of the CALLERROR that a call got. */
  errorCode?: CallErrorCode;
  /** The action of the call, if none of its kind has worked so far. */
  neverWorked?: CoreAction;
}

export class Finding extends Error {
  readonly verdict: Exclude<Verdict, 'pass'>;
  readonly grounds: Grounds;

  constructor(verdict: Finding['verdict'], reason: string, grounds: Grounds = {}) {
    super(reason);
    this.verdict = verdict;
    this.grounds = grounds;
  }
}

export function fail(reason: string, grounds?: Grounds): never {
  throw new Finding('fail', reason, grounds);
}

export function warn(reason: string, grounds?: Grounds): never {
  throw new Finding('warn', reason, grounds);
}

export function skip(reason: string): never {
  throw new Finding('skip', reason);
}

export const needsWorking = (action: CoreAction): string =>
  `Needs ${action}, which has failed each time`;

export function isFailure(thrown: unknown): thrown is Finding {
  return thrown instanceof Finding && thrown.verdict === 'fail';
}

/** For `catch`, where the standard leaves room: a failure becomes a warning with this reason. */
export function onlyWarn(why: string, applies = (_failure: Finding): boolean => true) {
  return (thrown: unknown): never => {
    if (!isFailure(thrown) || !applies(thrown)) throw thrown;
    warn(`${thrown.message}; ${why}`, thrown.grounds);
  };
}

/** Runs a step for each value, and names the one that went wrong. */
export async function forEach<Value extends string>(
  values: readonly Value[],
  step: (value: Value) => Promise<unknown>,
): Promise<void> {
  for (const value of values) {
    await step(value).catch((thrown) => {
      if (isFailure(thrown)) thrown.message = `With ${value}: ${thrown.message}`;
      throw thrown;
    });
  }
}
