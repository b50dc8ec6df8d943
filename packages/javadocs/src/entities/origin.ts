import type { MemberData } from './members.js';
import type { TypeData } from './types.js';

/** Whether a type's own page documents this member, as it does an override. */
export function isDeclaredBy(type: TypeData, member: MemberData): boolean {
  if (!('inheritedFrom' in member) || !member.inheritedFrom) return true;
  return member.url[type.url.length] === '#' && member.url.startsWith(type.url);
}

function supertypeOf(member: MemberData | undefined): TypeData | null {
  return member && 'inheritedFrom' in member ? (member.inheritedFrom as TypeData | null) : null;
}

/**
 * The type that declares a copied member. There is none where Java does not pass the member on:
 * for a private one, and for an interface's static method.
 */
export function inheritedOrigin(member: MemberData): TypeData | undefined {
  if ('accessModifier' in member && member.accessModifier === 'private') return undefined;
  const isMethod = member.entityType === 'method';
  for (let type = supertypeOf(member); type;) {
    const original = (isMethod && 'methods' in type ? type.methods : type.fields).get(member.id);
    if (original && isDeclaredBy(type, original)) {
      const isStatic = isMethod && member.modifiers.includes('static');
      return isStatic && type.entityType === 'interface' ? undefined : type;
    }
    type = supertypeOf(original);
  }
  return undefined;
}
