import { Collection } from '@discordjs/collection';
import { decodeText, messageOf } from '@skein/core';
import type { MethodData } from '../entities/types.js';
import type { SiteData } from '../entities/site.js';
import { setAliases } from '../partials/aliases.js';
import { createExternal, createPackage } from '../partials/create.js';
import { ScrapeCache } from '../partials/scrape-cache.js';
import type { PartialTypeData } from '../partials/types.js';
import { patchSite } from '../patchers/patch-site.js';
import { partFields, type SavedJavadocs, type SavedReference, type SavedType } from './format.js';
import { upgrade } from './upgrade.js';
import { badJson, validate } from './validate.js';

type Fields = Record<string, unknown>;

function parse(json: string | Uint8Array): unknown {
  try {
    return JSON.parse(typeof json === 'string' ? json.trim() : decodeText(json));
  } catch (cause) {
    throw badJson(messageOf(cause), cause);
  }
}

function loadParts({ aliases, ...entity }: Fields): Fields {
  for (const field of partFields) {
    const parts = entity[field];
    if (Array.isArray(parts))
      entity[field] = new Collection(
        parts.map((part: Fields) => [part.id ?? part.name, loadParts(part)]),
      );
  }
  if (entity.entityType === 'method' || entity.entityType === 'field') entity.inheritedFrom = null;
  if (aliases) setAliases(entity as unknown as MethodData, aliases as string[]);
  return entity;
}

function loadType(saved: SavedType, cache: ScrapeCache): PartialTypeData {
  const {
    package: packageName,
    extends: extended,
    implements: implemented,
    permits,
    ...type
  } = loadParts(saved);
  const toLinks = (references: unknown): unknown[] =>
    (references as SavedReference[]).map(({ qualifiedName, url, name }) =>
      createExternal(qualifiedName, url, name),
    );
  type.partialPackage = cache.partialPackages.get(saved.package);
  if (!type.partialPackage) throw badJson(`the package ${packageName} of ${saved.id} is missing`);
  if (extended)
    type.partialExtends =
      saved.entityType === 'interface' ? toLinks(extended) : (toLinks(extended)[0] ?? null);
  if (implemented) type.partialImplements = toLinks(implemented);
  if (permits) type.partialPermits = toLinks(permits);
  return type as unknown as PartialTypeData;
}

function addTo(cache: ScrapeCache, saved: SavedJavadocs, known: Set<string>): void {
  for (const { packages, ...module } of saved.modules) {
    const partial = cache.partialModules.ensure(module.id, () => ({
      ...module,
      partialPackages: [],
    }));
    partial.partialPackages.push(...packages);
  }
  for (const { relatedPackages, ...own } of saved.packages) {
    cache.partialPackages.ensure(own.name, () =>
      createPackage({ ...own, partialRelatedPackages: relatedPackages }),
    );
  }
  for (const type of saved.types) {
    if (!known.has(type.id)) cache.addType(loadType(type, cache));
    known.add(type.id);
  }
}

/**
 * Turns saved forms back into partials, which the patchers link as they do after a scrape. Where
 * two have an entity of one name, the first is kept.
 */
export function restoreSite(forms: SavedJavadocs[]): SiteData {
  const cache = new ScrapeCache();
  const known = new Set<string>();
  for (const saved of forms) addTo(cache, saved, known);
  return { ...patchSite(cache), problems: forms.flatMap(({ problems }) => problems) };
}

export function loadSite(json: unknown): SiteData {
  const saved = typeof json === 'string' || json instanceof Uint8Array ? parse(json) : json;
  validate(saved);
  return restoreSite([upgrade(saved)]);
}
