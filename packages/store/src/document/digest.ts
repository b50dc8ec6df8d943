import { crc32 } from 'node:zlib';
import { canonical } from '../json/canonical.js';
import { compact } from '../json/layout.js';
import { Char } from '../json/tokens.js';
import type { Node } from './node.js';
import { render } from './patches.js';

/** A longer value is not read for its digest, so that replacing or removing it stays cheap. */
export const MAX_DIGESTED_LENGTH = 1024 * 1024;
/** A value that had a digest may have grown this much by being spelled another way. */
const MAX_COMPARED_LENGTH = 16 * MAX_DIGESTED_LENGTH;

/**
 * Identifies a value however it is spelled: a number as itself, and anything else as `#` and a
 * checksum. It is -1 for no value, and `null` for one too large to tell. Journals of version 1
 * have a number instead, the checksum of the value's spelling. Part of the journal's format.
 */
export type Digest = string | number | null;
export const ABSENT = -1;

export function digestOfJson(json: string): string {
  const value = canonical(json);
  const opener = value.charCodeAt(0);
  return opener <= Char.Nine && opener !== Char.Quote ? value : `#${crc32(value).toString(36)}`;
}

export function digestOf(node: Node | undefined): Digest {
  if (!node) return ABSENT;
  return node.weight > MAX_DIGESTED_LENGTH ? null : digestOfJson(render(node));
}

/** Stands for the array that a push goes onto, without reading it. */
export function digestOfLength(array: Node): string {
  return `[${array.length}`;
}

export function hasDigest(node: Node | undefined, digest: Digest): boolean {
  if (!node || digest === ABSENT || digest === null) return !node && digest === ABSENT;
  if (typeof digest === 'string' && digest.startsWith('[')) {
    return node.isArray && digestOfLength(node) === digest;
  }
  if (node.span.end - node.span.start > MAX_COMPARED_LENGTH) return false;
  const json = render(node);
  if (typeof digest === 'string') return digestOfJson(json) === digest;
  // An edit may only have respelled what JavaScript wrote.
  return [compact(json), JSON.stringify(JSON.parse(json))].some((text) => crc32(text) === digest);
}

/** Whether a node holds this value; `undefined` stands for none. */
export function hasValue(node: Node | undefined, json: string | undefined): boolean {
  if (!node || json === undefined) return !node && json === undefined;
  const limit = Math.max(MAX_COMPARED_LENGTH, 4 * json.length);
  return node.span.end - node.span.start <= limit && canonical(render(node)) === canonical(json);
}

/** A digest as JSON. It holds nothing that needs an escape. */
export function digestJson(digest: Digest): string {
  return typeof digest === 'string' ? `"${digest}"` : String(digest);
}
