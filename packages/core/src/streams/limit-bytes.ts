import { Transform } from 'node:stream';
import { SkeinError } from '../errors.js';
import { check } from '../options/option-checks.js';

/**
 * Passes bytes on, and fails with `STREAM_TOO_LARGE` once there are more than `maxBytes`.
 *
 * @example
 * await pipeline(download, limitBytes(50_000_000), file);
 */
export function limitBytes(maxBytes: number): Transform {
  let left = check.number('maxBytes', maxBytes);
  return new Transform({
    transform(chunk: Buffer, _encoding, done) {
      left -= chunk.length;
      if (left >= 0) done(null, chunk);
      else done(new SkeinError('STREAM_TOO_LARGE', `The data is larger than ${maxBytes} bytes`));
    },
  });
}
