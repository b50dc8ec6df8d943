// What version 1 lacks. Whatever can be worked out from the rest is; the other fields are empty.
import type { NodeContent, Remarks } from '../entities/parts.js';
import { summaryOf } from '../entities/summary.js';
import { objectName } from '../inheritance/erasure.js';
import { splitList } from '../java/brackets.js';
import { type Clause, findClause } from '../java/declarations.js';
import { parseType } from '../java/type-syntax.js';
import type { SavedJavadocs, SavedReference, SavedType } from './format.js';

type Commented = Remarks & { description: NodeContent | null };

function withRemarks<Entity extends Commented>(entity: Entity): Entity {
  const { deprecation = null, preview = null, since = null, see = [], notes = [] } = entity;
  const summary = entity.summary ?? summaryOf(entity.description);
  return { ...entity, summary, deprecation, preview, since, see, notes };
}

/** The names come from the links, and the type arguments, by simple name, from the signature. */
function namedIn(signature: string, clause: Clause, references: SavedReference[]): string[] {
  const span = findClause(signature, clause);
  const written = span ? splitList(signature.slice(span.start, span.end)) : [];
  return references.map(({ qualifiedName }, index) => {
    const types = parseType(written[index] ?? '').arguments;
    return types.length > 0 ? `${qualifiedName}<${types.join()}>` : qualifiedName;
  });
}

function supertypesOf(type: SavedType): string[] {
  const { entityType, signature, id } = type;
  const supertypes = [
    ...(entityType === 'enum' ? [`java.lang.Enum<${id}>`] : []),
    ...('extends' in type ? namedIn(signature, 'extends', type.extends) : []),
    ...('implements' in type ? namedIn(signature, 'implements', type.implements) : []),
  ];
  const isClass = 'implements' in type && id !== objectName;
  return [...new Set(isClass ? [...supertypes, objectName] : supertypes)];
}

function upgradeType(type: SavedType): SavedType {
  const upgraded: Record<string, unknown> = {
    ...withRemarks(type),
    supertypes: supertypesOf(type),
  };
  for (const field of ['constants', 'elements', 'constructors', 'methods']) {
    if (field in type) upgraded[field] = (upgraded[field] as Commented[]).map(withRemarks);
  }
  upgraded.fields = type.fields.map((field) => ({ ...withRemarks(field), constantValue: null }));
  return upgraded as SavedType;
}

export function upgrade(saved: SavedJavadocs): SavedJavadocs {
  if (saved.version !== 1) return saved;
  return {
    ...saved,
    version: 2,
    modules: saved.modules.map(withRemarks),
    packages: saved.packages.map(withRemarks),
    types: saved.types.map(upgradeType),
  };
}
