import { isUtf8 } from 'node:buffer';
import { decodeText } from '@skein/core';

const MAX_CRAWL_DELAY_MS = 86_400_000;

/** What a robots.txt says to one crawler. */
export interface RobotsGroup {
  rules: { allow: boolean; pattern: string }[];
  crawlDelayMs?: number;
  sitemaps: string[];
}

/** The name by which a robots.txt addresses this user agent. */
export function productToken(userAgent: string): string {
  const named = /compatible;\s*([\w-]+)/i.exec(userAgent) ?? /([\w-]+)/.exec(userAgent);
  return named?.[1].toLowerCase() ?? '*';
}

function decodeLine(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : latin1;
}

/** The file's text. A line that is not UTF-8 is read as Latin-1, and costs no other line. */
export function decodeRobots(bytes: Uint8Array, truncated: boolean): string {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch {
    text = Buffer.from(bytes)
      .toString('latin1')
      .replace(/[^\r\n]+/g, decodeLine);
  }
  // Half a rule would match more than the whole one.
  return truncated
    ? text.slice(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'), 0))
    : text;
}

function* records(text: string): Generator<[key: string, value: string]> {
  for (const line of text.split(/[\r\n]+/)) {
    const [record] = line.split('#', 1);
    const colon = record.indexOf(':');
    if (colon < 0) continue;
    // A copy, because a slice that is kept would keep the whole file in memory.
    const value = Buffer.from(record.slice(colon + 1).trim()).toString();
    yield [record.slice(0, colon).trim().toLowerCase(), value];
  }
}

function delayMsOf(seconds: string): number | undefined {
  const ms = Number(seconds) * 1000;
  return seconds && ms >= 0 ? Math.min(ms, MAX_CRAWL_DELAY_MS) : undefined;
}

/** Merges the groups that name `token`, or else those for `*` (RFC 9309 2.2.1). */
export function parseRobots(text: string, token: string): RobotsGroup {
  const sitemaps: string[] = [];
  const groups = new Map<string, RobotsGroup>();
  // Only a rule ends a run of User-agent lines, but a Crawl-delay is meant for the agents that
  // stand right above it.
  const ruleTargets = new Set<RobotsGroup>();
  const delayTargets = new Set<RobotsGroup>();
  let afterRule = false;
  let afterDelay = false;

  for (const [key, value] of records(text)) {
    if (key === 'user-agent') {
      if (afterRule) ruleTargets.clear();
      if (afterRule || afterDelay) delayTargets.clear();
      afterRule = afterDelay = false;
      const name = /^(\*(?!\S)|[\w-]+)/.exec(value)?.[0].toLowerCase();
      if (name !== token && name !== '*') continue;
      const group = groups.get(name) ?? { rules: [], sitemaps };
      groups.set(name, group);
      ruleTargets.add(group);
      delayTargets.add(group);
    } else if (key === 'allow' || key === 'disallow') {
      afterRule = true;
      if (!value) continue;
      for (const group of ruleTargets) group.rules.push({ allow: key === 'allow', pattern: value });
    } else if (key === 'crawl-delay') {
      afterDelay = true;
      for (const group of delayTargets) group.crawlDelayMs ??= delayMsOf(value);
    } else if (key === 'sitemap' && value) {
      sitemaps.push(value);
    }
  }
  return groups.get(token) ?? groups.get('*') ?? { rules: [], sitemaps };
}
