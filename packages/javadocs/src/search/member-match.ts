// How well a member answers a query.
import type { MemberData, TypeData } from '../entities/types.js';
import { erasedParameters } from '../inheritance/erasure.js';
import { typesInKey } from '../java/member-key.js';
import { isSameName } from '../java/type-syntax.js';
import { dottedMatcher, type Name, nameMatcher, toName, toSegments } from './match.js';
import { plainType, type Query } from './query.js';

function lastSegment(type: string): string {
  return type.slice(type.lastIndexOf('.') + 1);
}

/** 1 where the list names this overload, less where it only starts like it. */
export function matchParameters(
  member: MemberData,
  holder: TypeData,
  { parameters }: Query,
): number {
  if (!parameters) return 1;
  if (!('parameters' in member)) return member.entityType === 'annotationElement' ? 1 : 0;
  const { types, isComplete } = parameters;
  if (types.length > member.parameters.size) return 0;
  // `add()` is also how people write a method with any parameters.
  if (types.length === 0) return isComplete && member.parameters.size === 0 ? 1 : 0.8;
  const shown = member.parameters.map(({ type }) => plainType(type));
  if (isComplete && types.length === shown.length) {
    // `{@link}` has the erasure where the page shows a type variable.
    const spellings = [typesInKey(member.id), erasedParameters(member, member.owner ?? holder)];
    const isNamed = (type: string, index: number): boolean =>
      type === shown[index] ||
      spellings.some((each) => isSameName(plainType(each[index] ?? ''), type));
    if (types.every(isNamed)) return 1;
  }
  return types.every((type, index) => lastSegment(shown[index]).startsWith(lastSegment(type)))
    ? 0.8
    : 0;
}

/** Scores members by name. A constructor answers to `new`, `<init>` and its type's name. */
export class MemberMatcher {
  readonly #query: Query;
  readonly #matchName: (name: Name) => number;
  readonly #matchDotted: (segments: Name[]) => number;
  readonly #scores = new Map<string, number>();

  constructor(query: Query) {
    this.#query = query;
    this.#matchName = query.member ? nameMatcher(query.member) : () => 0.5;
    this.#matchDotted = dottedMatcher(query.member);
  }

  get wantsConstructors(): boolean {
    return this.#query.member === '<init>' || this.#query.member === 'new';
  }

  /** No member of this name scores more, unless constructors are wanted. */
  bestFor(name: Name): number {
    return name.text.includes('.')
      ? this.#matchDotted(toSegments(name.text))
      : this.#matchName(name);
  }

  score({ entityType, name }: MemberData): number {
    if (entityType === 'constructor' && this.#query.member) {
      if (this.wantsConstructors) return 1;
      if (!this.#query.isMember) return 0;
    }
    let score = this.#scores.get(name);
    if (score === undefined) this.#scores.set(name, (score = this.bestFor(toName(name))));
    return score;
  }
}
