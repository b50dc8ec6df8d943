import { PackedList, type Lines } from './packed-list.js';

/** A record is built, and read back, as one string. Only a single entry makes a longer one. */
const MAX_RECORD_LENGTH = 4 * 1024 * 1024;

/** A transaction that waits for its entry, by its place among those that are not written. */
interface Waiting {
  at: number;
  resolve(): void;
  reject(error: unknown): void;
}

/** The entries that the JSON file does not hold yet, in order. The first ones are in the journal. */
export class Entries {
  /** It is only added to. Any other change makes a new list. */
  all = new PackedList();
  writtenCount = 0;
  #waiting: Waiting[] = [];

  get unwrittenCount(): number {
    return this.all.length - this.writtenCount;
  }

  get hasUnwrittenTransactions(): boolean {
    return this.#waiting.some(({ at }) => at >= 0);
  }

  /** Whether a transaction is written, but perhaps into a journal that the next owner will not read. */
  get hasTransactionsInDoubt(): boolean {
    return this.#waiting.some(({ at }) => at < 0);
  }

  add(entry: string): void {
    this.all.push(entry);
  }

  /** Adds a transaction, whose promise settles with `confirm`, `takeBackTransactions` or `giveUp`. */
  addTransaction(entry: string): Promise<void> {
    const at = this.unwrittenCount;
    this.add(entry);
    return new Promise((resolve, reject) => this.#waiting.push({ at, resolve, reject }));
  }

  /** The entries from `first` on that fit into one record, up to `limit`. */
  batch(first: number, limit: number): string[] {
    const batch: string[] = [];
    let length = 0;
    for (const entry of this.all.from(first)) {
      length += entry.length;
      if (batch.length > 0 && length > MAX_RECORD_LENGTH) break;
      if (first + batch.push(entry) === limit) break;
    }
    return batch;
  }

  markWritten(count: number): void {
    this.writtenCount += count;
    for (const waiting of this.#waiting) waiting.at -= count;
  }

  /** Resolves the transactions that are written. */
  confirm(): void {
    for (const waiting of this.#waiting) if (waiting.at < 0) waiting.resolve();
    this.#waiting = this.#waiting.filter(({ at }) => at >= 0);
  }

  /** Rejects the transactions that are not written, and forgets their entries. */
  takeBackTransactions(error: unknown): void {
    const unwritten = this.#waiting.filter(({ at }) => at >= 0);
    this.#waiting = this.#waiting.filter(({ at }) => at < 0);
    this.dropUnwritten(new Set(unwritten.map(({ at }) => this.writtenCount + at)));
    for (const { reject } of unwritten) reject(error);
  }

  /** Rejects the transactions that still wait, and takes nothing back. */
  giveUp(error: unknown): void {
    for (const { reject } of this.#waiting.splice(0)) reject(error);
  }

  /** Forgets those of these entries that are not written. No transaction may wait for a write. */
  dropUnwritten(numbers: ReadonlySet<number>): void {
    const stays = (_: string, number: number) => number < this.writtenCount || !numbers.has(number);
    this.all = new PackedList([...this.all].filter(stays));
  }

  /** Forgets the first entries, which the JSON file now holds. */
  dropSaved(count: number): void {
    this.markWritten(Math.max(count - this.writtenCount, 0));
    this.writtenCount -= count;
    this.all = new PackedList(this.all.from(count));
  }

  /** Puts the entries of another owner in place of the first `count` written ones. */
  replaceWritten(count: number, entries: Lines): void {
    const replaced = Math.min(count, this.writtenCount);
    this.writtenCount += entries.length - replaced;
    this.all = new PackedList(entries, this.all.from(replaced));
  }
}
