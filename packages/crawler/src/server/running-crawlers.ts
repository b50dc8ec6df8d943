import type { ICrawler, ICrawlerFactory } from '../pipeline/interfaces.js';
import type { ActionResponse, CrawlerAction, CrawlResponse } from './protocol.js';

/** The crawlers of one server, each from its start to its `exit`. */
export class RunningCrawlers {
  readonly #factory: ICrawlerFactory;
  readonly #onCreated: (crawler: ICrawler) => void;
  /** By the address that was asked for, which a factory is free to turn into another `domain`. */
  readonly #crawlers = new Map<string, ICrawler>();

  constructor(factory: ICrawlerFactory, onCreated: (crawler: ICrawler) => void) {
    this.#factory = factory;
    this.#onCreated = onCreated;
  }

  list(): string[] {
    return [...this.#crawlers.values()].map(({ domain }) => domain.href);
  }

  /** How many would be running after `start(sites)`. */
  countWith(sites: URL[]): number {
    return new Set([...this.#crawlers.keys(), ...sites.map(({ href }) => href)]).size;
  }

  start(sites: URL[]): CrawlResponse {
    const response: CrawlResponse = { started: [], alreadyRunning: [] };
    for (const site of sites) {
      const running = this.#find(site);
      if (running) response.alreadyRunning.push(running.domain.href);
      else response.started.push(this.#startOne(site).domain.href);
    }
    return response;
  }

  async apply(action: CrawlerAction, sites: URL[]): Promise<ActionResponse> {
    const response: ActionResponse = { affected: [], notRunning: [] };
    const actions = sites.map((site) => {
      const crawler = this.#find(site);
      if (crawler) response.affected.push(crawler.domain.href);
      else response.notRunning.push(site.href);
      return crawler?.[action]();
    });
    await Promise.all(actions);
    return response;
  }

  async endAll(): Promise<void> {
    await Promise.allSettled([...this.#crawlers.values()].map(async (crawler) => crawler.end()));
  }

  #find({ href }: URL): ICrawler | undefined {
    const all = [...this.#crawlers.values()];
    return this.#crawlers.get(href) ?? all.find(({ domain }) => domain.href === href);
  }

  #startOne(site: URL): ICrawler {
    const key = site.href;
    const crawler = this.#factory.create(site);
    const forget = (): void => {
      if (this.#crawlers.get(key) === crawler) this.#crawlers.delete(key);
    };
    this.#crawlers.set(key, crawler);
    crawler.once('exit', forget);
    try {
      this.#onCreated(crawler);
      Promise.resolve(crawler.start()).catch(forget);
    } catch (error) {
      forget();
      throw error;
    }
    return crawler;
  }
}
