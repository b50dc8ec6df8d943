import type { Attempt } from '../fetch/requester.js';
import { followRedirect, type Trail } from '../fetch/trail.js';
import { originOf } from '../urls.js';
import type { CrawlParts } from './parts.js';

/** What one process remembers of the redirects that it has met. */
export class Redirects {
  readonly #parts: CrawlParts;
  readonly #permanent = new Map<string, string>();
  readonly #warnedOrigins = new Set<string>();

  constructor(parts: CrawlParts) {
    this.#parts = parts;
  }

  /** Notes a permanent redirect, so that another one which leads to it costs no request. */
  remember({ address, request }: Trail, next: Trail): void {
    if (!request && !next.cookieSet) this.#permanent.set(address, next.address);
  }

  /** The attempt that asking for the trail's address would come to, if that is known. */
  recall(trail: Trail): Attempt | undefined {
    const { address: url, via, cookieSet, request } = trail;
    const target = via.length > 0 && !cookieSet && !request && this.#permanent.get(url);
    if (!target) return undefined;
    const head = { url, status: 301, headers: {}, location: new URL(target) };
    const next = followRedirect(trail, head, this.#parts.rules.keepsRoutes);
    return { kind: 'redirect', trail: next, isPermanent: true };
  }

  /** Says, once for each origin, that a start has led to where its credentials do not go. */
  warnOfCredentials(start: string, target: string): void {
    const { client, events } = this.#parts;
    const origin = originOf(target);
    const names = client.withheldCredentials(originOf(start), origin);
    if (names.length === 0 || this.#warnedOrigins.has(origin)) return;
    this.#warnedOrigins.add(origin);
    const message = `${start} redirects to ${origin}, which is not sent ${names.join(' and ')}; to send it there, start from that address`;
    events.emit('crawl:warning', { url: target, message, code: 'CRAWL_CREDENTIALS_WITHHELD' });
  }
}
