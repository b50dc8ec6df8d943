// Each page is rendered in a fresh context, so what a browser would cache between them is kept here.
import type { ResponseHeaders } from '@skein/core';

const MAX_BYTES = 64 * 2 ** 20;
const BYTES_FOR_HEADERS = 2048;
/** For what states no lifetime, RFC 9111 4.2.2 leaves the choice to the cache. */
const HEURISTIC_LIFETIME_MS = 600_000;
const cacheableStatuses = new Set([200, 203, 204, 301, 308, 404, 410]);

export interface ResourceRequest {
  url: URL;
  method: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  /** A script, a style sheet or an application's shell, as opposed to data. */
  isCode: boolean;
  /** Headers that the answer may depend on, whether or not its `Vary` says so. */
  varies?: string;
}

export interface Resource {
  status: number;
  headers: ResponseHeaders;
  body: Uint8Array;
}

/** Asks the server, with these further headers. */
type Send = (conditions: Record<string, string>) => Promise<Resource>;

interface Entry extends Resource {
  variant: string;
  freshUntil: number;
}

const textOf = (value: ResponseHeaders[string]): string => [value ?? []].flat().join(', ');

/** What is guessed of a script's lifetime does not hold for the same address as data. */
const keyOf = ({ url, isCode }: ResourceRequest): string => `${isCode} ${url.href}`;

function variantOf(request: ResourceRequest, { vary }: ResponseHeaders): string {
  const names = `authorization ${request.varies ?? ''} ${textOf(vary)}`
    .toLowerCase()
    .split(/[\s,]+/);
  return JSON.stringify(names.map((name) => request.headers[name]));
}

function lifetimeMs({ status, headers }: Resource, isCode: boolean): number {
  const control = textOf(headers['cache-control'] ?? headers.pragma);
  if (/no-cache/i.test(control)) return 0;
  const maxAge = /\bmax-age\s*=\s*"?(-?\d+)/i.exec(control)?.[1];
  if (maxAge) return (Number(maxAge) - (Number(headers.age) || 0)) * 1000;
  if (headers.expires !== undefined) {
    return (
      Date.parse(textOf(headers.expires)) - (Date.parse(textOf(headers.date)) || Date.now()) || 0
    );
  }
  const isFile = isCode || headers['last-modified'] !== undefined;
  const mayGuess = isFile && cacheableStatuses.has(status) && !/must-revalidate/i.test(control);
  return mayGuess ? HEURISTIC_LIFETIME_MS : 0;
}

function conditionsOf({
  etag,
  'last-modified': modified,
}: ResponseHeaders): Record<string, string> {
  return {
    ...(etag && { 'if-none-match': textOf(etag) }),
    ...(modified && { 'if-modified-since': textOf(modified) }),
  };
}

/** A script that sends conditions or a range, or forbids caches, wants the server's own answer. */
function bypassesCache({ headers }: ResourceRequest): boolean {
  return Object.keys(headers).some((name) => /^(if-.*|range|cache-control|pragma)$/.test(name));
}

/** One crawl's private HTTP cache in memory. Past its size, what was used longest ago leaves. */
export class ResourceCache {
  readonly #entries = new Map<string, Entry>();
  readonly #underWay = new Map<string, Promise<unknown>>();
  #bytes = 0;

  async fetch(request: ResourceRequest, send: Send): Promise<Resource> {
    const key = keyOf(request);
    if (request.method !== 'GET' || bypassesCache(request)) {
      if (!['GET', 'HEAD', 'OPTIONS'].includes(request.method)) this.#remove(key);
      return send({});
    }
    // Tabs that open together all ask for the same files.
    if (this.#underWay.has(key)) await this.#underWay.get(key);
    let entry = this.#entries.get(key);
    if (entry && entry.variant !== variantOf(request, entry.headers)) entry = undefined;
    if (entry && entry.freshUntil > performance.now()) {
      this.#put(key, entry);
      return entry;
    }
    const asking = this.#ask(request, entry, send);
    const forget = (): boolean => this.#underWay.delete(key);
    this.#underWay.set(key, asking.then(forget, forget));
    return asking;
  }

  async #ask(request: ResourceRequest, stale: Entry | undefined, send: Send): Promise<Resource> {
    let resource = await send(stale ? conditionsOf(stale.headers) : {});
    if (stale && resource.status === 304) {
      resource = { ...stale, headers: { ...stale.headers, ...resource.headers } };
    }
    const { 'set-cookie': _cookies, ...headers } = resource.headers;
    const freshMs = lifetimeMs(resource, request.isCode);
    const canRevalidate = resource.status === 200 && Object.keys(conditionsOf(headers)).length > 0;
    const isForbidden =
      /no-store/i.test(textOf(headers['cache-control'])) ||
      textOf(headers.vary).includes('*') ||
      (resource.status >= 400 && !cacheableStatuses.has(resource.status));
    this.#remove(keyOf(request));
    if (!isForbidden && (freshMs > 0 || canRevalidate)) {
      const [variant, freshUntil] = [variantOf(request, headers), performance.now() + freshMs];
      this.#put(keyOf(request), { ...resource, headers, variant, freshUntil });
    }
    return resource;
  }

  #put(key: string, entry: Entry): void {
    this.#remove(key);
    this.#entries.set(key, entry);
    this.#bytes += entry.body.length + BYTES_FOR_HEADERS;
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= MAX_BYTES) break;
      this.#remove(oldest);
    }
  }

  #remove(key: string): void {
    const entry = this.#entries.get(key);
    if (entry) this.#bytes -= entry.body.length + BYTES_FOR_HEADERS;
    this.#entries.delete(key);
  }
}
