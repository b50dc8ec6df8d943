import { findType, type SiteData } from '../entities/site.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';
import { ModulePatcher, PackagePatcher } from './package-patcher.js';
import { resolveTypes } from './resolve.js';
import {
  AnnotationPatcher,
  ClassPatcher,
  EnumPatcher,
  InterfacePatcher,
  RecordPatcher,
} from './type-patchers.js';

/** The patchers, one for each kind of entity. Each has a default. */
export interface Patchers {
  modulePatcher?: ModulePatcher;
  packagePatcher?: PackagePatcher;
  interfacePatcher?: InterfacePatcher;
  classPatcher?: ClassPatcher;
  recordPatcher?: RecordPatcher;
  enumPatcher?: EnumPatcher;
  annotationPatcher?: AnnotationPatcher;
}

/** Last of all, since a sealed type can permit types of every kind. */
function linkPermits(site: SiteData, cache: ScrapeCache): void {
  for (const { id, partialPermits } of [
    ...cache.partialInterfaces.values(),
    ...cache.partialClasses.values(),
  ]) {
    const type = site.interfaces.get(id) ?? site.classes.get(id);
    if (type?.sealed)
      type.permits = resolveTypes(partialPermits, (name) => findType(site, name), cache);
  }
}

/** Links a cache's partials into entities. */
export function patchSite(cache: ScrapeCache, patchers: Patchers = {}): SiteData {
  const {
    modulePatcher = new ModulePatcher(),
    packagePatcher = new PackagePatcher(),
    interfacePatcher = new InterfacePatcher(),
    classPatcher = new ClassPatcher(),
    recordPatcher = new RecordPatcher(),
    enumPatcher = new EnumPatcher(),
    annotationPatcher = new AnnotationPatcher(),
  } = patchers;
  const packages = packagePatcher.patchPackages(cache);
  const interfaces = interfacePatcher.patchInterfaces(cache, packages);
  const classes = classPatcher.patchClasses(cache, packages, interfaces);
  const site = {
    packages,
    interfaces,
    classes,
    records: recordPatcher.patchRecords(cache, packages, interfaces, classes),
    enums: enumPatcher.patchEnums(cache, packages, interfaces, classes),
    annotations: annotationPatcher.patchAnnotations(cache, packages),
    modules: modulePatcher.patchModules(cache, packages),
    problems: cache.pages.problems.toSorted((a, b) => (a.url < b.url ? -1 : 1)),
  };
  linkPermits(site, cache);
  return site;
}
