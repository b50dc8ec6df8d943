import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { codeOf, messageOf } from '../errors.js';
import { HttpError } from './http-error.js';
import type { Outgoing } from './outgoing.js';
import { joined } from './response-head.js';
import type { PendingResponse, ResponseHeaders } from './types.js';

const FORMAT_VERSION = 1;

/** A file is this as one line of JSON, then the decoded body. */
interface EntryHeader {
  version: number;
  headers: ResponseHeaders;
  variant: string;
  sha256: string;
}

export interface CacheEntry {
  headers: ResponseHeaders;
  body: Buffer;
}

const transportHeaders = /^(content-(encoding|length)|transfer-encoding|connection|keep-alive)$/;

function sha256(data: string | Buffer): string {
  return createHash('sha256').update(data).digest('hex');
}

function without(headers: ResponseHeaders, ...patterns: RegExp[]): ResponseHeaders {
  const isKept = (name: string): boolean => !patterns.some((pattern) => pattern.test(name));
  return Object.fromEntries(Object.entries(headers).filter(([name]) => isKept(name)));
}

/** Sums up the request headers on which the response depends. */
function variantOf(request: Outgoing, { vary }: ResponseHeaders): string {
  const names = [
    'authorization',
    ...joined(vary)
      .toLowerCase()
      .split(/[\s,]+/),
  ];
  return sha256(JSON.stringify(names.map((name) => request.headers[name])));
}

function parseEntry(file: Buffer, request: Outgoing): CacheEntry | undefined {
  const lineEnd = file.indexOf('\n');
  const body = file.subarray(lineEnd + 1);
  try {
    const { version, headers, ...sums }: EntryHeader = JSON.parse(
      file.toString('utf8', 0, lineEnd),
    );
    if (version !== FORMAT_VERSION || sums.sha256 !== sha256(body)) return undefined;
    return sums.variant === variantOf(request, headers) ? { headers, body } : undefined;
  } catch {
    return undefined;
  }
}

/** A caller who sends conditions or a range wants the server's own answer. */
export function isCacheable({ method, headers }: Outgoing): boolean {
  return method === 'GET' && !Object.keys(headers).some((name) => /^(if-|range$)/.test(name));
}

/** The request, asking only for a body that is newer than the entry's. */
export function conditional(request: Outgoing, { headers: stored }: CacheEntry): Outgoing {
  const headers = { ...request.headers };
  if (stored.etag) headers['if-none-match'] = joined(stored.etag);
  if (stored['last-modified']) headers['if-modified-since'] = joined(stored['last-modified']);
  return { ...request, headers };
}

/** The stored headers, brought up to date by those of a 304. */
export function refreshedHeaders(entry: CacheEntry, fresh: ResponseHeaders): ResponseHeaders {
  return { ...entry.headers, ...without(fresh, transportHeaders, /^content-type$/) };
}

/** Responses on disk, one file for each address. A damaged file counts as absent. */
export class DiskCache {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = resolve(folder);
  }

  async read(request: Outgoing): Promise<CacheEntry | undefined> {
    try {
      return parseEntry(await readFile(this.#pathOf(request)), request);
    } catch (cause) {
      if (codeOf(cause) === 'ENOENT') return undefined;
      const problem = `The cache in ${this.#folder} cannot be read: ${messageOf(cause)}`;
      throw new HttpError('HTTP_CACHE_UNUSABLE', request.url.href, problem, { cause });
    }
  }

  /** Passes a body on, and stores it if it arrives whole and can be revalidated. */
  async *keep(
    request: Outgoing,
    response: PendingResponse,
    chunks: AsyncIterable<Buffer>,
  ): AsyncIterable<Buffer> {
    const { status, headers } = response;
    const isForbidden = /no-store/i.test(joined(headers['cache-control'])) || headers.vary === '*';
    const hasValidator = headers.etag ?? headers['last-modified'];
    if (status !== 200 || isForbidden || !hasValidator) return yield* chunks;
    const parts: Buffer[] = [];
    for await (const chunk of chunks) {
      parts.push(chunk);
      yield chunk;
    }
    if (!response.truncated) await this.#write(request, headers, Buffer.concat(parts));
  }

  async #write(request: Outgoing, headers: ResponseHeaders, body: Buffer): Promise<void> {
    const header: EntryHeader = {
      version: FORMAT_VERSION,
      headers: without(headers, transportHeaders, /^set-cookie$/),
      variant: variantOf(request, headers),
      sha256: sha256(body),
    };
    const path = this.#pathOf(request);
    const temporary = `${path}.${randomUUID()}.tmp`;
    try {
      await mkdir(this.#folder, { recursive: true });
      await writeFile(temporary, [`${JSON.stringify(header)}\n`, body], { mode: 0o600 });
      await rename(temporary, path);
    } catch {
      // The caller has the response; a full disk only costs a later download.
      await rm(temporary, { force: true }).catch(() => {});
    }
  }

  #pathOf({ url }: Outgoing): string {
    return join(this.#folder, sha256(url.href.split('#', 1)[0]));
  }
}
