import { fieldError } from '../errors.js';
import { canonicalScalar, mayHoldLongInteger } from './canonical.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

function isLongInteger(token: string): boolean {
  return /^-?\d{16,}(\.0+)?$/.test(token);
}

/**
 * Gives the integers past 2^53 their digits back in `json`, which was computed from a parsed copy
 * of `original`. It refuses where two of them have become one number.
 */
export function restoreLongIntegers(
  json: string,
  original: string,
  keyPath: readonly string[],
): string {
  if (!mayHoldLongInteger(original)) return json;
  const exact = new Map<string, Set<string>>();
  for (const [token] of original.matchAll(STRING_OR_NUMBER)) {
    if (!isLongInteger(token)) continue;
    const rounded = String(Number(token));
    exact.set(rounded, (exact.get(rounded) ?? new Set<string>()).add(canonicalScalar(token)));
  }
  return json.replace(STRING_OR_NUMBER, (token) => {
    const [digits = token, other] = exact.get(token) ?? [];
    if (other === undefined) return digits;
    const reason = `a copy cannot tell ${digits} from ${other}; use a collection or a key path`;
    throw fieldError('STORE_INEXACT', keyPath, reason);
  });
}
