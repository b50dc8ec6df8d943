// What a central system did wrong, as the audit of a connection reports it.

/** The stable name of a kind of {@link Problem}. */
export type ProblemKind =
  | 'invalid-answer'
  | 'call-error'
  | 'invalid-command'
  | 'unknown-action'
  | 'not-a-frame'
  | 'unexpected-answer'
  | 'concurrent-calls'
  | 'reused-message-id'
  | 'reused-transaction-id';

/** Something that the central system sent and should not have. */
export interface Problem {
  kind: ProblemKind;
  /** One line that is the same each time that this thing goes wrong. */
  message: string;
  action?: string;
  /** The path of the first field at fault, such as `idTagInfo.expiryDate`. */
  field?: string;
  /** What that field or the frame should have been. */
  rule?: string;
  /** What a CALLERROR said. */
  description?: string;
  /** The text as it came, up to 2,000 characters, with keys and passwords masked. */
  frame: string;
}

/** A problem as it first occurred, and how often it has. */
export interface CountedProblem extends Partial<Problem> {
  message: string;
  count: number;
}

const MAX_MESSAGES = 30;

/** Counts problems by their message, and keeps the first of each as its sample. */
export class ProblemTally {
  readonly #byMessage = new Map<string, CountedProblem>();

  /** Gives the entry that it was counted in. */
  add(problem: Omit<CountedProblem, 'count'>, count = 1): CountedProblem {
    const { kind, message } = problem;
    const fits = this.#byMessage.has(message) || this.#byMessage.size < MAX_MESSAGES;
    // A flood of one kind must not hide that there is another.
    const key = fits ? message : `Other problems${kind ? ` (${kind})` : ''}`;
    let entry = this.#byMessage.get(key);
    if (!entry) this.#byMessage.set(key, (entry = { ...problem, message: key, count: 0 }));
    entry.count += count;
    return entry;
  }

  /** In the order in which they first occurred. */
  list(): CountedProblem[] {
    return Array.from(this.#byMessage.values(), (entry) => ({ ...entry }));
  }
}
