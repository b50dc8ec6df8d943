import { type OptionNames, warnOfUnknownOptions } from '@skein/core';
import { memberCollectionsOf, membersOf } from '../entities/collections.js';
import { isDeclaredBy } from '../entities/origin.js';
import type { SiteData } from '../entities/site.js';
import type { TypeData } from '../entities/types.js';
import { check } from '../errors.js';
import { Catalogue, type Declared } from './catalogue.js';
import { dottedMatcher, OTHER_CASE } from './match.js';
import { MemberMatcher } from './member-match.js';
import { parseQuery, type Query } from './query.js';
import { BestResults, type SearchResult } from './results.js';

/** The options of `search`. */
export interface SearchOptions {
  /** The most results. Default: 25. */
  limit?: number;
}

const optionNames = { limit: true } satisfies OptionNames<SearchOptions>;
const MAX_QUERY_LENGTH = 10_000;
const INHERITED = 0.98;
/** Without a type, a first declaration is found before its overrides. */
const OVERRIDE = 0.99;
/** A bare name finds a type before a member. */
const UNMARKED_MEMBER = 0.85;

function isHeld({ entity, owner }: SearchResult): boolean {
  return !owner || memberCollectionsOf(owner).some((members) => members.get(entity.id) === entity);
}

/** Answers the queries of one site. */
export class Finder {
  readonly #site: SiteData;
  #catalogue: Catalogue | undefined;

  constructor(site: SiteData) {
    this.#site = site;
  }

  search(text: string, options: SearchOptions = {}): SearchResult[] {
    warnOfUnknownOptions('search', options, optionNames);
    const limit = Math.floor(check.number('limit', options.limit ?? 25));
    const results = this.#search(text, limit);
    if (results.every(isHeld)) return results;
    this.#catalogue = undefined;
    return this.#search(text, limit);
  }

  /** What a reference names, letter case aside. With parameters it is one overload. */
  resolve(text: string): SearchResult[] {
    const query = this.#parse(text);
    const catalogue = this.#current();
    const best = new BestResults(text.trim(), Infinity);
    if (!query.isMember) addDeclarations(catalogue, query, best, OTHER_CASE);
    const matcher = new MemberMatcher(query, catalogue.site);
    const holders = query.type
      ? typesMatching(catalogue, query.type, OTHER_CASE)
      : catalogue.types.map(({ entity }) => ({ type: entity, score: 1 }));
    for (const { type, score } of query.member ? holders : []) {
      // A type that is spelled as in the query is meant, even if it lacks the member.
      if (score < holders[0].score) break;
      for (const member of membersOf(type)) {
        const isOwn = isDeclaredBy(type, member);
        const nameScore = isOwn || query.type ? matcher.scoreName(member) : 0;
        const fit = nameScore >= OTHER_CASE ? matcher.scoreParameters(member, type) : 0;
        if (fit < 1 && (query.parameters?.types.length ?? 0) > 0) continue;
        best.add(member, type, score * weightOf(query) * nameScore * fit * (isOwn ? 1 : INHERITED));
      }
    }
    return best.list();
  }

  #search(text: string, limit: number): SearchResult[] {
    const query = this.#parse(text);
    if (!query.type && !query.member) return [];
    const catalogue = this.#current();
    const best = new BestResults(text.trim(), limit);
    if (!query.isMember) addDeclarations(catalogue, query, best);
    if (query.type) addMembersOfTypes(catalogue, query, best);
    else addMembersByName(catalogue, query, best);
    const isPhrase = /^[^#(:]+\s[^#(:]+$/.test(text.trim());
    const isUnknownWord = /^\p{L}+$/u.test(text.trim()) && best.list().length === 0;
    if (isPhrase || isUnknownWord) catalogue.words.find(text, best);
    return best.list();
  }

  #parse(text: string): Query {
    if (typeof text !== 'string' || text.length > MAX_QUERY_LENGTH)
      throw check.invalid('A query', `text of at most ${MAX_QUERY_LENGTH} characters`, text);
    return parseQuery(text.trim(), (name) => this.#site.modules.has(name));
  }

  #current(): Catalogue {
    if (!this.#catalogue?.isCurrent) this.#catalogue = new Catalogue(this.#site);
    return this.#catalogue;
  }
}

function weightOf({ isMember }: Query): number {
  return isMember ? 1 : UNMARKED_MEMBER;
}

/** Best first. */
function typesMatching(
  catalogue: Catalogue,
  name: string,
  least = Number.MIN_VALUE,
): { type: TypeData; score: number }[] {
  const match = dottedMatcher(name);
  const found = [];
  for (const { entity, segments } of catalogue.types) {
    const score = match(segments);
    if (score >= least) found.push({ type: entity, score });
  }
  return found.sort((a, b) => b.score - a.score);
}

/** Adds types, packages and modules. */
function addDeclarations(catalogue: Catalogue, query: Query, best: BestResults, least = 0): void {
  const name = query.type ? `${query.type}.${query.member}` : query.member;
  const match = dottedMatcher(name);
  for (const { entity, segments } of [...catalogue.types, ...catalogue.containers]) {
    const score = match(segments);
    const weight = 'qualifiedName' in entity || entity.id === name ? 1 : 0.8;
    if (score >= least) best.add(entity, null, weight * score);
  }
}

function addMembersOfTypes(catalogue: Catalogue, query: Query, best: BestResults): void {
  const matcher = new MemberMatcher(query, catalogue.site);
  for (const { type, score } of typesMatching(catalogue, query.type)) {
    const weight = score * weightOf(query);
    if (weight < best.floor) return;
    for (const member of membersOf(type)) {
      const most = weight * matcher.scoreName(member);
      if (most < best.floor) continue;
      best.add(
        member,
        type,
        most * matcher.scoreParameters(member, type) * (isDeclaredBy(type, member) ? 1 : INHERITED),
      );
    }
  }
}

/** Without a type, a member is found only where it is declared. */
function addMembersByName(catalogue: Catalogue, query: Query, best: BestResults): void {
  const matcher = new MemberMatcher(query, catalogue.site);
  const weight = weightOf(query);
  // Few scores occur, so grouping by them is cheaper than sorting the names.
  const byScore = new Map<number, Declared[][]>();
  const note = (score: number, members: Declared[]): void => {
    if (score > 0 && !byScore.get(score)?.push(members)) byScore.set(score, [members]);
  };
  for (const namesakes of catalogue.membersByName)
    note(matcher.matchName(namesakes), namesakes.members);
  for (const members of catalogue.constructors) note(matcher.scoreName(members[0].entity), members);
  for (const score of [...byScore.keys()].sort((a, b) => b - a)) {
    if (weight * score < best.floor) return;
    for (const members of byScore.get(score)!) {
      for (const { entity, owner } of members) {
        const isOverride = 'inheritedFrom' in entity && entity.inheritedFrom;
        const most = weight * score * (isOverride ? OVERRIDE : 1);
        if (most >= best.floor)
          best.add(entity, owner, most * matcher.scoreParameters(entity, owner));
      }
    }
  }
}
