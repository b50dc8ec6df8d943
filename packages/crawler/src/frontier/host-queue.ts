import { hostOf } from '../urls.js';
import type { Link, UrlTable } from './url-table.js';

/** A queue as two stacks, so that both of its ends are cheap. */
interface Level {
  readonly depth: number;
  front: string[];
  back: string[];
}

/** The keys of one host's URLs: the shallowest first, and within a depth in the order of their finding. */
export class HostQueue {
  readonly name: string;
  readonly inFlight = new Set<string>();
  /** The URLs that wait or are in flight. */
  size = 0;
  /** Its share of `maxPages`: one page for each visit, and those kept for the next ones. */
  reserved = 0;
  timer: NodeJS.Timeout | undefined;
  readonly #table: UrlTable;
  readonly #levels: Level[] = [];

  constructor(name: string, table: UrlTable) {
    this.name = name;
    this.#table = table;
  }

  /** Files a URL under its depth. If it was filed under a greater one, that copy is dropped. */
  push(key: string, depth: number, end: 'front' | 'back'): void {
    let index = this.#levels.findLastIndex((level) => level.depth <= depth);
    if (this.#levels[index]?.depth !== depth) {
      this.#levels.splice(++index, 0, { depth, front: [], back: [] });
    }
    this.#levels[index][end].push(key);
  }

  /** The depth of the next URL, if one waits. */
  nextDepth(): number | undefined {
    while (this.#levels.length > 0) {
      const [level] = this.#levels;
      if (level.front.length === 0) [level.front, level.back] = [level.back.reverse(), []];
      const key = level.front.at(-1);
      if (key === undefined) this.#levels.shift();
      else if (this.#depthOf(key) === level.depth && !this.inFlight.has(key)) return level.depth;
      else level.front.pop();
    }
    return undefined;
  }

  /** Moves the URL that `nextDepth` found into flight. */
  take(): string {
    const key = this.#levels[0].front.pop() as string;
    this.inFlight.add(key);
    return key;
  }

  /** Ends a URL's flight. If it is to be asked for again, it comes first. */
  land(key: string): void {
    this.inFlight.delete(key);
    const link = this.#linkTo(key);
    if (link) this.push(key, link.depth, 'front');
  }

  isVisitingAbove(depth: number): boolean {
    for (const key of this.inFlight) if (this.#depthOf(key) < depth) return true;
    return false;
  }

  #depthOf(key: string): number {
    return this.#linkTo(key)?.depth ?? Infinity;
  }

  /** A key that the user's rule gave may have moved on to another host. */
  #linkTo(key: string): Link | undefined {
    const link = this.#table.queuedLink(key);
    return link?.trail && hostOf(link.trail.address) !== this.name ? undefined : link;
  }
}
