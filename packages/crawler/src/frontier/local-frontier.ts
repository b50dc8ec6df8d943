import type { CrawlCounts, CrawlPlan, Frontier, Leftover, Visitor } from './frontier.js';
import { Scheduler } from './scheduler.js';
import type { StateFile } from './state-file.js';

const seedLink = { depth: 1 };
const SEEDS_PER_FLUSH = 10_000;

/** The frontier of one process: in memory, and with a `stateDir` on disk as well. */
export class LocalFrontier implements Frontier {
  readonly #stateDir: string | undefined;
  #state: StateFile | undefined;
  #scheduler: Scheduler | undefined;

  constructor(stateDir?: string) {
    this.#stateDir = stateDir;
  }

  get counts(): CrawlCounts {
    return this.#scheduler?.ledger.counts ?? { processed: 0, failed: 0, skipped: 0, queued: 0 };
  }

  async open(plan: CrawlPlan): Promise<{ resumed: boolean }> {
    if (this.#stateDir !== undefined) {
      const { StateFile } = await import('./state-file.js');
      this.#state = new StateFile(this.#stateDir, plan.starts);
    }
    this.#scheduler = new Scheduler(plan, this.#state);
    if (this.#state) this.#scheduler.ledger.restore(this.#state.read());
    return { resumed: this.#state?.isSeeded ?? false };
  }

  async run(visitor: Visitor, signal: AbortSignal): ReturnType<Frontier['run']> {
    const scheduler = this.#scheduler as Scheduler;
    if (!this.#state?.isSeeded) {
      for (const [index, url] of (await visitor.seeds()).entries()) {
        scheduler.ledger.offer(url, seedLink);
        if ((index + 1) % SEEDS_PER_FLUSH === 0) await this.#state?.flush();
      }
      await this.#state?.markSeeded();
    }
    await scheduler.run(visitor, signal);
    if (this.counts.queued > 0) return 'MAX_PAGES';
    for (const { reason } of this.leftovers()) if (reason === 'depth') return 'MAX_DEPTH';
    return undefined;
  }

  leftovers(): Iterable<Leftover> {
    return this.#scheduler?.ledger.leftovers() ?? [];
  }

  async close(): Promise<void> {
    await this.#state?.close();
  }
}
