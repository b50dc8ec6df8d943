import { Collection } from '@discordjs/collection';
import { byId, typesOf } from './entities/collections.js';
import type { Problem } from './entities/parts.js';
import { findType, type SiteData } from './entities/site.js';
import type {
  AnnotationData,
  ClassData,
  EnumData,
  InterfaceData,
  ModuleData,
  PackageData,
  RecordData,
  TypeData,
} from './entities/types.js';
import type { SavedJavadocs } from './json/format.js';
import { loadSite } from './json/load.js';
import { saveSite } from './json/save.js';
import { search, type SearchOptions, type SearchResult } from './search/search.js';

type Optional = 'modules' | 'records' | 'problems';

/** A site's entities. The plural getters give the backing Collections, which you may change. */
export class Javadocs {
  readonly #site: SiteData;

  constructor(data: Omit<SiteData, Optional> & Partial<Pick<SiteData, Optional>>) {
    this.#site = { modules: new Collection(), records: new Collection(), problems: [], ...data };
  }

  /**
   * Restores what `toJSON` gave, with all links: as an object, as text, or as a file's bytes.
   *
   * @example
   * const docs = Javadocs.fromJSON(await readFile('docs.json'));
   */
  static fromJSON(json: unknown): Javadocs {
    return new Javadocs(loadSite(json));
  }

  /** The pages that could not be read. */
  get problems(): Problem[] {
    return this.#site.problems;
  }

  /** The number of packages and types. */
  get size(): number {
    const { packages, classes, interfaces, enums, annotations, records } = this.#site;
    return (
      packages.size + classes.size + interfaces.size + enums.size + annotations.size + records.size
    );
  }

  getModule(name: string): ModuleData | null {
    return this.#site.modules.get(name) ?? null;
  }

  getModules(): Collection<string, ModuleData> {
    return this.#site.modules;
  }

  getPackage(name: string): PackageData | null {
    return this.#site.packages.get(name) ?? null;
  }

  getPackages(): Collection<string, PackageData> {
    return this.#site.packages;
  }

  getClass(qualifiedName: string): ClassData | null {
    return this.#site.classes.get(qualifiedName) ?? null;
  }

  getClasses(): Collection<string, ClassData> {
    return this.#site.classes;
  }

  getInterface(qualifiedName: string): InterfaceData | null {
    return this.#site.interfaces.get(qualifiedName) ?? null;
  }

  getInterfaces(): Collection<string, InterfaceData> {
    return this.#site.interfaces;
  }

  getEnum(qualifiedName: string): EnumData | null {
    return this.#site.enums.get(qualifiedName) ?? null;
  }

  getEnums(): Collection<string, EnumData> {
    return this.#site.enums;
  }

  getAnnotation(qualifiedName: string): AnnotationData | null {
    return this.#site.annotations.get(qualifiedName) ?? null;
  }

  getAnnotations(): Collection<string, AnnotationData> {
    return this.#site.annotations;
  }

  getRecord(qualifiedName: string): RecordData | null {
    return this.#site.records.get(qualifiedName) ?? null;
  }

  getRecords(): Collection<string, RecordData> {
    return this.#site.records;
  }

  /** A type of any kind. */
  getType(qualifiedName: string): TypeData | null {
    return findType(this.#site, qualifiedName) ?? null;
  }

  /** The types of every kind, in a new Collection. */
  getTypes(): Collection<string, TypeData> {
    return byId(typesOf(this.#site));
  }

  /**
   * Finds modules, packages, types and members by name, best first.
   *
   * @example
   * docs.search('List#add(int, E)')[0]?.entity.url;
   */
  search(query: string, options?: SearchOptions): SearchResult[] {
    return search(this.#site, query, options);
  }

  /** The versioned, saved form, which `JSON.stringify` uses. */
  toJSON(): SavedJavadocs {
    return saveSite(this.#site);
  }
}
