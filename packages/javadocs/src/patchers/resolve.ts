// Turns the names of supertypes into links to them.
import { Collection } from '@discordjs/collection';
import { byId } from '../entities/collections.js';
import type { ExternalEntityData } from '../entities/parts.js';
import { createExternal } from '../partials/create.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';
import type { TypeReference } from '../partials/types.js';

export type Lookup<Type> = (qualifiedName: string) => Type | undefined;

/** The documented type, or else the one external object of that name. */
export function resolveType<Type>(
  reference: TypeReference,
  find: Lookup<Type>,
  cache: ScrapeCache,
): Type | ExternalEntityData {
  const isName = typeof reference === 'string';
  const name = isName ? reference : reference.id;
  return (
    find(name) ??
    cache.externals.ensure(name, () => (isName ? createExternal(name, '') : reference))
  );
}

export function resolveTypes<Type extends { id: string }>(
  references: TypeReference[],
  find: Lookup<Type>,
  cache: ScrapeCache,
): Collection<string, Type | ExternalEntityData> {
  return byId(references.map((reference) => resolveType(reference, find, cache)));
}

/**
 * Patches every partial, each after the supertypes that it asks `find` for, and keeps the
 * partials' order. A type that is its own ancestor, as stale pages can claim, is not found.
 */
export function patchInOrder<Partial, Type>(
  partials: Collection<string, Partial>,
  patch: (partial: Partial, find: Lookup<Type>) => Type,
): Collection<string, Type> {
  const patched = new Map<string, Type | undefined>();
  const find: Lookup<Type> = (name) => {
    const partial = partials.get(name);
    if (partial && !patched.has(name)) {
      patched.set(name, undefined);
      patched.set(name, patch(partial, find));
    }
    return patched.get(name);
  };
  return new Collection(partials.map((_, name) => [name, find(name)!]));
}
