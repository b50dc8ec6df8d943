import { crc32 } from 'node:zlib';
import { compact } from '../json/layout.js';
import type { Node } from './node.js';
import { render } from './patches.js';

/** A longer value is not read for its digest, so that replacing or removing it stays cheap. */
const MAX_DIGESTED_LENGTH = 1024 * 1024;

/** Identifies a value: a checksum, -1 for no value, or `null` for one too large to tell. */
export type Digest = number | null;
export const ABSENT = -1;

export function digestOf(node: Node | undefined): Digest {
  if (!node) return ABSENT;
  if (node.span.end - node.span.start > MAX_DIGESTED_LENGTH) return null;
  const json = render(node);
  return crc32(/^[[{]/.test(json) ? compact(json) : json);
}
