import { optionOrTwin } from '@skein/core';
import { version } from '../package.json';
import { check } from './option-checks.js';

/** The settings that are also environment variables. */
export interface CrawlerConfig {
  /** The deepest page; a start is depth 1. Also `RECURSION_LIMIT`. Default: 3. */
  MAX_DEPTH: number;
  /** How many pages are processed. Also `MAX_PAGES_LIMIT`. Default: 3. */
  MAX_PAGES: number;
  /** The gap between requests to a host whose robots.txt names none. Default: 1,000. */
  CRAWL_DELAY_MS: number;
  /** The most requests to one host at once. Default: 1. */
  MAX_CONCURRENCY_PER_HOST: number;
  /** How long a robots.txt is kept. Default: 24 hours. */
  ROBOTS_CACHE_TTL_MS: number;
}

/** The camelCase twins of the upper-case settings. Where both are given, the upper-case one wins. */
export interface ConfigTwins {
  /** The deepest page; a start is depth 1. Default: `config.MAX_DEPTH`, which is 3. */
  maxDepth?: number;
  /** How many pages are processed. Default: `config.MAX_PAGES`, which is 3. */
  maxPages?: number;
  /** The gap between requests to a host whose robots.txt names none. Default: 1,000. */
  crawlDelayMs?: number;
  /** The most requests to one host at once. Default: 1. */
  maxConcurrencyPerHost?: number;
  /** How long a robots.txt is kept. Default: 24 hours. */
  robotsCacheTtlMs?: number;
}

type Name = keyof CrawlerConfig;

interface Setting {
  standard: number;
  alias?: string;
  kind: 'integer' | 'ms';
  min: number;
}

const settings: Record<Name, Setting> = {
  MAX_DEPTH: { standard: 3, alias: 'RECURSION_LIMIT', kind: 'integer', min: 0 },
  MAX_PAGES: { standard: 3, alias: 'MAX_PAGES_LIMIT', kind: 'integer', min: 0 },
  CRAWL_DELAY_MS: { standard: 1000, kind: 'ms', min: 0 },
  MAX_CONCURRENCY_PER_HOST: { standard: 1, kind: 'integer', min: 1 },
  ROBOTS_CACHE_TTL_MS: { standard: 86_400_000, kind: 'ms', min: 0 },
};

// Importing must not throw, so a bad variable is reported by the first crawler that would use it.
const badVariables = new Map<Name, unknown>();

function variableOf(name: Name): string | undefined {
  return [name, settings[name].alias ?? name].find((variable) => process.env[variable]?.trim());
}

export function isSetInEnvironment(name: Name): boolean {
  return variableOf(name) !== undefined;
}

function fromEnvironment(name: Name): number {
  const { standard, kind, min } = settings[name];
  const variable = variableOf(name);
  if (!variable) return standard;
  const text = process.env[variable];
  try {
    const value = Number.isNaN(Number(text)) ? text : Number(text);
    return check[kind](`The environment variable ${variable}`, value, { min });
  } catch (error) {
    badVariables.set(name, error);
    return standard;
  }
}

/** The defaults of every crawler, read from the environment on import. */
export const config: CrawlerConfig = {
  MAX_DEPTH: fromEnvironment('MAX_DEPTH'),
  MAX_PAGES: fromEnvironment('MAX_PAGES'),
  CRAWL_DELAY_MS: fromEnvironment('CRAWL_DELAY_MS'),
  MAX_CONCURRENCY_PER_HOST: fromEnvironment('MAX_CONCURRENCY_PER_HOST'),
  ROBOTS_CACHE_TTL_MS: fromEnvironment('ROBOTS_CACHE_TTL_MS'),
};

/** How long a robots.txt is kept, as `config` had it on import. */
export const ROBOTS_CACHE_TTL_MS: number = config.ROBOTS_CACHE_TTL_MS;

/** It begins with the token by which a robots.txt addresses this crawler. */
export const CRAWLER_USER_AGENT: string = `skein-crawler/${version.split('.', 2).join('.')}`;

/** One crawler's value of a setting. */
export function settingOf(setting: Name, options: Partial<CrawlerConfig> & ConfigTwins): number {
  const { name, value } = optionOrTwin(options, setting);
  if (value === undefined && badVariables.has(setting)) throw badVariables.get(setting);
  const { kind, min } = settings[setting];
  return check[kind](name, value ?? config[setting], { min });
}
