// From the address that the user gave to the page that lists the packages.
import { fileNameOf, folderOf, isInside, isUrl, resolvePage } from '../address.js';
import { notJavadoc } from '../errors.js';
import type { FetchedPage, Fetcher } from '../fetchers/fetcher.js';
import { typeNameOfFile } from '../java/type-names.js';
import type { PageReader } from '../partials/page-reader.js';
import { DefaultPackageQueryStrategy } from '../strategies/package-strategy.js';
import { containerOfPath, indexLinkOf, landingLinkOf } from '../strategies/site-markup.js';
import type { PackageQueryStrategy } from '../strategies/types.js';
import { linkedPages } from './links.js';
import { refuseOtherGenerator, reportLosses } from './page-checks.js';

export interface SiteEntry {
  /** The site's folder. */
  root: string;
  /** The pages of modules and packages that the entry leads to. */
  links: string[];
  /** A strategy chose other links than the page offers, so the list file may add none. */
  isChosen: boolean;
  /** Why the overview could not be read. The list file may make up for it. */
  failure?: unknown;
}

const MAX_HOPS = 5;

/** The summary pages that an overview or a module's page lists inside `folder`. */
export function listedPages(
  { $, fullUrl }: FetchedPage,
  strategy: PackageQueryStrategy,
  folder: string,
): Pick<SiteEntry, 'links' | 'isChosen'> {
  const [links, offered] = [strategy, new DefaultPackageQueryStrategy()].map((each) =>
    linkedPages(each.queryRootTabs($), fullUrl).filter((url) => isInside(url, folder)),
  );
  return { links, isChosen: links.join() !== offered.join() };
}

/** A site of one module, package or type has no overview. */
function soleSummary(url: string): string | undefined {
  if (containerOfPath(url)) return url;
  const isType = /^\p{Lu}/u.test(typeNameOfFile(fileNameOf(url)) ?? '');
  return isType ? resolvePage('package-summary.html', url) : undefined;
}

/** A folder, with or without its last slash, stands for its index. */
function asPage(address: string): string {
  const name = fileNameOf(address);
  if (/\.html?$/i.test(name)) return address;
  return name ? `${address}/index.html` : resolvePage('index.html', address);
}

function mayFollow(target: string, from: string): boolean {
  if (!isUrl(from)) return isInside(target, folderOf(from));
  const hostOf = (url: string): string | undefined => /^[^:]+:\/*[^/]*/.exec(url)?.[0];
  return hostOf(target) === hostOf(from);
}

/** Where a page leads that lists no package. That of a type, or a help page, leads to the index. */
function linkOnwards({ $, fullUrl }: FetchedPage): string | undefined {
  return landingLinkOf($) ?? (fileNameOf(fullUrl) === 'index.html' ? undefined : indexLinkOf($));
}

/** Follows framesets and redirecting pages from the root page to the overview. */
export async function findEntry(
  first: FetchedPage,
  fetcher: Fetcher,
  pages: PageReader,
  strategy: PackageQueryStrategy,
): Promise<SiteEntry> {
  const visited = new Set<string>();
  let page = { $: first.$, fullUrl: asPage(first.fullUrl) };
  for (;;) {
    refuseOtherGenerator(page);
    const root = folderOf(page.fullUrl);
    const own = containerOfPath(page.fullUrl) && page.fullUrl;
    if (own) return { root, links: [own], isChosen: true };
    const listed = listedPages(page, strategy, root);
    const landing = listed.links.length === 0 && !listed.isChosen && linkOnwards(page);
    if (!landing) {
      reportLosses(page, pages);
      return { root, ...listed };
    }
    const target = resolvePage(landing, page.fullUrl);
    if (!mayFollow(target, page.fullUrl))
      throw notJavadoc(first.fullUrl, `it leads to another site, ${target}`);
    const sole = soleSummary(target);
    if (sole) return { root, links: [sole], isChosen: false };
    visited.add(page.fullUrl);
    if (visited.has(target) || visited.size > MAX_HOPS) return { root, ...listed };
    try {
      const { $, fullUrl } = await pages.read(fetcher, asPage(target), (read) => read);
      page = { $, fullUrl: fileNameOf(fullUrl) ? fullUrl : asPage(fullUrl) };
    } catch (failure) {
      return { root, ...listed, failure };
    }
  }
}
