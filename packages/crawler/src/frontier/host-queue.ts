import type { FrontierEntry } from './frontier.js';
import type { Ledger } from './ledger.js';

/** A queue as two stacks, so that both of its ends are cheap. */
interface Level {
  readonly depth: number;
  front: string[];
  back: string[];
}

/** One host's URLs: the shallowest first, and within a depth in the order of their finding. */
export class HostQueue {
  readonly name: string;
  readonly inFlight = new Set<string>();
  /** The URLs that wait or are in flight. */
  size = 0;
  /** Its share of the `maxPages` places: one for each visit, and those kept for the next ones. */
  places = 0;
  timer: NodeJS.Timeout | undefined;
  readonly #ledger: Ledger;
  readonly #levels: Level[] = [];

  constructor(name: string, ledger: Ledger) {
    this.name = name;
    this.#ledger = ledger;
  }

  /** Files a URL under its depth. If it was filed under a greater one, that copy is dropped. */
  push(url: string, depth: number, end: 'front' | 'back'): void {
    let index = this.#levels.findLastIndex((level) => level.depth <= depth);
    if (this.#levels[index]?.depth !== depth) {
      this.#levels.splice(++index, 0, { depth, front: [], back: [] });
    }
    this.#levels[index][end].push(url);
  }

  /** The depth of the next URL, if one waits. */
  nextDepth(): number | undefined {
    while (this.#levels.length > 0) {
      const [level] = this.#levels;
      if (level.front.length === 0) [level.front, level.back] = [level.back.reverse(), []];
      const url = level.front.at(-1);
      if (url === undefined) this.#levels.shift();
      else if (this.#depthOf(url) === level.depth && !this.inFlight.has(url)) return level.depth;
      else level.front.pop();
    }
    return undefined;
  }

  /** Moves the URL that `nextDepth` found into flight. */
  take(): FrontierEntry {
    const [{ front, depth }] = this.#levels;
    const url = front.pop() as string;
    this.inFlight.add(url);
    const link = this.#ledger.linkTo(url);
    return { url, depth, foundOn: link?.foundOn, trail: link?.trail };
  }

  /** Ends a URL's flight. If it is to be asked for again, it comes first. */
  land(url: string): void {
    this.inFlight.delete(url);
    const link = this.#ledger.linkTo(url);
    if (link) this.push(url, link.depth, 'front');
  }

  isVisitingAbove(depth: number): boolean {
    for (const url of this.inFlight) if (this.#depthOf(url) < depth) return true;
    return false;
  }

  #depthOf(url: string): number {
    return this.#ledger.linkTo(url)?.depth ?? Infinity;
  }
}
