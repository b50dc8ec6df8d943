import type { ExternalEntityData } from '../entities/parts.js';
import type { ClassData, EnumData, InterfaceData, RecordData } from '../entities/types.js';
import { outerTypeOf, parseType } from '../java/type-syntax.js';
import { bind, type Bindings, unbound } from './erasure.js';

export type Supertype = ClassData | InterfaceData;
export type Heir = Supertype | RecordData | EnumData;
export type FindSupertype = (qualifiedName: string) => Supertype | undefined;

/** A documented supertype, direct or not, as one of its subtypes sees it. */
export interface Ancestor {
  type: Supertype;
  bindings: Bindings;
  /** The subtype's nearest documented supertype on the way to this one. */
  via: Supertype;
}

function directSupertypesOf(type: Heir): (Supertype | ExternalEntityData)[] {
  if (type.entityType === 'interface') return [...type.extends.values()];
  const superclass = type.entityType !== 'enum' && type.extends;
  return [...(superclass ? [superclass] : []), ...type.implements.values()];
}

/**
 * A type's documented supertypes, each once, depth first. Those that its page lists come last,
 * since the page does not always give their type arguments in the type's own terms.
 */
export function ancestorsOf(heir: Heir, find: FindSupertype): Ancestor[] {
  const ancestors = new Map<string, Ancestor>();
  function climb(type: Heir, bindings: Bindings, via?: Supertype): void {
    const listed = new Map(type.supertypes?.map((written) => [parseType(written).name, written]));
    const bindingsOf = (supertype: Supertype): Bindings => {
      const written = listed.get(supertype.id) ?? supertype.id;
      const own = bind(supertype, parseType(written).arguments, type, bindings);
      // An inner class also uses the variables of the class around it.
      const outer = outerTypeOf(written);
      const around = outer && find(outer.name);
      return around ? new Map([...bind(around, outer.arguments, type, bindings), ...own]) : own;
    };
    const visit = (supertype: Supertype | ExternalEntityData | undefined): void => {
      if (!supertype || supertype.entityType === 'externalObject') return;
      if (supertype.id === heir.id || ancestors.has(supertype.id)) return;
      const bound = bindingsOf(supertype);
      ancestors.set(supertype.id, { type: supertype, bindings: bound, via: via ?? supertype });
      climb(supertype, bound, via ?? supertype);
    };
    directSupertypesOf(type).forEach(visit);
    for (const name of listed.keys()) if (!ancestors.has(name)) visit(find(name));
  }
  climb(heir, unbound);
  return [...ancestors.values()];
}
