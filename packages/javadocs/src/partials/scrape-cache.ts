import { Collection } from '@discordjs/collection';
import type { ExternalEntityData } from '../entities/parts.js';
import { PageReader } from './page-reader.js';
import type {
  PartialAnnotationData,
  PartialClassData,
  PartialEnumData,
  PartialInterfaceData,
  PartialModuleData,
  PartialPackageData,
  PartialRecordData,
  PartialTypeData,
  TypeReference,
} from './types.js';

function sortAs(collection: Collection<string, unknown>, order: string[]): void {
  const ranks = new Map(order.map((name, rank) => [name, rank]));
  const rankOf = (name: string): number => ranks.get(name) ?? order.length;
  collection.sort((_a, _b, first, second) => rankOf(first) - rankOf(second));
}

/** What one scrape has read so far. Scrapers fill it, and patchers link it. */
export class ScrapeCache {
  /** The modules that have been read, by name. */
  readonly partialModules = new Collection<string, PartialModuleData>();
  /** The packages that have been read, by name. */
  readonly partialPackages = new Collection<string, PartialPackageData>();
  /** The classes that have been read, by name. */
  readonly partialClasses = new Collection<string, PartialClassData>();
  /** The interfaces that have been read, by name. */
  readonly partialInterfaces = new Collection<string, PartialInterfaceData>();
  /** The enums that have been read, by name. */
  readonly partialEnums = new Collection<string, PartialEnumData>();
  /** The annotations that have been read, by name. */
  readonly partialAnnotations = new Collection<string, PartialAnnotationData>();
  /** The records that have been read, by name. */
  readonly partialRecords = new Collection<string, PartialRecordData>();
  /** One object for each undocumented type, however many pages name it. */
  readonly externals = new Collection<string, ExternalEntityData>();
  /** Paces the pages, and notes those that fail. */
  readonly pages: PageReader;

  constructor(pages = new PageReader()) {
    this.pages = pages;
  }

  /** The partials of the types of every kind. */
  types(): PartialTypeData[] {
    const { partialInterfaces, partialClasses, partialRecords, partialEnums, partialAnnotations } =
      this;
    return [
      partialInterfaces,
      partialClasses,
      partialRecords,
      partialEnums,
      partialAnnotations,
    ].flatMap((types): PartialTypeData[] => [...types.values()]);
  }

  /** Files a type under its kind. */
  addType(type: PartialTypeData): void {
    const collections: Record<
      PartialTypeData['entityType'],
      Collection<string, PartialTypeData>
    > = {
      class: this.partialClasses,
      interface: this.partialInterfaces,
      enum: this.partialEnums,
      annotationInterface: this.partialAnnotations,
      record: this.partialRecords,
    };
    collections[type.entityType].set(type.id, type);
  }

  /**
   * Removes the traces of the order in which pages arrived: sorts the partials as the site lists
   * them, and turns the links to supertypes that were read into their names.
   */
  settle(packageOrder: string[]): void {
    sortAs(this.partialPackages, packageOrder);
    const typeOrder = [...this.partialPackages.values()].flatMap((each) => each.partialTypes ?? []);
    const { partialClasses, partialInterfaces, partialEnums, partialRecords } = this;
    for (const types of [
      partialClasses,
      partialInterfaces,
      partialEnums,
      partialRecords,
      this.partialAnnotations,
    ]) {
      sortAs(types, typeOrder);
    }
    const nameIn = (read: Collection<string, unknown>) => (type: TypeReference) =>
      typeof type !== 'string' && read.has(type.id) ? type.id : type;
    for (const type of [
      ...partialClasses.values(),
      ...partialRecords.values(),
      ...partialEnums.values(),
    ]) {
      type.partialImplements = type.partialImplements.map(nameIn(partialInterfaces));
      if (type.entityType !== 'enum')
        type.partialExtends &&= nameIn(partialClasses)(type.partialExtends);
    }
    for (const type of partialInterfaces.values()) {
      type.partialExtends = type.partialExtends.map(nameIn(partialInterfaces));
    }
  }
}
