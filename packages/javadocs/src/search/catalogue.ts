import { groupBy, type MemberHolder, membersOf, typesOf } from '../entities/collections.js';
import { isDeclaredBy } from '../entities/origin.js';
import type { SiteData } from '../entities/site.js';
import type { MemberData, ModuleData, PackageData, TypeData } from '../entities/types.js';
import { type Name, toName, toSegments } from './match.js';
import { WordIndex } from './words.js';

export interface Listed<Entity> {
  entity: Entity;
  segments: Name[];
}

export interface Declared {
  entity: MemberData;
  owner: TypeData;
}

export interface Namesakes extends Name {
  members: Declared[];
}

function isConstructor({ entity }: Declared): boolean {
  return entity.entityType === 'constructor';
}

function listed<Entity extends { id: string }>(entity: Entity): Listed<Entity> {
  return { entity, segments: toSegments(entity.id) };
}

/** The names of a site, ready to be compared. Its larger parts are built when first needed. */
export class Catalogue {
  readonly types: Listed<TypeData>[];
  readonly containers: Listed<PackageData | ModuleData>[];
  readonly site: SiteData;
  readonly #memberCounts: number[];
  #declared: Declared[] | undefined;
  #byName: Namesakes[] | undefined;
  #constructors: Declared[][] | undefined;
  #words: WordIndex | undefined;

  constructor(site: SiteData) {
    this.site = site;
    this.types = typesOf(site).map(listed);
    this.containers = containersOf(site).map(listed);
    this.#memberCounts = this.types.map(({ entity }) => countMembers(entity));
  }

  /** Users may change the Collections. A member that was swapped for another goes unnoticed here. */
  get isCurrent(): boolean {
    const isSame = (now: unknown[], then: Listed<unknown>[]): boolean =>
      now.length === then.length && then.every(({ entity }, index) => entity === now[index]);
    return (
      isSame(typesOf(this.site), this.types) &&
      isSame(containersOf(this.site), this.containers) &&
      this.types.every(({ entity }, index) => countMembers(entity) === this.#memberCounts[index])
    );
  }

  /** Each member but the constructors, where it is declared, grouped by name. */
  get membersByName(): Namesakes[] {
    return (this.#byName ??= Array.from(
      groupBy(
        this.#declaredMembers().filter((each) => !isConstructor(each)),
        ({ entity }) => entity.name,
      ),
      ([name, members]) => Object.assign(toName(name), { members }),
    ));
  }

  /** The constructors of each type that has any. */
  get constructors(): Declared[][] {
    return (this.#constructors ??= [
      ...groupBy(this.#declaredMembers().filter(isConstructor), ({ owner }) => owner).values(),
    ]);
  }

  get words(): WordIndex {
    const others = (): { entity: TypeData | PackageData | ModuleData; owner: null }[] =>
      [...this.types, ...this.containers].map(({ entity }) => ({ entity, owner: null }));
    return (this.#words ??= new WordIndex([...others(), ...this.#declaredMembers()]));
  }

  #declaredMembers(): Declared[] {
    return (this.#declared ??= this.types.flatMap(({ entity: owner }) =>
      membersOf(owner)
        .filter((entity) => isDeclaredBy(owner, entity))
        .map((entity) => ({ entity, owner })),
    ));
  }
}

function containersOf({ packages, modules }: SiteData): (PackageData | ModuleData)[] {
  return [...packages.values(), ...modules.values()];
}

function countMembers({
  constants,
  elements,
  fields,
  constructors,
  methods,
}: MemberHolder): number {
  const count = fields.size + (methods?.size ?? 0) + (constructors?.size ?? 0);
  return count + (constants?.size ?? 0) + (elements?.size ?? 0);
}
