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
import { check } from './errors.js';
import type { SavedJavadocs } from './json/format.js';
import { loadSite, restoreSite } from './json/load.js';
import { saveSite } from './json/save.js';
import type { SearchResult } from './search/results.js';
import { Finder, type SearchOptions } from './search/search.js';

type Optional = 'modules' | 'records' | 'problems';

/** A site's entities. The plural getters give the backing Collections, which you may change. */
export class Javadocs {
  readonly #site: SiteData;
  readonly #finder: Finder;

  /** For Collections that you have linked yourself. */
  constructor(data: Omit<SiteData, Optional> & Partial<Pick<SiteData, Optional>>) {
    this.#site = { modules: new Collection(), records: new Collection(), problems: [], ...data };
    this.#finder = new Finder(this.#site);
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

  /**
   * Joins libraries, so that supertypes resolve across them and members are inherited through them.
   * The given ones stay as they are. Where two document a type, the first counts.
   *
   * @example
   * Javadocs.link([library, jdk]).search('MyList#stream');
   */
  static link(libraries: Iterable<Javadocs>): Javadocs {
    const all = libraries?.[Symbol.iterator] ? [...libraries] : [undefined];
    // Not `instanceof`, which fails between the ESM and CommonJS builds.
    if (!all.every((each): each is Javadocs => typeof each?.getTypes === 'function'))
      throw check.invalid('libraries', 'a list of Javadocs');
    return new Javadocs(restoreSite(all.map((each) => each.toJSON())));
  }

  /** The pages that could not be read, or only in part. */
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

  /** The module of this name, or null. */
  getModule(name: string): ModuleData | null {
    return this.#site.modules.get(name) ?? null;
  }

  /** Every module, by name. */
  getModules(): Collection<string, ModuleData> {
    return this.#site.modules;
  }

  /** The package of this name, or null. */
  getPackage(name: string): PackageData | null {
    return this.#site.packages.get(name) ?? null;
  }

  /** Every package, by name. */
  getPackages(): Collection<string, PackageData> {
    return this.#site.packages;
  }

  /** The class of this qualified name, or null. */
  getClass(qualifiedName: string): ClassData | null {
    return this.#site.classes.get(qualifiedName) ?? null;
  }

  /** Every class, by name. */
  getClasses(): Collection<string, ClassData> {
    return this.#site.classes;
  }

  /** The interface of this qualified name, or null. */
  getInterface(qualifiedName: string): InterfaceData | null {
    return this.#site.interfaces.get(qualifiedName) ?? null;
  }

  /** Every interface, by name. */
  getInterfaces(): Collection<string, InterfaceData> {
    return this.#site.interfaces;
  }

  /** The enum of this qualified name, or null. */
  getEnum(qualifiedName: string): EnumData | null {
    return this.#site.enums.get(qualifiedName) ?? null;
  }

  /** Every enum, by name. */
  getEnums(): Collection<string, EnumData> {
    return this.#site.enums;
  }

  /** The annotation interface of this qualified name, or null. */
  getAnnotation(qualifiedName: string): AnnotationData | null {
    return this.#site.annotations.get(qualifiedName) ?? null;
  }

  /** Every annotation interface, by name. */
  getAnnotations(): Collection<string, AnnotationData> {
    return this.#site.annotations;
  }

  /** The record of this qualified name, or null. */
  getRecord(qualifiedName: string): RecordData | null {
    return this.#site.records.get(qualifiedName) ?? null;
  }

  /** Every record, by name. */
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
   * Finds modules, packages, types and members by name, or by the words of their summaries. The
   * best come first, and near matches are among them.
   *
   * @example
   * docs.search('List#add(int, E)')[0]?.entity.url;
   */
  search(query: string, options?: SearchOptions): SearchResult[] {
    return this.#finder.search(query, options);
  }

  /**
   * Like `search`, without near matches: only what the reference names, in any letter case.
   *
   * @example
   * docs.resolve('List#add(Object)')[0]?.entity.signature; // 'boolean add(E e)'
   * docs.resolve('String#reverse'); // []
   */
  resolve(reference: string): SearchResult[] {
    return this.#finder.resolve(reference);
  }

  /** The versioned, saved form, which `JSON.stringify` uses. */
  toJSON(): SavedJavadocs {
    return saveSite(this.#site);
  }
}
