import { Collection } from '@discordjs/collection';
import type { MethodTypeParameterData, ObjectTypeParameterData } from '../entities/parts.js';
import { parseTypeParameters } from '../java/declarations.js';
import type { Tags } from '../strategies/tags.js';

type TypeParameter = MethodTypeParameterData | ObjectTypeParameterData;

export function toTypeParameters<Data extends TypeParameter>(
  entityType: Data['entityType'],
  list: string,
  tags: Tags,
): Collection<string, Data> {
  const typeParameters = new Collection<string, Data>();
  if (!list) return typeParameters;
  parseTypeParameters(list).forEach(({ name, bound, signature }) => {
    const description = tags.descriptionOf('typeParameters', name);
    typeParameters.set(name, {
      entityType,
      id: name,
      name,
      signature,
      description,
      extends: bound,
    } as Data);
  });
  return typeParameters;
}
