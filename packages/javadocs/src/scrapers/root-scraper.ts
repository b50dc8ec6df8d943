import type { CheerioAPI } from 'cheerio/slim';
import { folderOf, isInside, pageIn } from '../address.js';
import { notJavadoc } from '../errors.js';
import type { Fetcher } from '../fetchers/fetcher.js';
import type { PageReader } from '../partials/page-reader.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';
import type { PartialPackageData } from '../partials/types.js';
import { containerOfPath } from '../strategies/site-markup.js';
import type { PackageQueryStrategy, QueryStrategyBundle } from '../strategies/types.js';
import { readConstantValues } from './constant-values.js';
import { moduleNameOf, type ModulePage, readModulePage } from './module-page.js';
import { type PackageList, packagePageIn, readPackageList } from './package-list.js';
import { PackageScraper } from './package-scraper.js';
import { reportLosses } from './page-checks.js';
import { findEntry, listedPages, type SiteEntry } from './site-entry.js';

/** What is known of a site before any package is read. */
interface Plan {
  root: string;
  /** By name. A module whose page failed has only its address. */
  modules: Map<string, { url: string; page?: ModulePage }>;
  packageUrls: Set<string>;
}

/** Finds a site's modules and packages, from its links and its list file, and has them read. */
export class RootScraper {
  protected readonly fetcher: Fetcher;
  protected readonly packageScraper: PackageScraper;

  constructor(fetcher: Fetcher, packageScraper = new PackageScraper({ fetcher })) {
    this.fetcher = fetcher;
    this.packageScraper = packageScraper;
  }

  /** Fills the cache from the root page `$`. */
  async scrape(
    cache: ScrapeCache,
    strategyBundle: QueryStrategyBundle,
    $: CheerioAPI,
  ): Promise<Map<string, PartialPackageData>> {
    const { pages } = cache;
    const { packageStrategy } = strategyBundle;
    const fullUrl = pages.rootUrl ?? (await this.fetcher.fetchRoot()).fullUrl;
    const entry = await findEntry({ $, fullUrl }, this.fetcher, pages, packageStrategy);
    const plan = await this.#followLinks(entry, pages, packageStrategy);
    if (!entry.isChosen && ![...plan.modules.values()].some(({ page }) => page?.isChosen)) {
      await this.#addListed(plan, pages, packageStrategy);
      await this.#addOutsideModules(plan, pages, packageStrategy);
    }

    const names = new Map<string, string | undefined>();
    await Promise.all(
      [...plan.packageUrls].map(async (url) => {
        const read = await pages.attempt(url, () =>
          this.packageScraper.scrape(url, cache, strategyBundle),
        );
        names.set(url, read?.id);
      }),
    );
    const namesOf = (urls: Iterable<string>): string[] =>
      [...urls].flatMap((url) => names.get(url) ?? []);
    for (const { page } of plan.modules.values()) {
      if (page)
        cache.partialModules.set(page.data.id, {
          ...page.data,
          partialPackages: namesOf(page.packageUrls),
        });
    }
    const isEmpty = cache.partialPackages.size + cache.partialModules.size === 0;
    const looksRight = entry.links.some((url) => /(?:package|module)-summary\.html$/.test(url));
    if (isEmpty && !looksRight && !entry.isChosen) {
      throw entry.failure ?? notJavadoc(fullUrl, 'it leads to no package or module');
    }
    await readConstantValues(plan.root, this.fetcher, cache);
    cache.settle(namesOf(plan.packageUrls));
    return cache.partialPackages;
  }

  async #followLinks(
    { root, links }: SiteEntry,
    pages: PageReader,
    strategy: PackageQueryStrategy,
  ): Promise<Plan> {
    const readModule = async (url: string): Promise<{ url: string; page?: ModulePage }> => ({
      url,
      page: await pages.attempt(url, () =>
        pages.read(this.fetcher, url, (page) => {
          reportLosses(page, pages);
          return readModulePage(url, page, strategy);
        }),
      ),
    });
    const isModule = (url: string): boolean => containerOfPath(url) === 'module';
    const modules = await Promise.all(links.filter(isModule).map(readModule));
    return {
      root,
      modules: new Map(modules.map((module) => [moduleNameOf(module.url), module])),
      packageUrls: new Set([
        ...links.filter((url) => !isModule(url)),
        ...modules.flatMap(({ page }) => page?.packageUrls ?? []),
      ]),
    };
  }

  /** Adds what only the list file names. */
  async #addListed(plan: Plan, pages: PageReader, strategy: PackageQueryStrategy): Promise<void> {
    const list = await readPackageList(plan.root, this.fetcher, pages);
    if (!describesSite(list, plan)) return;
    for (const [name, packages] of list) {
      if (name && !plan.modules.has(name)) await this.#findModule(name, plan, pages, strategy);
      const module = plan.modules.get(name);
      for (const packageName of packages) {
        const url = packagePageIn(
          module ? folderOf(module.page?.data.url ?? module.url) : plan.root,
          packageName,
        );
        if (plan.packageUrls.has(url)) continue;
        plan.packageUrls.add(url);
        module?.page?.packageUrls.push(url);
      }
    }
  }

  /** Once a site has a module, only its index of packages names those that are in none. */
  async #addOutsideModules(
    plan: Plan,
    pages: PageReader,
    strategy: PackageQueryStrategy,
  ): Promise<void> {
    if (plan.modules.size === 0) return;
    const moduleFolders = [...plan.modules.values()].map(({ url }) => folderOf(url));
    const indexUrl = pageIn(plan.root, 'allpackages-index.html');
    const index = await pages.probe(this.fetcher, indexUrl, (page) =>
      listedPages(page, strategy, plan.root),
    );
    for (const url of index?.links ?? []) {
      if (!moduleFolders.some((folder) => isInside(url, folder))) plan.packageUrls.add(url);
    }
  }

  async #findModule(
    name: string,
    plan: Plan,
    pages: PageReader,
    strategy: PackageQueryStrategy,
  ): Promise<void> {
    for (const link of [`${name}/module-summary.html`, `${name}-summary.html`]) {
      const url = pageIn(plan.root, link);
      const page = await pages.probe(this.fetcher, url, (read) =>
        readModulePage(url, read, strategy),
      );
      if (!page) continue;
      plan.modules.set(name, { url, page });
      for (const packageUrl of page.packageUrls) plan.packageUrls.add(packageUrl);
      return;
    }
  }
}

/** A server's "Forbidden" also reads as a list, but agrees with none of the site's links. */
function describesSite(list: PackageList, { root, modules, packageUrls }: Plan): boolean {
  if (modules.size + packageUrls.size === 0) return true;
  return [...list].some(
    ([module, packages]) =>
      modules.has(module) || packages.some((name) => packageUrls.has(packagePageIn(root, name))),
  );
}
