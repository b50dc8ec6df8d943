// The `$` that a fetcher hands on, and the ways to read its page without loading cheerio.
import { type CheerioAPI, load } from 'cheerio/slim';
import type { Document } from 'domhandler';
import { parsePage } from './parse.js';

/** Without this, cheerio's slim build writes every letter beyond ASCII as a reference. */
export const cheerioOptions = { xml: { xmlMode: false, encodeEntities: 'utf8' } } as const;

/**
 * A page that is parsed, and loaded into cheerio, only when needed. Each `load` defines a class,
 * which V8 keeps, and the page with it, until a full collection. The default strategies walk nodes
 * and never need one.
 */
class LazyPage {
  abridge: ((bytes: Buffer) => Buffer) | undefined;
  readonly #bytes: Buffer;
  readonly #charset: string | undefined;
  readonly #answers = new Map<object, unknown>();
  #source: string | undefined;
  #whole: Document | undefined;
  #abridged: Document | undefined;
  #loaded: CheerioAPI | undefined;

  constructor(bytes: Buffer, charset: string | undefined) {
    this.#bytes = bytes;
    this.#charset = charset;
  }

  get document(): Document {
    if (this.#whole || !this.abridge) return this.#wholeDocument();
    return (this.#abridged ??= parsePage(this.abridge(this.#bytes), this.#charset));
  }

  get source(): string {
    return (this.#source ??= this.#bytes.toString('latin1'));
  }

  /** A page of the same bytes that nobody has changed. */
  get pristine(): CheerioAPI {
    return lazyCheerio(this.#bytes, this.#charset);
  }

  get $(): CheerioAPI {
    return (this.#loaded ??= load(this.#wholeDocument(), cheerioOptions));
  }

  /** Nobody can change an abridged page, so what was read from it stays true. */
  answer<Answer>(question: () => Answer, key: object): Answer {
    if (this.#whole || !this.abridge) return question();
    if (!this.#answers.has(key)) this.#answers.set(key, question());
    return this.#answers.get(key) as Answer;
  }

  #wholeDocument(): Document {
    return (this.#whole ??= parsePage(this.#bytes, this.#charset));
  }
}

// Not a WeakMap, whose entries also outlive the quick collections.
const pageKey = Symbol('page');

function lazyPageOf($: CheerioAPI): LazyPage | undefined {
  return Reflect.get($, pageKey);
}

/** A `$` for a page's bytes, which costs nothing before its first use. */
export function lazyCheerio(bytes: Buffer, charset: string | undefined): CheerioAPI {
  const page = new LazyPage(bytes, charset);
  return new Proxy((() => {}) as unknown as CheerioAPI, {
    apply: (_, self, parameters) => Reflect.apply(page.$, self, parameters),
    get: (_, key) => (key === pageKey ? page : Reflect.get(page.$, key)),
    set: (_, key, value) => Reflect.set(page.$, key, value),
    has: (_, key) => key in page.$,
  });
}

/** Lets `documentOf` parse only what `abridge` leaves, for as long as `$` itself is not used. */
export function allowAbridging($: CheerioAPI, abridge: (bytes: Buffer) => Buffer): void {
  const page = lazyPageOf($);
  if (page) page.abridge = abridge;
}

export function documentOf($: CheerioAPI): Document {
  return lazyPageOf($)?.document ?? $.root()[0];
}

/** A page's markup as it came, for a quick scan of its ASCII; `undefined` from a user's parser. */
export function sourceOf($: CheerioAPI): string | undefined {
  return lazyPageOf($)?.source;
}

/** The page as it came, before a user's fetcher changed it, where that is known. */
export function asItCame($: CheerioAPI): CheerioAPI {
  return lazyPageOf($)?.pristine ?? $;
}

/** Runs `read` once for a page and a key, where that cannot change its answer. */
export function onceFor<Answer>($: CheerioAPI, key: object, read: () => Answer): Answer {
  const page = lazyPageOf($);
  return page ? page.answer(read, key) : read();
}

export function oncePerPage<Answer>(read: ($: CheerioAPI) => Answer): ($: CheerioAPI) => Answer {
  return ($) => onceFor($, read, () => read($));
}
