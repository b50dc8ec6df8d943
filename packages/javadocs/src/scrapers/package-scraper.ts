import { fileNameOf, folderOf, resolvePage, segmentsOf } from '../address.js';
import { lineOf } from '../dom/linked-text.js';
import { innerContent } from '../dom/selection.js';
import type { TypeKind } from '../entities/types.js';
import { badPage } from '../errors.js';
import type { FetchedPage, Fetcher } from '../fetchers/fetcher.js';
import { packageOfLink, typeNameOfFile } from '../java/type-names.js';
import { createPackage } from '../partials/create.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';
import type { PartialPackageData, PartialTypeData } from '../partials/types.js';
import { DefaultPackageQueryStrategy } from '../strategies/package-strategy.js';
import { containerSignatureOf } from '../strategies/site-markup.js';
import { nestedTypeLinks } from '../strategies/type-markup.js';
import type { PackageQueryStrategy, QueryStrategyBundle } from '../strategies/types.js';
import { detached } from '../text-formatter.js';
import { declarationOf } from './base-object-scraper.js';
import { containerRemarksOf } from './container-remarks.js';
import { linkedPages } from './links.js';
import { refuseOtherGenerator, reportLosses } from './page-checks.js';
import {
  AnnotationScraper,
  ClassScraper,
  EnumScraper,
  InterfaceScraper,
  RecordScraper,
  type TypeScraper,
} from './type-scrapers.js';

/** The scrapers for each kind of type. All but the fetcher have a default. */
export interface PackageScraperParts {
  fetcher: Fetcher;
  classScraper?: ClassScraper;
  interfaceScraper?: InterfaceScraper;
  enumScraper?: EnumScraper;
  annotationScraper?: AnnotationScraper;
  recordScraper?: RecordScraper;
}

interface Listing {
  data: PartialPackageData;
  typeUrls: string[];
  /** The type pages that are being read, or that a strategy left out on purpose. */
  claimed: Set<string>;
}

/** On older generators a link spells out the package's folders, which a host may have lower-cased. */
function isTypeBeside(url: string, pageUrl: string): boolean {
  const isBeside = folderOf(url).toLowerCase() === folderOf(pageUrl).toLowerCase();
  return isBeside && typeNameOfFile(fileNameOf(url)) !== undefined;
}

/** The name that both the heading and the path give, as a path can start with a module's folder. */
function nameOf({ $, fullUrl }: FetchedPage, firstType: { title?: string } | undefined): string {
  const signature = containerSignatureOf($, 'package');
  const heading = /(?:^| )package (\S+)$/.exec(signature)?.[1];
  const folders = segmentsOf(fullUrl).slice(0, -1).join('.');
  if (heading && `.${folders}`.toLowerCase().endsWith(`.${heading.toLowerCase()}`)) return heading;
  if (firstType) return packageOfLink(fullUrl, firstType.title);
  throw badPage(fullUrl, 'a package');
}

function readListing(page: FetchedPage, strategy: PackageQueryStrategy): Listing {
  const { $, fullUrl } = page;
  const $listed = new DefaultPackageQueryStrategy().queryPackageContents($);
  const $chosen = strategy.queryPackageContents($);
  const typeUrls = linkedPages($chosen, fullUrl).filter((url) => isTypeBeside(url, fullUrl));
  const description = innerContent(strategy.queryPackageDescription($));
  const data = createPackage({
    name: nameOf(page, ($listed[0] ?? $chosen[0])?.attribs),
    signature: detached(strategy.queryPackageSignatureText($)),
    description,
    url: fullUrl,
    ...containerRemarksOf($, 'package', description),
    partialRelatedPackages:
      strategy
        .queryRelatedPackages($)
        ?.toArray()
        .map((node) => lineOf([node])) ?? [],
  });
  return { data, typeUrls, claimed: new Set([...typeUrls, ...linkedPages($listed, fullUrl)]) };
}

function nestedTypePages({ $, fullUrl }: FetchedPage, outerName: string): string[] {
  const prefix = `${outerName}.`;
  return nestedTypeLinks($)
    .map((href) => detached(resolvePage(href, fullUrl)))
    .filter(
      (url) => isTypeBeside(url, fullUrl) && typeNameOfFile(fileNameOf(url))!.startsWith(prefix),
    );
}

/** Reads a package's page, and hands each of its types to the scraper for its kind. */
export class PackageScraper {
  protected readonly fetcher: Fetcher;
  readonly #scrapers: Record<TypeKind, Pick<TypeScraper<PartialTypeData>, 'scrape'>>;

  constructor({ fetcher, ...parts }: PackageScraperParts) {
    this.fetcher = fetcher;
    this.#scrapers = {
      class: parts.classScraper ?? new ClassScraper(fetcher),
      interface: parts.interfaceScraper ?? new InterfaceScraper(fetcher),
      enum: parts.enumScraper ?? new EnumScraper(fetcher),
      annotationInterface: parts.annotationScraper ?? new AnnotationScraper(fetcher),
      record: parts.recordScraper ?? new RecordScraper(fetcher),
    };
  }

  /** Reads the package at `url`, and its types, into the cache. */
  async scrape(
    url: string,
    cache: ScrapeCache,
    strategyBundle: QueryStrategyBundle,
  ): Promise<PartialPackageData> {
    const listing = await cache.pages.read(this.fetcher, url, (page) => {
      refuseOtherGenerator(page);
      const read = readListing(page, strategyBundle.packageStrategy);
      reportLosses(page, cache.pages);
      return read;
    });
    // Two modules can hold parts of one package.
    const data = cache.partialPackages.ensure(listing.data.id, () => listing.data);
    const names = await this.#scrapeTypes(
      listing.typeUrls,
      { ...listing, data },
      cache,
      strategyBundle,
    );
    data.partialTypes = [...(data.partialTypes ?? []), ...names];
    return data;
  }

  /** Gives the types' names in order, each followed by the nested types that only it lists. */
  async #scrapeTypes(
    urls: string[],
    listing: Listing,
    cache: ScrapeCache,
    strategies: QueryStrategyBundle,
  ): Promise<string[]> {
    const scrapeOne = async (url: string): Promise<string[]> => {
      const read = await cache.pages.attempt(url, () =>
        cache.pages.read(this.fetcher, url, async (page) => {
          refuseOtherGenerator(page);
          const { kind } = declarationOf(page.$, strategies.objectStrategy, url);
          const type = await this.#scrapers[kind].scrape(url, cache, listing.data, strategies);
          reportLosses(page, cache.pages, type);
          return { id: type.id, nested: nestedTypePages(page, type.name) };
        }),
      );
      if (!read) return [];
      const unlisted = read.nested.filter(
        (each) => !listing.claimed.has(each) && listing.claimed.add(each),
      );
      return [read.id, ...(await this.#scrapeTypes(unlisted, listing, cache, strategies))];
    };
    return (await Promise.all(urls.map(scrapeOne))).flat();
  }
}
