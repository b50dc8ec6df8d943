// How well a member answers a query.
import type { ConstructorData, MemberData, MethodData, TypeData } from '../entities/types.js';
import { erasedParameters } from '../inheritance/erasure.js';
import { typesInKey } from '../java/member-key.js';
import { isSameName } from '../java/type-syntax.js';
import { dottedMatcher, type Name, nameMatcher, toName, toSegments } from './match.js';
import { plainType, type Query } from './query.js';

/** The score of a list of parameters that only starts like the member's. */
const PARTIAL_LIST = 0.8;

function lastSegment(type: string): string {
  return type.slice(type.lastIndexOf('.') + 1);
}

function memoized<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

export class MemberMatcher {
  /** The score of a name that is not a constructor's. */
  readonly matchName: (name: Name) => number;
  readonly #query: Query;
  readonly #matchDotted: (segments: Name[]) => number;
  readonly #scoreOf = memoized((name) => this.matchName(toName(name)));
  readonly #plain = memoized(plainType);

  constructor(query: Query) {
    this.#query = query;
    this.matchName = query.member ? nameMatcher(query.member) : () => 0.5;
    this.#matchDotted = dottedMatcher(query.member);
  }

  /** A constructor answers to `new` and `<init>`, as well as to its type's name. */
  scoreName({ entityType, name }: MemberData): number {
    if (entityType !== 'constructor' || !this.#query.member) return this.#scoreOf(name);
    if (this.#query.member === '<init>' || this.#query.member === 'new') return 1;
    if (!this.#query.isMember) return 0;
    return name.includes('.') ? this.#matchDotted(toSegments(name)) : this.#scoreOf(name);
  }

  /** 1 where the query names this overload, or has no list of parameters. */
  scoreParameters(member: MemberData, holder: TypeData): number {
    if (!this.#query.parameters) return 1;
    if (!('parameters' in member)) return member.entityType === 'annotationElement' ? 1 : 0;
    const { types, isComplete } = this.#query.parameters;
    if (types.length > member.parameters.size) return 0;
    const shown = member.parameters.map(({ type }) => this.#plain(type));
    if (isComplete && types.length === shown.length && this.#isNamed(member, holder, shown))
      return 1;
    // `add()` is also how people write a method with any parameters.
    const startsAlike = types.every((type, index) =>
      lastSegment(shown[index]).startsWith(lastSegment(type)),
    );
    return startsAlike ? PARTIAL_LIST : 0;
  }

  #isNamed(member: MethodData | ConstructorData, holder: TypeData, shown: string[]): boolean {
    const inKey = typesInKey(member.id);
    return this.#query.parameters!.types.every((type, index) => {
      if (type === shown[index] || isSameName(this.#plain(inKey[index] ?? ''), type)) return true;
      // `{@link}` has the erasure where the page shows a type variable.
      const isVariable = /^[A-Z][^.]*$/.test(inKey[index] ?? '');
      return (
        isVariable &&
        isSameName(this.#plain(erasedParameters(member, member.owner ?? holder)[index]), type)
      );
    });
  }
}
