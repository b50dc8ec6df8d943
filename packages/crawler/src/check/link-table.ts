// What a link check has seen: who names which address, and what each address answered.
import { unescape } from 'node:querystring';
import type { CrawlProblem } from '../problem.js';
import { isHashRoute } from '../urls.js';

const MAX_REDIRECTS = 20;

/** An address that is broken, or of which that could not be told. */
export interface Finding extends CrawlProblem {
  isBroken: boolean;
  /** Every page that names it. */
  foundOn: string[];
}

/** What one address answered. With none of these fields, it works and is no HTML page. */
export interface Answer {
  status?: number;
  redirect?: URL;
  failure?: Pick<Finding, 'code' | 'message' | 'isBroken'>;
  /** `areAll`: no script can have added others. */
  anchors?: { names: ReadonlySet<string>; areAll: boolean };
}

interface Mentions {
  /** The first spelling that was met. */
  url: string;
  /** The pages that name it, by the fragment that they name, with its `#`. */
  pages: Map<string, string[]>;
}

/** HTML's "indicated part". A text directive and a route are for the browser and for scripts. */
function lacksAnchor(names: ReadonlySet<string>, hash: string): boolean {
  const name = hash.slice(1).split(':~:', 1)[0];
  if (/^(top|[/!]|!\/)?$/i.test(name) || isHashRoute(hash)) return false;
  return !names.has(name) && !names.has(unescape(name));
}

export class LinkTable {
  readonly #keyOf: (url: string) => string;
  readonly #mentions = new Map<string, Mentions>();
  readonly #answers = new Map<string, Answer>();

  /** `keyOf` gives spellings of one address, without its fragment, the same key. */
  constructor(keyOf: (url: string) => string) {
    this.#keyOf = keyOf;
  }

  /** How many addresses have been named. */
  get size(): number {
    return this.#mentions.size;
  }

  /** Notes that a page, or for a start none, names an address. Tells whether the address is new. */
  mention(url: string, hash: string, page?: string): boolean {
    const key = this.#keyOf(url);
    const known = this.#mentions.get(key);
    const mentions = known ?? { url, pages: new Map<string, string[]>() };
    const pages = mentions.pages.get(hash) ?? [];
    if (page !== undefined && pages.at(-1) !== page) pages.push(page);
    mentions.pages.set(hash, pages);
    this.#mentions.set(key, mentions);
    return !known;
  }

  answerOf(url: string): Answer | undefined {
    return this.#answers.get(this.#keyOf(url));
  }

  setAnswer(url: string, answer: Answer): void {
    this.#answers.set(this.#keyOf(url), answer);
  }

  /** What an address gives after its redirects. A redirect with a fragment leaves no anchor to check. */
  finalAnswerOf(url: string): Answer | undefined {
    let answer = this.answerOf(url);
    let keepsFragment = true;
    for (let hops = 0; answer?.redirect && hops < MAX_REDIRECTS; hops++) {
      keepsFragment &&= !answer.redirect.hash;
      answer = this.answerOf(answer.redirect.href);
    }
    if (answer?.redirect) {
      return { failure: { code: 'CRAWL_REDIRECT_LOOP', message: 'Redirect loop', isBroken: true } };
    }
    return keepsFragment || !answer ? answer : { ...answer, anchors: undefined };
  }

  /** In the order of their addresses. One that has no answer yet is unknown. */
  findings(): Finding[] {
    const all = [...this.#mentions.values()].flatMap((mentions) => this.#findingsOf(mentions));
    for (const { foundOn } of all) foundOn.sort();
    return all.sort((one, other) => (one.url < other.url ? -1 : 1));
  }

  #findingsOf({ url, pages }: Mentions): Finding[] {
    const unasked = { code: 'CRAWL_SKIPPED', message: 'It was not asked for', isBroken: false };
    const { status, failure, anchors }: Answer = this.finalAnswerOf(url) ?? { failure: unasked };
    if (failure)
      return [{ url, status, ...failure, foundOn: [...new Set([...pages.values()].flat())] }];
    if (!anchors) return [];
    const message = `The page has no such anchor${anchors.areAll ? '' : ', unless a script adds it'}`;
    const missing = { status, code: 'CRAWL_MISSING_ANCHOR', message, isBroken: anchors.areAll };
    return [...pages]
      .filter(([hash]) => lacksAnchor(anchors.names, hash))
      .map(([hash, foundOn]) => ({ url: url + hash, ...missing, foundOn }));
  }
}
