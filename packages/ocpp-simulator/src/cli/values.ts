import { numberOption } from '@skein/core';
import { startMsOf } from '../clock.js';
import { OcppError } from '../errors.js';
import type { Shard } from '../fleet/roster.js';
import type { Range } from '../fleet/session-plan.js';

type Parser<Value> = (text: string) => Value;

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

function invalid(flag: string, form: string, text: string): OcppError {
  return new OcppError('OCPP_INVALID_OPTION', `${flag} takes ${form}, not "${text}"`);
}

/** Milliseconds, from `90s`, `1.5m` or `1h30m`. A bare number means seconds. */
export function durationOption(flag: string): Parser<number> {
  return (text) => {
    const spelled = text
      .trim()
      .toLowerCase()
      .replace(/^[\d.]+$/, '$&s');
    const parts = [...spelled.matchAll(/(\d+(?:\.\d+)?) ?(ms|s|m|h|d)/gy)];
    if (!spelled || parts.map(([part]) => part).join('') !== spelled) {
      throw invalid(flag, 'a time such as 30s, 5m or 1h30m', text);
    }
    return parts.reduce((sum, [, amount, unit]) => sum + Number(amount) * UNIT_MS[unit], 0);
  };
}

/** One value, or two with a dash between them. */
export function rangeOption(flag: string, parse: Parser<number>): Parser<Range> {
  return (text) => {
    const [min, max = min, ...extra] = text.split('-').map(parse);
    if (extra.length > 0 || min > max) throw invalid(flag, 'a value, or low-high', text);
    // In "5-10m" the 5 would silently mean seconds.
    if (/^[\d.]*[1-9][\d.]*-.*[a-z]/i.test(text))
      throw invalid(flag, 'a unit on both bounds', text);
    return [min, max];
  };
}

/** Milliseconds since 1970, from a time or from a distance to now such as `-6h` or `6h ago`. */
export function parseStartAt(text: string): number {
  const distance = /^-(.+)$|^(.+) ago$/.exec(text.trim());
  return startMsOf(
    '--start-at',
    distance ? Date.now() - durationOption('--start-at')(distance[1] ?? distance[2]) : text,
  );
}

export function parseShard(text: string): Shard {
  const parts = /^(\d+)\/(\d+)$/.exec(text.trim());
  if (!parts) throw invalid('--shard', 'i/n, such as 0/4', text);
  return { index: Number(parts[1]), count: Number(parts[2]) };
}

export function parseList(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

export const parsePort = numberOption('--port', { integer: true, max: 65_535 });
