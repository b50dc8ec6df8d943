import { Collection } from '@discordjs/collection';
import type { MemberData } from './members.js';
import type { PackageData, TypeData } from './types.js';

export function byId<Entity extends { id: string }>(
  entities: Iterable<Entity>,
): Collection<string, Entity> {
  const collection = new Collection<string, Entity>();
  for (const entity of entities) collection.set(entity.id, entity);
  return collection;
}

/** The types of a package or a site. */
export function typesOf(
  holder: Pick<PackageData, 'interfaces' | 'classes' | 'records' | 'enums' | 'annotations'>,
): TypeData[] {
  const { interfaces, classes, records, enums, annotations } = holder;
  return [interfaces, classes, records, enums, annotations].flatMap((types): TypeData[] => [
    ...types.values(),
  ]);
}

/** Every member of a type, inherited ones too. */
export function* membersOf(type: TypeData): Generator<MemberData> {
  if ('constants' in type) yield* type.constants.values();
  if ('elements' in type) yield* type.elements.values();
  yield* type.fields.values();
  if ('constructors' in type) yield* type.constructors.values();
  if ('methods' in type) yield* type.methods.values();
}
