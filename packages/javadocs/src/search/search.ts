import { membersOf, typesOf } from '../entities/collections.js';
import type { MemberData } from '../entities/members.js';
import { inheritedOrigin, isDeclaredBy } from '../entities/origin.js';
import type { SiteData } from '../entities/site.js';
import type { ModuleData, PackageData, TypeData } from '../entities/types.js';
import { JavadocsError } from '../errors.js';
import { splitList } from '../java/brackets.js';
import { matchDotted, matchName } from './match.js';

export interface SearchOptions {
  /** The most results. Default: 25. */
  limit?: number;
}

export interface SearchResult {
  entity: ModuleData | PackageData | TypeData | MemberData;
  /** The type in which a member was found; otherwise null. */
  owner: TypeData | null;
  /** Such as `java.util.List#add(E)`. As a query it finds this result first. */
  reference: string;
  /** Above 0, and at most 1. */
  score: number;
}

interface Query {
  text: string;
  type: string;
  member: string;
  /** Whether `#` or brackets say that only members are wanted. */
  isMember: boolean;
  parameters?: { types: string[]; isComplete: boolean };
}

/** `java.util.List<E>[]` and `List...` both become `list[]`. */
function simpleType(type: string): string {
  const plain = type
    .replace(/<.*>/, '')
    .replace('...', '[]')
    .replace(/ (?=\[)/g, '')
    .split(' ')[0];
  return plain.slice(plain.lastIndexOf('.') + 1).toLowerCase();
}

function parseQuery(text: string): Query {
  const open = text.indexOf('(');
  const name = (open < 0 ? text : text.slice(0, open))
    .replace(/(?<=\w)<.*>/, '')
    .trim()
    .replace(/\s*(?:::|#)\s*|\s+/, '#');
  const cut = name.includes('#') ? name.indexOf('#') : name.lastIndexOf('.');
  const query: Query = {
    text,
    type: name.slice(0, Math.max(cut, 0)),
    member: name.slice(cut + 1),
    isMember: open >= 0 || name.includes('#'),
  };
  if (open < 0) return query;
  const types = splitList(text.slice(open + 1).replace(/\)$/, '')).map(simpleType);
  return { ...query, parameters: { types, isComplete: text.endsWith(')') } };
}

function matchParameters(member: MemberData, { parameters }: Query): number {
  if (!parameters) return 1;
  if (!('parameters' in member)) return member.entityType === 'annotationElement' ? 1 : 0;
  const { types, isComplete } = parameters;
  const inKey = splitList(member.id.slice(member.id.indexOf('(') + 1, -1)).map(simpleType);
  const shown = member.parameters.map(({ type }) => simpleType(type));
  if (
    isComplete &&
    types.length === shown.length &&
    types.every((type, index) => type === shown[index] || type === inKey[index])
  )
    return 1;
  // `add()` is also how people write a method with any parameters.
  return types.every((type, index) => shown[index]?.startsWith(type)) ? 0.8 : 0;
}

function matchMember(member: MemberData, query: Query): number {
  if (!query.member) return 0.5;
  if (member.entityType !== 'constructor') return matchName(member.name, query.member);
  if (query.member === '<init>' || query.member === 'new') return 1;
  return query.isMember ? matchDotted(member.name, query.member) : 0;
}

function* matchingMembers(type: TypeData, query: Query): Generator<SearchResult> {
  const typeScore = query.type ? matchDotted(type.id, query.type) : 1;
  if (typeScore === 0) return;
  // A bare name finds a type before a member, and a member only where it is declared.
  const weight = typeScore * (query.isMember ? 1 : 0.85);
  for (const entity of membersOf(type)) {
    const isOwn = isDeclaredBy(type, entity);
    if (!isOwn && !query.type) continue;
    const nameScore = matchMember(entity, query);
    const score =
      nameScore && weight * nameScore * matchParameters(entity, query) * (isOwn ? 1 : 0.98);
    if (score === 0 || (!isOwn && !inheritedOrigin(entity))) continue;
    yield { entity, owner: type, reference: `${type.id}#${entity.id}`, score };
  }
}

function* findAll(site: SiteData, query: Query): Generator<SearchResult> {
  const types = typesOf(site);
  if (!query.isMember) {
    const name = query.type ? `${query.type}.${query.member}` : query.member;
    for (const entity of [...types, ...site.packages.values(), ...site.modules.values()]) {
      const weight = 'qualifiedName' in entity || entity.id === name ? 1 : 0.8;
      const score = weight * matchDotted(entity.id, name);
      if (score > 0) yield { entity, owner: null, reference: entity.id, score };
    }
  }
  for (const type of types) yield* matchingMembers(type, query);
}

export function search(
  site: SiteData,
  text: string,
  { limit = 25 }: SearchOptions = {},
): SearchResult[] {
  if (!(limit >= 0))
    throw new JavadocsError('JAVADOCS_INVALID_OPTION', `limit is 0 or more, not ${limit}`);
  const query = parseQuery(text.trim());
  if (!query.type && !query.member) return [];
  const isExact = ({ reference }: SearchResult): number => Number(reference === query.text);
  const isDeprecated = ({ entity }: SearchResult): number =>
    Number('deprecation' in entity && !!entity.deprecation);
  const size = ({ entity, owner }: SearchResult): number => (owner ?? entity).name.length;
  const arity = ({ entity }: SearchResult): number =>
    'parameters' in entity ? entity.parameters.size : 0;
  return [...findAll(site, query)]
    .sort(
      (a, b) =>
        isExact(b) - isExact(a) ||
        b.score - a.score ||
        isDeprecated(a) - isDeprecated(b) ||
        size(a) - size(b) ||
        arity(a) - arity(b),
    )
    .slice(0, limit);
}
