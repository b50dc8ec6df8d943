/** `fail` is a broken rule. `warn` is lawful, but hurts real chargers. */
export type Verdict = 'pass' | 'fail' | 'warn' | 'skip';

/** What passed over the socket: a frame, or text that is none. Keys in it are masked. */
export interface CheckFrame {
  /** Real time. */
  ts: string;
  evseId: string;
  dir: 'send' | 'recv';
  /** The whole frame as JSON, or the text. */
  text: string;
  /** Absent, like `msgId` and `payload`, where the text is no frame. */
  msgType?: 2 | 3 | 4;
  msgId?: string;
  /** Also set on an answer, where its call is known. */
  action?: string;
  payload?: unknown;
}

/** How one case ended. */
export interface CaseResult {
  /** Such as `transaction.stop-minus-one`. */
  id: string;
  /** What holds when the case passes. */
  title: string;
  verdict: Verdict;
  /** What went wrong, with the section of the standard, or why it was skipped. Empty on a pass. */
  reason: string;
  /** The part of the standard that the case is about. */
  section: string;
  /** All that passed during the case. */
  frames: CheckFrame[];
  /** The frames that show a failure or a warning. */
  evidence: CheckFrame[];
  durationMs: number;
}

/** What `checkCentralSystem` found. */
export interface CheckReport {
  /** Of this format. */
  version: 1;
  /** Without credentials or query. */
  csmsUrl: string;
  evseId: string;
  /** How many cases have each verdict. */
  totals: Record<Verdict, number>;
  /** The ids of transactions that the check started, and whose stop was never confirmed. */
  openTransactions: number[];
  durationMs: number;
  cases: CaseResult[];
}
