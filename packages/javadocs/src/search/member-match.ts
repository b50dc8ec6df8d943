// How well a member answers a query.
import type { SiteData } from '../entities/site.js';
import type { MemberData, TypeData } from '../entities/types.js';
import { ancestorsOf } from '../inheritance/ancestors.js';
import { type Bindings, erasedParameters, type Executable } from '../inheritance/erasure.js';
import { typesInKey } from '../java/member-key.js';
import { lastSegment } from '../java/type-names.js';
import { isSameName } from '../java/type-syntax.js';
import { dottedMatcher, type Name, nameMatcher, toName, toSegments } from './match.js';
import { plainType, type Query } from './query.js';

/** The score of a list of parameters that only starts like the member's. */
const PARTIAL_LIST = 0.8;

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
  readonly #site: SiteData;
  readonly #matchDotted: (segments: Name[]) => number;
  readonly #scoreOf = memoized((name) => this.matchName(toName(name)));
  readonly #plain = memoized(plainType);

  constructor(query: Query, site: SiteData) {
    this.#site = site;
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
    let isNamed = isComplete && types.length === member.parameters.size;
    // `add()` is also how people write a method with any parameters.
    let startsAlike = true;
    let index = 0;
    for (const { type } of member.parameters.values()) {
      if (index === types.length || !(isNamed || startsAlike)) break;
      const [shown, wanted] = [this.#plain(type), types[index]];
      isNamed &&= shown === wanted || this.#isOtherSpelling(wanted, member, index, holder);
      startsAlike &&= lastSegment(shown).startsWith(lastSegment(wanted));
      index++;
    }
    return isNamed ? 1 : startsAlike ? PARTIAL_LIST : 0;
  }

  /**
   * A parameter's type may be written qualified. For a type variable, `{@link}` has its erasure,
   * and a caller has what it stands for in the type that inherits the method.
   */
  #isOtherSpelling(wanted: string, member: Executable, index: number, holder: TypeData): boolean {
    const inKey = typesInKey(member.id)[index] ?? '';
    if (isSameName(this.#plain(inKey), wanted)) return true;
    if (!/^[A-Z][^.]*$/.test(inKey)) return false;
    const owner = member.owner ?? holder;
    const isErasure = (bindings?: Bindings): boolean =>
      isSameName(this.#plain(erasedParameters(member, owner, bindings)[index]), wanted);
    return isErasure() || (owner !== holder && isErasure(this.#bindingsOf(owner, holder)));
  }

  #bindingsOf(owner: TypeData, holder: TypeData): Bindings | undefined {
    if (holder.entityType === 'annotationInterface') return undefined;
    const { classes, interfaces } = this.#site;
    const ancestors = ancestorsOf(holder, (name) => interfaces.get(name) ?? classes.get(name));
    return ancestors.find(({ type }) => type === owner)?.bindings;
  }
}
