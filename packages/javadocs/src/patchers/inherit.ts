import { Collection } from '@discordjs/collection';
import type { FieldData, MethodData } from '../entities/members.js';
import type { ExternalEntityData } from '../entities/parts.js';
import type { ClassData, InterfaceData } from '../entities/types.js';
import { aliasesOf } from '../partials/aliases.js';

interface Members<Supertype> {
  methods: Collection<string, MethodData<Supertype | null>>;
  fields: Collection<string, FieldData<Supertype | null>>;
}

function merge<Member extends MethodData | FieldData, Supertype>(
  own: Collection<string, Member>,
  sources: [Supertype, Collection<string, Member>][],
  otherKeysOf: (member: Member) => string[] | undefined,
): Collection<string, Member> {
  const merged = new Collection<string, Member>();
  const byOtherKey = new Map<string, Member>();
  let added = own.map((member) => ({ ...member }));
  for (const member of added) merged.set(member.id, member);
  for (const [supertype, members] of sources) {
    // Only now, since the members of one supertype never override each other.
    for (const member of added)
      for (const key of otherKeysOf(member) ?? []) byOtherKey.set(key, member);
    added = [];
    const find = (key: string): Member | undefined => {
      const found = merged.get(key) ?? byOtherKey.get(key);
      return found?.inheritedFrom === supertype && !own.has(found.id) ? undefined : found;
    };
    for (const member of members.values()) {
      const known = find(member.id) ?? otherKeysOf(member)?.map(find).find(Boolean);
      if (known) {
        known.inheritedFrom ??= supertype;
      } else {
        const copy = { ...member };
        copy.inheritedFrom = supertype;
        merged.set(copy.id, copy);
        added.push(copy);
      }
    }
  }
  return merged;
}

/** A type's own members, then copies of those of its documented supertypes that it lacks. */
export function inherit<Supertype extends ClassData | InterfaceData>(
  own: Members<Supertype>,
  supertypes: Iterable<Supertype | ExternalEntityData | null>,
): Members<Supertype> {
  const documented = [...supertypes].filter(
    (type): type is Supertype => !!type && type.entityType !== 'externalObject',
  );
  return {
    methods: merge<MethodData, Supertype>(
      own.methods,
      documented.map((type) => [type, type.methods]),
      aliasesOf,
    ),
    fields: merge<FieldData, Supertype>(
      own.fields,
      documented.map((type) => [type, type.fields]),
      () => undefined,
    ),
  } as Members<Supertype>;
}
