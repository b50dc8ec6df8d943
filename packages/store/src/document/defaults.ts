import { isPlainObject } from '../json/encode.js';
import { store } from './changes.js';
import type { Document } from './document.js';
import { follow, nodeAt } from './places.js';

/**
 * Adds the keys of `defaults`, at any depth, that the data lacks, and says whether it lacked any.
 * It goes only into objects, and replaces nothing.
 */
export function fillDefaults(document: Document, defaults: object, at: string[] = []): boolean {
  if (!document.find(at)?.isObject) return false;
  let hasFilled = false;
  for (const [key, value] of Object.entries(defaults)) {
    const keyPath = [...at, key];
    const place = follow(document, keyPath);
    if (!nodeAt(place)) store(document, place, JSON.stringify(value));
    else if (!isPlainObject(value) || !fillDefaults(document, value, keyPath)) continue;
    hasFilled = true;
  }
  return hasFilled;
}
