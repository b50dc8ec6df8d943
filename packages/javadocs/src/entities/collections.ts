// Lists and groups the types of a site and the members of a type.
import { Collection } from '@discordjs/collection';
import type { MemberData, PackageData, TypeData } from './types.js';

export function byId<Entity extends { id: string }>(
  entities: Iterable<Entity>,
): Collection<string, Entity> {
  const collection = new Collection<string, Entity>();
  for (const entity of entities) collection.set(entity.id, entity);
  return collection;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The types of a package or a site. */
export function typesOf(
  holder: Pick<PackageData, 'interfaces' | 'classes' | 'records' | 'enums' | 'annotations'>,
): TypeData[] {
  const { interfaces, classes, records, enums, annotations } = holder;
  const all: TypeData[] = [];
  for (const types of [interfaces, classes, records, enums, annotations])
    for (const type of types.values()) all.push(type);
  return all;
}

type Members = Collection<string, MemberData>;

/** A type, or its partial. */
export interface MemberHolder {
  constants?: Members;
  elements?: Members;
  fields: Members;
  constructors?: Members;
  methods?: Members;
}

/** The Collections of a type's members, in the order of its page. */
export function memberCollectionsOf(type: MemberHolder): Members[] {
  const { constants, elements, fields, constructors, methods } = type;
  return [constants, elements, fields, constructors, methods].filter((each) => !!each);
}

/** Every member of a type, inherited ones too. */
export function membersOf(type: MemberHolder): MemberData[] {
  const members: MemberData[] = [];
  for (const collection of memberCollectionsOf(type))
    for (const member of collection.values()) members.push(member);
  return members;
}
