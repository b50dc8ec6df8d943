// Reads the forms of evse-config.json, with the files that it includes.

import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isRecord } from '@skein/core';
import { check } from '../checks.js';
import { OcppError } from '../errors.js';
import { inPlace, pathOf, readConfigFile, readConfigText } from './config-file.js';
import { checkFound, type ChargerEntry, type FoundEntry, type Group } from './entries.js';
import { readStationTable } from './station-table.js';

/** The stations that a file or an object describes. */
export interface EvseConfig {
  entries: ChargerEntry[];
  /** The richest form that it has: `envs`, `evses` or `evseIds`. `none` is no file at all. */
  source: 'hierarchical' | 'detailed' | 'simple' | 'none';
}

/** A JSON or CSV file, the content of such a JSON file, or a list of entries. */
export type ConfigSource = string | URL | readonly ChargerEntry[] | object;

export const DEFAULT_CONFIG_FILE = 'evse-config.json';

const MAX_FILES = 10_000;

/** The levels of `envs`: the key that lists each, and the field of an entry that names it. */
const LEVELS = [
  ['envs', 'environment'],
  ['companies', 'company'],
  ['locations', 'location'],
] as const;

/** A spreadsheet saves text with tabs as `.txt`, but such a file may hold JSON too. */
function isTable(file: string): boolean {
  if (/\.txt$/i.test(file)) return !/^\s*[[{]/.test(readConfigText(file));
  return /\.[ct]sv$/i.test(file);
}

function listIn(holder: Record<string, unknown>, name: string, path = name): unknown[] {
  const list = holder[name] ?? [];
  if (Array.isArray(list)) return list;
  throw check.invalid(path, 'a list', list);
}

/** Spaces around a name or an address in a file are never meant. */
function trimmed(entry: Record<string, unknown>): Record<string, unknown> {
  const trim = (value: unknown): unknown => (typeof value === 'string' ? value.trim() : value);
  return {
    ...entry,
    evseId: trim(entry.evseId),
    ...(entry.csmsUrl !== undefined && { csmsUrl: trim(entry.csmsUrl) }),
  };
}

/** Gathers the entries of one source and of all that it includes. */
class Gatherer {
  readonly #found: FoundEntry[] = [];
  readonly #bareIds: FoundEntry[] = [];
  readonly #files = new Set<string>();
  /** By their path, so that a file may name a group whose stations stand in another. */
  readonly #groups = new Map<string, Group>();
  readonly #locations = new Map<string, Group>();
  #source: EvseConfig['source'] = 'simple';

  readFile(file: string): void {
    if (this.#files.has(resolve(file))) return;
    if (this.#files.add(resolve(file)).size > MAX_FILES)
      throw check.invalid('includes', `${MAX_FILES} files at most`);
    if (!isTable(file)) return this.readContent(readConfigFile(file), file);
    for (const found of readStationTable(file)) this.#add(found, 'detailed');
  }

  readContent(content: unknown, file?: string): void {
    inPlace(file ?? 'The configuration', () => {
      const holder = isRecord(content) ? content : { evses: content };
      this.#readLevel(holder, 0, '', {}, file);
      this.#readEvses(holder, '', {}, file);
      for (const [index, id] of listIn(holder, 'evseIds').entries()) {
        const entry = trimmed({ evseId: Number.isSafeInteger(id) ? String(id) : id });
        this.#bareIds.push({ entry, file, path: `evseIds[${index}]` });
      }
      for (const [id, site] of Object.entries(isRecord(holder.locations) ? holder.locations : {}))
        this.#locations.set(id, { id, name: (site as Group | null)?.name });
      for (const included of check.textList('includes', holder.includes ?? []))
        this.readFile(
          isAbsolute(included)
            ? included
            : join(dirname(file ?? '.'), included.replaceAll('\\', '/')),
        );
    });
  }

  finish(): EvseConfig {
    const described = new Set<unknown>();
    for (const { entry } of this.#found) {
      if (!isRecord(entry)) continue;
      const location = this.#locations.get(entry.locationId as string);
      if (location) entry.location ??= location;
      described.add(entry.evseId);
    }
    const bare = this.#bareIds.filter(
      ({ entry }) => !described.has((entry as ChargerEntry).evseId),
    );
    return { entries: checkFound([...this.#found, ...bare]), source: this.#source };
  }

  #readLevel(
    holder: Record<string, unknown>,
    depth: number,
    path: string,
    groups: object,
    file?: string,
  ): void {
    const [key, field] = LEVELS[depth];
    for (const [id, value] of Object.entries(check.record(path + key, holder[key] ?? {}))) {
      const inner = `${path}${key}.${id}`;
      const content = check.record(inner, value);
      const group = this.#groups.get(inner) ?? { id };
      this.#groups.set(inner, group);
      if (typeof content.name === 'string') group.name = content.name;
      const within = { ...groups, [field]: group, ...(field === 'location' && { locationId: id }) };
      if (field !== 'location') this.#readLevel(content, depth + 1, `${inner}.`, within, file);
      this.#readEvses(content, `${inner}.`, within, file);
    }
  }

  #readEvses(holder: Record<string, unknown>, path: string, groups: object, file?: string): void {
    for (const [index, given] of listIn(holder, 'evses', `${path}evses`).entries()) {
      const entry = isRecord(given) ? { ...groups, ...trimmed(given) } : given;
      this.#add(
        { entry, file, path: `${path}evses[${index}]` },
        path ? 'hierarchical' : 'detailed',
      );
    }
  }

  #add(found: FoundEntry, source: 'hierarchical' | 'detailed'): void {
    this.#found.push(found);
    if (this.#source !== 'hierarchical') this.#source = source;
  }
}

/** What to call a source in a message. */
export function nameOfSource(source: ConfigSource): string {
  return typeof source === 'string' || source instanceof URL ? pathOf(source) : 'The configuration';
}

/** The checked entries of a source, of which there is at least one. */
export function readEvseConfig(source: ConfigSource): EvseConfig {
  const gatherer = new Gatherer();
  if (typeof source === 'string' || source instanceof URL) gatherer.readFile(pathOf(source));
  else gatherer.readContent(source);
  const config = gatherer.finish();
  if (config.entries.length > 0) return config;
  const message = `${nameOfSource(source)}: evses must be a list of one or more stations, unless evseIds or envs names some`;
  throw new OcppError('OCPP_INVALID_CONFIG', message, { field: 'evses' });
}

/**
 * Reads and checks the entries of a JSON or CSV file, and builds no station. With no argument it
 * reads `evse-config.json` in the working directory, and gives no entries if there is no such file.
 */
export async function loadEvseConfig(file?: string | URL): Promise<EvseConfig> {
  if (file === undefined && !existsSync(DEFAULT_CONFIG_FILE))
    return { entries: [], source: 'none' };
  const { entries, source } = readEvseConfig(file ?? DEFAULT_CONFIG_FILE);
  // The caller may change these, so they must not pass for checked.
  return { entries: entries.map((entry) => ({ ...entry })), source };
}
