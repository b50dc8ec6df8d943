import type { Collection } from '@discordjs/collection';
import { byId } from '../entities/collections.js';
import type { ModuleData, PackageData } from '../entities/types.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';

export type Packages = Collection<string, PackageData>;

function pick(packages: Packages, names: string[]): Packages {
  return byId(names.flatMap((name) => packages.get(name) ?? []));
}

/** Links packages to their relatives. The types' patchers then fill them. */
export class PackagePatcher {
  /** The cache's packages, still without types. */
  patchPackages(cache: ScrapeCache): Packages {
    const packages: Packages = cache.partialPackages.mapValues(
      ({ partialRelatedPackages, partialTypes, ...own }) => own,
    );
    for (const [name, each] of packages) {
      each.relatedPackages = pick(
        packages,
        cache.partialPackages.get(name)!.partialRelatedPackages,
      );
    }
    return packages;
  }
}

/** Links modules and their packages. */
export class ModulePatcher {
  /** The cache's modules. */
  patchModules(cache: ScrapeCache, packages: Packages): Collection<string, ModuleData> {
    return cache.partialModules
      .mapValues(({ partialPackages, ...own }) => ({
        ...own,
        packages: pick(packages, partialPackages),
      }))
      .each((module) => module.packages.each((each) => (each.module = module)));
  }
}
