// Which type declares a member.
import type { MemberData, TypeData } from './types.js';

export function setOwner<Member extends MemberData>(member: Member, owner: TypeData): Member {
  return Object.defineProperty(member, 'owner', { value: owner, configurable: true });
}

/** Whether a type's own page documents this member, as it does an override. */
export function isDeclaredBy(type: TypeData, member: MemberData): boolean {
  if (member.owner) return member.owner.id === type.id;
  // A user's copy of a member has lost its owner.
  if (!('inheritedFrom' in member) || !member.inheritedFrom) return true;
  return member.url.startsWith(`${type.url}#`);
}
