import { Writable } from 'node:stream';
import { messageOf } from '@skein/core';
import { sleepOn, spanOn, type Clock } from '../clock.js';
import { OcppError } from '../errors.js';
import { ftpDownload, ftpUpload } from './ftp.js';
import { httpDownload, httpUpload } from './http.js';
import {
  ForbiddenLocation,
  MAX_IMAGE_BYTES,
  parseLocation,
  type TransferRules,
} from './location.js';

const MAX_RETRIES = 100;
const DEFAULT_RETRY_INTERVAL_S = 30;

export interface Retries {
  retries?: number;
  retryInterval?: number;
}

function isFtp({ protocol }: URL): boolean {
  return protocol.startsWith('ftp');
}

/** Streams a file past `onChunk`, and keeps none of it. */
export function download(
  location: string,
  rules: TransferRules,
  onChunk?: (chunk: Buffer) => void,
): Promise<void> {
  const url = parseLocation(location, rules);
  let bytes = 0;
  const sink = new Writable({
    write(chunk: Buffer, _encoding, done) {
      bytes += chunk.length;
      onChunk?.(chunk);
      done(bytes > MAX_IMAGE_BYTES ? new Error(`the file exceeds ${MAX_IMAGE_BYTES} bytes`) : null);
    },
  });
  return (isFtp(url) ? ftpDownload : httpDownload)(url, sink, rules);
}

/** `location` is a directory. */
export function upload(
  location: string,
  fileName: string,
  content: string,
  rules: TransferRules,
): Promise<void> {
  const url = parseLocation(location, rules);
  return (isFtp(url) ? ftpUpload : httpUpload)(url, fileName, content, rules);
}

/** Makes 1 + `retries` attempts, and tells whether one succeeded. Rejects only when aborted. */
export async function withRetries(
  what: string,
  { retries = 0, retryInterval = DEFAULT_RETRY_INTERVAL_S }: Retries,
  host: { readonly clock: Clock; warn(error: OcppError): void },
  signal: AbortSignal,
  attempt: () => Promise<void>,
): Promise<boolean> {
  for (let left = Math.min(retries, MAX_RETRIES); ; left--) {
    try {
      await attempt();
      signal.throwIfAborted();
      return true;
    } catch (cause) {
      signal.throwIfAborted();
      host.warn(
        new OcppError('OCPP_TRANSFER_FAILED', `${what} failed: ${messageOf(cause)}`, { cause }),
      );
      if (left <= 0 || cause instanceof ForbiddenLocation) return false;
    }
    await sleepOn(host.clock, spanOn(host.clock, retryInterval), signal);
  }
}
