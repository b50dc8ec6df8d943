import { Collection } from '@discordjs/collection';
import type {
  AnnotationData,
  ClassData,
  EnumData,
  InterfaceData,
  PackageData,
  RecordData,
} from '../entities/types.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';
import type { PartialClassData, PartialPackageData, PartialRecordData } from '../partials/types.js';
import { withMembers } from './members.js';
import type { Packages } from './package-patcher.js';
import { type Lookup, patchInOrder, resolveType, resolveTypes } from './resolve.js';

type Interfaces = Collection<string, InterfaceData>;
type Classes = Collection<string, ClassData>;

function packageOf(partial: PartialPackageData, packages: Packages): PackageData {
  return packages.get(partial.id) ?? partial;
}

function patchClassLike(
  partial: PartialClassData | PartialRecordData,
  cache: ScrapeCache,
  packages: Packages,
  interfaces: Interfaces,
  findClass: Lookup<ClassData>,
): ClassData | RecordData {
  const { partialPackage, partialExtends, partialImplements, partialPermits, ...own } = partial;
  const superclass = partialExtends ? resolveType(partialExtends, findClass, cache) : null;
  const implemented = resolveTypes(partialImplements, (name) => interfaces.get(name), cache);
  const type = {
    ...own,
    package: packageOf(partialPackage, packages),
    extends: superclass,
    implements: implemented,
    permits: new Collection(),
  } as ClassData | RecordData;
  return withMembers(type, cache, (name) => interfaces.get(name) ?? findClass(name));
}

/** Links interfaces to their packages and supertypes. */
export class InterfacePatcher {
  /** The cache's interfaces, with their inherited members. */
  patchInterfaces(cache: ScrapeCache, packages: Packages): Interfaces {
    const interfaces: Interfaces = patchInOrder(cache.partialInterfaces, (partial, find) => {
      const { partialPackage, partialExtends, partialPermits, ...own } = partial;
      const extended = resolveTypes(partialExtends, find, cache);
      const type: InterfaceData = {
        ...own,
        package: packageOf(partialPackage, packages),
        extends: extended,
        permits: new Collection(),
      };
      return withMembers(type, cache, find);
    });
    return interfaces.each((type) => type.package.interfaces.set(type.id, type));
  }
}

/** Links classes to their packages and supertypes. */
export class ClassPatcher {
  /** The cache's classes, with their inherited members. */
  patchClasses(cache: ScrapeCache, packages: Packages, interfaces: Interfaces): Classes {
    const classes: Classes = patchInOrder(
      cache.partialClasses,
      (partial, find) => patchClassLike(partial, cache, packages, interfaces, find) as ClassData,
    );
    return classes.each((type) => type.package.classes.set(type.id, type));
  }
}

/** Links records to their packages and supertypes. */
export class RecordPatcher {
  /** The cache's records, with their inherited members. */
  patchRecords(
    cache: ScrapeCache,
    packages: Packages,
    interfaces: Interfaces,
    classes: Classes,
  ): Collection<string, RecordData> {
    const findClass: Lookup<ClassData> = (name) => classes.get(name);
    return cache.partialRecords
      .mapValues(
        (partial) => patchClassLike(partial, cache, packages, interfaces, findClass) as RecordData,
      )
      .each((type) => type.package.records.set(type.id, type));
  }
}

/** Links enums to their packages and supertypes. */
export class EnumPatcher {
  /** The cache's enums, with their inherited members. Those of `Enum` come from `classes`. */
  patchEnums(
    cache: ScrapeCache,
    packages: Packages,
    interfaces: Interfaces,
    classes?: Classes,
  ): Collection<string, EnumData> {
    return cache.partialEnums
      .mapValues(({ partialPackage, partialImplements, ...own }): EnumData => {
        const implemented = resolveTypes(partialImplements, (name) => interfaces.get(name), cache);
        const type = {
          ...own,
          package: packageOf(partialPackage, packages),
          implements: implemented,
        };
        return withMembers(type, cache, (name) => interfaces.get(name) ?? classes?.get(name));
      })
      .each((type) => type.package.enums.set(type.id, type));
  }
}

/** Links annotation interfaces to their packages. */
export class AnnotationPatcher {
  /** The cache's annotation interfaces. */
  patchAnnotations(cache: ScrapeCache, packages: Packages): Collection<string, AnnotationData> {
    return cache.partialAnnotations
      .mapValues(({ partialPackage, ...own }) =>
        withMembers(
          { ...own, package: packageOf(partialPackage, packages) },
          cache,
          () => undefined,
        ),
      )
      .each((type) => type.package.annotations.set(type.id, type));
  }
}
