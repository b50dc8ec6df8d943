// The names by which headings and lists call an entity.
import type { EntityData } from '../entities/types.js';

/** An entity's name within its type: `add(int, E)`. That of a type is qualified. */
export function labelOf(entity: EntityData): string {
  if (entity.entityType === 'methodReturn') return entity.type;
  if ('parameters' in entity)
    return `${entity.name}(${entity.parameters.map(({ type }) => type).join(', ')})`;
  return 'qualifiedName' in entity ? entity.qualifiedName : entity.name || '(unnamed)';
}

/** The same, and for a member after the name of the type that declares it. */
export function fullLabelOf(entity: EntityData): string {
  return 'owner' in entity && entity.owner
    ? `${entity.owner.id}#${labelOf(entity)}`
    : labelOf(entity);
}
