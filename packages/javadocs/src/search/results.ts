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

type Found = Omit<SearchResult, 'reference'> & { isExact: boolean };

function arityOf({ entity }: Found): number {
  return 'parameters' in entity ? entity.parameters.size : 0;
}

/** Among equal scores the plainest comes first. */
function compare(a: Found, b: Found): number {
  return (
    b.score - a.score ||
    Number(b.isExact) - Number(a.isExact) ||
    Number(!!a.entity.deprecation) - Number(!!b.entity.deprecation) ||
    (a.owner ?? a.entity).name.length - (b.owner ?? b.entity).name.length ||
    arityOf(a) - arityOf(b)
  );
}

function referenceOf(entity: Entity, owner: TypeData | null): string {
  return owner ? `${owner.id}#${entity.id}` : entity.id;
}

/** Keeps the best results so far, so that a search can skip whatever cannot be among them. */
export class BestResults {
  /** No lower score can be among the best. */
  floor = Number.MIN_VALUE;
  readonly #limit: number;
  readonly #query: string;
  #found: Found[] = [];
  #last: Found | undefined;

  constructor(query: string, limit: number) {
    this.#query = query;
    this.#limit = limit;
  }

  add(entity: Entity, owner: TypeData | null, score: number): void {
    if (score < this.floor) return;
    const isExact = this.#query.endsWith(entity.id) && this.#query === referenceOf(entity, owner);
    const found = { entity, owner, score: isExact ? 1 : score, isExact };
    if (this.#last && compare(found, this.#last) >= 0) return;
    if (this.#found.push(found) > 2 * this.#limit) this.#trim();
  }

  /** Best first, each entity once. */
  list(): SearchResult[] {
    this.#trim();
    return this.#found.map(({ entity, owner, score }) => ({
      entity,
      owner,
      reference: referenceOf(entity, owner),
      score,
    }));
  }

  #trim(): void {
    const seen = new Set<Entity>();
    this.#found = this.#found
      .sort(compare)
      .filter(({ entity }) => !seen.has(entity) && seen.add(entity))
      .slice(0, this.#limit);
    this.#last = this.#found[this.#limit - 1];
    this.floor = this.#last?.score ?? this.floor;
  }
}
