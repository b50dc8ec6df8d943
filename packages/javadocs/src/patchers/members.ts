// Gives a linked type its members, own and inherited.
import { groupBy, type MemberHolder, membersOf } from '../entities/collections.js';
import { setOwner } from '../entities/origin.js';
import type { TypeData } from '../entities/types.js';
import type { FindSupertype } from '../inheritance/ancestors.js';
import { inherit } from '../inheritance/inherit.js';
import { lastSegment } from '../java/type-names.js';
import { isSameName, parseType } from '../java/type-syntax.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';
import type { PartialTypeData } from '../partials/types.js';

const typesBySimpleName = new WeakMap<ScrapeCache, Map<string, PartialTypeData[]>>();

/** By the partials, since a return type need not be linked yet. */
function isSubtype(cache: ScrapeCache, name: string, supertypeName: string): boolean {
  if (!typesBySimpleName.has(cache))
    typesBySimpleName.set(
      cache,
      groupBy(cache.types(), ({ id }) => lastSegment(id)),
    );
  const reached = new Set([name]);
  for (const each of reached) {
    if (isSameName(each, supertypeName)) return true;
    for (const { id, supertypes = [] } of typesBySimpleName.get(cache)!.get(lastSegment(each)) ??
      [])
      if (isSameName(id, each))
        for (const supertype of supertypes) reached.add(parseType(supertype).name);
  }
  return false;
}

/** Makes a freshly linked type the owner of its members, and adds those that it inherits. */
export function withMembers<Type extends TypeData>(
  linked: Type,
  cache: ScrapeCache,
  find: FindSupertype,
): Type {
  const type: TypeData = linked;
  // Copies, so that the partial's members stay as its page told them.
  const holder: MemberHolder = type;
  holder.fields = holder.fields.mapValues((field) => ({ ...field }));
  if (holder.methods) holder.methods = holder.methods.mapValues((method) => ({ ...method }));
  for (const member of membersOf(type)) setOwner(member, type);
  if (type.entityType !== 'annotationInterface')
    inherit(type, { find, isSubtype: (name, supertype) => isSubtype(cache, name, supertype) });
  return linked;
}
