import type { CrawlCounts, CrawlPlan, Frontier, Leftover, Visitor } from './frontier.js';
import { Scheduler } from './scheduler.js';
import type { StateFile } from './state-file.js';

const SEEDS_PER_FLUSH = 10_000;

/** The frontier of one process: in memory, and with a `stateDir` on disk as well. */
export class LocalFrontier implements Frontier {
  readonly keepsRequests: boolean = true;
  readonly #stateDir: string | undefined;
  #requests: CrawlPlan['requests'];
  #state: StateFile | undefined;
  #scheduler: Scheduler | undefined;

  constructor(stateDir?: string) {
    this.#stateDir = stateDir;
  }

  get counts(): CrawlCounts {
    return this.#scheduler?.table.counts ?? { processed: 0, failed: 0, skipped: 0, queued: 0 };
  }

  get passingFailures(): number {
    return this.#scheduler?.table.passingFailures ?? 0;
  }

  async open(plan: CrawlPlan): Promise<{ resumed: boolean }> {
    if (this.#stateDir !== undefined) {
      const { StateFile } = await import('./state-file.js');
      this.#state = new StateFile(this.#stateDir, plan);
    }
    this.#requests = plan.requests;
    this.#scheduler = new Scheduler(plan, this.#state);
    if (this.#state) this.#scheduler.table.restore(this.#state.read());
    return { resumed: this.#state?.isSeeded ?? false };
  }

  async run(visitor: Visitor, signal: AbortSignal): ReturnType<Frontier['run']> {
    const scheduler = this.#scheduler as Scheduler;
    if (!this.#state?.isSeeded || visitor.hasNewSeeds?.()) await this.#seed(scheduler, visitor);
    await scheduler.run(visitor, signal);
    if (this.counts.queued > 0) return 'MAX_PAGES';
    for (const { reason } of this.leftovers()) if (reason === 'depth') return 'MAX_DEPTH';
    return undefined;
  }

  leftovers(): Iterable<Leftover> {
    return this.#scheduler?.table.leftovers() ?? [];
  }

  async close(): Promise<void> {
    await this.#state?.close();
  }

  async #seed({ table }: Scheduler, visitor: Visitor): Promise<void> {
    const link = { depth: 1 };
    const seeds = [...(this.#requests ?? []), ...(await visitor.seeds())];
    for (let from = 0; from < seeds.length; from += SEEDS_PER_FLUSH) {
      table.offerAll(seeds.slice(from, from + SEEDS_PER_FLUSH), link);
      await this.#state?.flush();
    }
    visitor.onSeeded?.();
    await this.#state?.markSeeded();
  }
}
