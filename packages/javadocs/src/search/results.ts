import type { MemberData, ModuleData, PackageData, TypeData } from '../entities/types.js';

/** One entity that a query found. */
export interface SearchResult {
  entity: ModuleData | PackageData | TypeData | MemberData;
  /** The type in which a member was found, which may have inherited it; otherwise null. */
  owner: TypeData | null;
  /** Such as `java.util.List#add(E)`. As a query it finds this result first. */
  reference: string;
  /** Above 0, and at most 1. */
  score: number;
}

type Entity = SearchResult['entity'];

export function toResult(entity: Entity, owner: TypeData | null, score: number): SearchResult {
  return { entity, owner, reference: owner ? `${owner.id}#${entity.id}` : entity.id, score };
}

/** Keeps the best results so far, so that a search can skip whatever cannot be among them. */
export class BestResults {
  /** No lower score can be among the best. */
  floor = Number.MIN_VALUE;
  readonly #limit: number;
  readonly #query: string;
  #results: SearchResult[] = [];

  constructor(query: string, limit: number) {
    this.#query = query;
    this.#limit = limit;
  }

  add(entity: Entity, owner: TypeData | null, score: number): void {
    if (score < this.floor) return;
    const result = toResult(entity, owner, score);
    if (result.reference === this.#query) result.score = 1;
    if (this.#results.push(result) > 2 * this.#limit + 32) this.#trim();
  }

  /** Best first, each entity once. */
  list(): SearchResult[] {
    this.#trim();
    return this.#results;
  }

  #trim(): void {
    const isExact = ({ reference }: SearchResult): number => Number(reference === this.#query);
    const isDeprecated = ({ entity }: SearchResult): number => Number(!!entity.deprecation);
    const size = ({ entity, owner }: SearchResult): number => (owner ?? entity).name.length;
    const arity = ({ entity }: SearchResult): number =>
      'parameters' in entity ? entity.parameters.size : 0;
    const seen = new Set<Entity>();
    this.#results = this.#results
      .sort(
        (a, b) =>
          b.score - a.score ||
          isExact(b) - isExact(a) ||
          isDeprecated(a) - isDeprecated(b) ||
          size(a) - size(b) ||
          arity(a) - arity(b),
      )
      .filter(({ entity }) => !seen.has(entity) && seen.add(entity))
      .slice(0, this.#limit);
    if (this.#results.length >= this.#limit) this.floor = this.#results.at(-1)?.score ?? Infinity;
  }
}
