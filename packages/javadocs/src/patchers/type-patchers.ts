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
import { inherit } from './inherit.js';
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
  return {
    ...own,
    package: packageOf(partialPackage, packages),
    extends: superclass,
    implements: implemented,
    permits: new Collection(),
    ...inherit<ClassData | InterfaceData>(own, [superclass, ...implemented.values()]),
  };
}

export class InterfacePatcher {
  patchInterfaces(cache: ScrapeCache, packages: Packages): Interfaces {
    const interfaces: Interfaces = patchInOrder(cache.partialInterfaces, (partial, find) => {
      const { partialPackage, partialExtends, partialPermits, ...own } = partial;
      const extended = resolveTypes(partialExtends, find, cache);
      return {
        ...own,
        package: packageOf(partialPackage, packages),
        extends: extended,
        permits: new Collection(),
        ...inherit(own, extended.values()),
      };
    });
    return interfaces.each((type) => type.package.interfaces.set(type.id, type));
  }
}

export class ClassPatcher {
  patchClasses(cache: ScrapeCache, packages: Packages, interfaces: Interfaces): Classes {
    const classes: Classes = patchInOrder(
      cache.partialClasses,
      (partial, find) => patchClassLike(partial, cache, packages, interfaces, find) as ClassData,
    );
    return classes.each((type) => type.package.classes.set(type.id, type));
  }
}

export class RecordPatcher {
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

export class EnumPatcher {
  patchEnums(
    cache: ScrapeCache,
    packages: Packages,
    interfaces: Interfaces,
  ): Collection<string, EnumData> {
    return cache.partialEnums
      .mapValues(({ partialPackage, partialImplements, ...own }): EnumData => {
        const implemented = resolveTypes(partialImplements, (name) => interfaces.get(name), cache);
        return {
          ...own,
          package: packageOf(partialPackage, packages),
          implements: implemented,
          ...inherit(own, implemented.values()),
        };
      })
      .each((type) => type.package.enums.set(type.id, type));
  }
}

export class AnnotationPatcher {
  patchAnnotations(cache: ScrapeCache, packages: Packages): Collection<string, AnnotationData> {
    return cache.partialAnnotations
      .mapValues(({ partialPackage, ...own }) => ({
        ...own,
        package: packageOf(partialPackage, packages),
      }))
      .each((type) => type.package.annotations.set(type.id, type));
  }
}
