import { hasLeftGate, type Redirect } from '../fetch/cookie-gate.js';
import type { Attempt } from '../fetch/requester.js';
import { closesLoop, followRedirect, linkOf, type Trail, urlOf } from '../fetch/trail.js';
import type { FrontierEntry, Outcome } from '../frontier/frontier.js';
import { storedKey } from '../url-key.js';
import { normalizeEscapes, originOf } from '../urls.js';
import type { CrawlParts } from './parts.js';

/** A site may have a gate of its own for each page, and none of those is met twice. */
const MAX_GATES = 1000;

function withoutQuery(url: string): string {
  return url.split('?', 1)[0];
}

/** Follows a crawl's redirects, and remembers the permanent ones and the gates. */
export class Redirects {
  readonly #parts: CrawlParts;
  readonly #permanent = new Map<string, string>();
  readonly #gates = new Set<string>();
  readonly #warnedOrigins = new Set<string>();

  constructor(parts: CrawlParts) {
    this.#parts = parts;
    parts.notes.watch('gate ', (url) => this.#gates.add(url));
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

  /** Whether a trail is on its way through a known gate, for which only `exclude` holds. */
  isAtGate(trail: Trail): boolean {
    if (!trail.turnedAway) return false;
    const url = urlOf(trail);
    return this.#gates.has(withoutQuery(url)) && !this.#parts.boundary.scope.excludes(url);
  }

  /** What becomes of an entry that has redirected. A start's redirects may lead anywhere. */
  follow({ url, foundOn }: FrontierEntry, redirect: Redirect, isFromStart: boolean): Outcome {
    const { boundary, client } = this.#parts;
    const { trail, isPermanent } = redirect;
    const target = urlOf(trail);
    this.#remember(url, redirect, isFromStart);
    if (isFromStart) this.#warnOfCredentials(normalizeEscapes(linkOf(trail)), target);
    else if (!this.isAtGate(trail) && !boundary.admits(target, foundOn)) return { kind: 'skipped' };
    const isLoop = closesLoop(trail);
    // A server may insist on its own spelling of the address that it was asked for.
    const isRespelled = trail.via.some((address) => normalizeEscapes(address) === target);
    return {
      kind: 'redirected',
      target,
      trail,
      spare: isLoop ? undefined : (redirect.secondTry ?? this.#withOwnKey(redirect)),
      mayRevisit: !isLoop && (!isPermanent || trail.cookieSet || isRespelled),
      closesLoop: isLoop,
      keepsPlace: client.isDueSoon(target),
    };
  }

  #remember(url: string, { trail, isPermanent }: Redirect, isFromStart: boolean): void {
    const { boundary, notes } = this.#parts;
    if (isPermanent) {
      if (trail.request || trail.cookieSet) return;
      return void this.#permanent.set(trail.via.at(-1) as string, trail.address);
    }
    // A start's login may go through another site, which sets no cookie for this one.
    const isLogin = trail.cookieSet || (isFromStart && !boundary.scope.has(url));
    const isReturn = trail.via.length === 0;
    const isGate = isReturn || (isLogin && hasLeftGate(trail));
    if (!isGate || this.#gates.size >= MAX_GATES) return;
    this.#gates.add(withoutQuery(url));
    notes.set(`gate ${withoutQuery(url)}`, true);
  }

  /** A gate lets each link through anew, and a request's label and data are its own. */
  #withOwnKey({ trail, isPermanent }: Redirect): Trail | undefined {
    const { request, turnedAway } = trail;
    const isOwn = request ? !request.key && (!isPermanent || turnedAway) : this.isAtGate(trail);
    return isOwn ? { ...trail, key: storedKey(`${linkOf(trail)} ${urlOf(trail)}`) } : undefined;
  }

  /** Says, once for each origin, that a start has led to where its credentials do not go. */
  #warnOfCredentials(start: string, target: string): void {
    const { client, events } = this.#parts;
    const origin = originOf(target);
    const names = client.withheldCredentials(originOf(start), origin);
    if (names.length === 0 || this.#warnedOrigins.has(origin)) return;
    this.#warnedOrigins.add(origin);
    const message = `${start} redirects to ${origin}, which is not sent ${names.join(' and ')}; to send it there, start from that address`;
    events.emit('crawl:warning', { url: target, message, code: 'CRAWL_CREDENTIALS_WITHHELD' });
  }
}
