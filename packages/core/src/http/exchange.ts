import { Readable } from 'node:stream';
import type { Dispatcher } from 'undici';
import { codeOf } from '../errors.js';
import { onAbort } from '../time/abort.js';
import { longestTimerMs } from '../time/sleep.js';
import { HttpError, transportError } from './http-error.js';
import type { Outgoing } from './outgoing.js';
import type { Pools } from './pools.js';
import type { ResponseHeaders } from './types.js';

export interface RawResponse {
  status: number;
  headers: ResponseHeaders;
  body: Readable;
}

const unwanted = new Error('The body is not wanted');

/** With a proxy, these are about the proxy, since it alone is connected to. */
const unreachable = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/;

/** One request and its response as it is on the wire, under one deadline. */
export function exchange(
  pools: Pools,
  outgoing: Outgoing,
  timeoutMs: number,
  signals: readonly (AbortSignal | undefined)[],
): Promise<RawResponse> {
  const { url, method, headers, body: requestBody } = outgoing;
  const startedAt = performance.now();
  return new Promise((resolve, reject) => {
    for (const signal of signals) signal?.throwIfAborted();
    const { origin, href } = url;
    const pool = pools.acquire(origin);
    let controller: Dispatcher.DispatchController | undefined;
    let body: Readable | undefined;
    let unsent = true;
    let ended = false;

    function end(): boolean {
      if (ended) return false;
      ended = true;
      clearTimeout(deadline);
      for (const stop of stops) stop();
      if (unsent) pools.retire(pool);
      pools.release(pool);
      return true;
    }

    function fail(reason: Error): void {
      if (!end()) return;
      controller?.abort(unwanted);
      if (body) body.destroy(reason);
      else reject(reason);
    }

    function tryNextRoute(): void {
      end();
      const leftMs = Math.max(1, Math.round(startedAt + timeoutMs - performance.now()));
      resolve(exchange(pools, outgoing, leftMs, signals));
    }

    function expire(): void {
      if (unsent) pools.rest(pool);
      const problem = `Timed out: no ${unsent ? 'connection' : 'whole response'} in ${timeoutMs} ms`;
      fail(new HttpError('HTTP_TIMEOUT', href, problem, { unsent }));
    }

    const deadline = setTimeout(expire, Math.min(timeoutMs, longestTimerMs));
    const stops = signals.map((signal) => onAbort(signal, () => fail(signal?.reason)));

    // `search` is empty for a bare "?", which is part of the address all the same.
    const path = href.slice(origin.length).split('#', 1)[0];
    const request = { origin, path, method, headers: { ...headers }, body: requestBody };
    pool.dispatcher.dispatch(request, {
      onRequestStart(started) {
        controller = started;
        unsent = false;
        if (ended) started.abort(unwanted);
      },
      onResponseStart(flow, status, responseHeaders) {
        if (status < 200) return;
        body = new Readable({
          highWaterMark: 256 * 1024,
          read: () => ended || flow.resume(),
          destroy(error, done) {
            if (end()) flow.abort(unwanted);
            done(error);
          },
        });
        // It can fail before its reader has come, who still finds the error on it.
        body.on('error', () => {});
        resolve({ status, headers: responseHeaders, body });
      },
      onResponseData(flow, chunk) {
        if (!body?.push(chunk)) flow.pause();
      },
      onResponseEnd() {
        if (end()) body?.push(null);
      },
      onResponseError(_flow, error) {
        controller = undefined;
        if (ended) return;
        if (unsent && unreachable.test(codeOf(error) ?? '') && pools.rest(pool)) tryNextRoute();
        else fail(transportError(error, href, { unsent, answered: body !== undefined }));
      },
    });
  });
}
