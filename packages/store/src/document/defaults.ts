import { isPlainObject } from '../json/encode.js';
import { put } from './changes.js';
import type { Document } from './document.js';
import { follow, nodeAt } from './places.js';

/**
 * Adds the keys of `defaults`, at any depth, that the data lacks, and gives the changes as JSON.
 * It goes only into objects, and replaces nothing.
 */
export function fillDefaults(document: Document, defaults: object, at: string[] = []): string[] {
  if (!document.find(at)?.isObject) return [];
  return Object.entries(defaults).flatMap(([key, value]) => {
    const keyPath = [...at, key];
    const place = follow(document, keyPath);
    if (!nodeAt(place)) return put(document, place, JSON.stringify(value));
    return isPlainObject(value) ? fillDefaults(document, value, keyPath) : [];
  });
}
