import { Readable } from 'node:stream';
import { codingsOf, decompress } from './decompress.js';
import { HttpError } from './http-error.js';
import type { PendingResponse } from './types.js';

export interface BodyLimit {
  maxBodyBytes: number;
  truncate: boolean;
}

type Chunks = AsyncIterable<Buffer>;

function tooLarge(url: string, maxBodyBytes: number): HttpError {
  return new HttpError('HTTP_BODY_TOO_LARGE', url, `The body is larger than ${maxBodyBytes} bytes`);
}

async function* capped(source: Chunks, response: PendingResponse, limit: BodyLimit): Chunks {
  let left = limit.maxBodyBytes;
  for await (const chunk of source) {
    if (chunk.length > left) {
      if (!limit.truncate) throw tooLarge(response.url, limit.maxBodyBytes);
      response.truncated = true;
      return yield chunk.subarray(0, left);
    }
    left -= chunk.length;
    yield chunk;
  }
}

/** A response's body, decompressed and held to its limit. */
export function decodedBody(raw: Chunks, response: PendingResponse, limit: BodyLimit): Chunks {
  const codings = codingsOf(response);
  const declaredBytes = codings.length === 0 ? Number(response.headers['content-length']) : 0;
  if (declaredBytes > limit.maxBodyBytes && !limit.truncate) {
    throw tooLarge(response.url, limit.maxBodyBytes);
  }
  // Every layer is capped: a huge one in the middle could unpack to nothing, for a long time.
  const layerLimit = { maxBodyBytes: limit.maxBodyBytes + 2 ** 20, truncate: false };
  let chunks = raw;
  for (const [index, coding] of codings.entries()) {
    if (index > 0) chunks = capped(chunks, response, layerLimit);
    chunks = decompress(chunks, coding, response.url);
  }
  return capped(chunks, response, limit);
}

/** Turns chunks into what the caller gets, and calls `release` when it needs no more of them. */
export type BodyReader<Body> = (
  chunks: Chunks | Buffer[],
  release: () => void,
) => Body | Promise<Body>;

export const asBuffer: BodyReader<Buffer> = async (chunks, release) => {
  const parts: Buffer[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  release();
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
};

export const asStream: BodyReader<Readable> = (chunks, release) => {
  const stream = Readable.from(chunks, { objectMode: false });
  // A generator that waits for a silent server cannot be closed until its source is.
  const destroy = stream._destroy.bind(stream);
  stream._destroy = (error, done) => {
    release();
    destroy(error, () => done(error));
  };
  return stream;
};
