import type { Attempt } from '../fetch/requester.js';
import { followRedirect, linkOf, type Trail, urlOf } from '../fetch/trail.js';
import { storedKey } from '../url-key.js';
import { originOf } from '../urls.js';
import type { CrawlParts } from './parts.js';

/** A site may have a gate of its own for each page, and none of those is met twice. */
const MAX_GATES = 1000;

/** What a crawl remembers of the redirects that it has met. */
export class Redirects {
  readonly #parts: CrawlParts;
  readonly #permanent = new Map<string, string>();
  readonly #gates = new Set<string>();
  readonly #warnedOrigins = new Set<string>();

  constructor(parts: CrawlParts) {
    this.#parts = parts;
    parts.notes.watch('gate ', (url) => this.#gates.add(url));
  }

  /** Notes a gate, or a permanent redirect, so that another which leads to it costs no request. */
  remember(from: Trail, { trail, isPermanent, isGate }: Attempt & { kind: 'redirect' }): void {
    if (from.request?.key) return;
    if (isPermanent && !from.request && !trail.cookieSet) {
      this.#permanent.set(from.address, trail.address);
    }
    if (isGate && this.#gates.size < MAX_GATES) {
      this.#gates.add(urlOf(from));
      this.#parts.notes.set(`gate ${urlOf(from)}`, true);
    }
  }

  /**
   * The trail under a key of its own, where it must not end because the crawl has met its target:
   * a gate lets each link through anew, and a request's label and data are its own.
   */
  spareOf(trail: Trail, isPermanent: boolean): Trail | undefined {
    const target = urlOf(trail);
    const isDiverted = !isPermanent || trail.turnedAway !== undefined;
    const isOwn = trail.request ? !trail.request.key : this.#gates.has(target);
    if (!isDiverted || !isOwn) return undefined;
    return { ...trail, key: storedKey(`${linkOf(trail)} ${target}`) };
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
