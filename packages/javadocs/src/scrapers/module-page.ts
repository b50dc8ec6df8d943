import { fileNameOf, folderOf, segmentsOf } from '../address.js';
import { innerContent, select } from '../dom/selection.js';
import { badPage } from '../errors.js';
import type { FetchedPage } from '../fetchers/fetcher.js';
import type { PartialModuleData } from '../partials/types.js';
import {
  containerCommentOf,
  containerOfPath,
  containerSignatureOf,
} from '../strategies/site-markup.js';
import type { PackageQueryStrategy } from '../strategies/types.js';
import { containerRemarksOf } from './container-remarks.js';
import { listedPages } from './site-entry.js';

export interface ModulePage {
  data: PartialModuleData;
  packageUrls: string[];
  /** A strategy chose other packages than the page offers. */
  isChosen: boolean;
}

/** A module's page is `name/module-summary.html`, or without module folders `name-summary.html`. */
export function moduleNameOf(url: string): string {
  const prefix = fileNameOf(url).replace(/-summary\.html$/, '');
  return prefix === 'module' ? (segmentsOf(url).at(-2) ?? '') : prefix;
}

export function readModulePage(
  url: string,
  page: FetchedPage,
  strategy: PackageQueryStrategy,
): ModulePage {
  const { $, fullUrl } = page;
  const name = moduleNameOf(url);
  const signature = containerSignatureOf($, 'module');
  if (!signature.endsWith(` ${name}`)) throw badPage(url, 'a module');
  const description = innerContent(select(containerCommentOf($, 'module').description));
  const { links, isChosen } = listedPages(page, strategy, folderOf(fullUrl));
  return {
    data: {
      entityType: 'module',
      id: name,
      name,
      signature,
      description,
      url: fullUrl,
      ...containerRemarksOf($, 'module', description),
      partialPackages: [],
    },
    packageUrls: links.filter((link) => containerOfPath(link) === 'package'),
    isChosen,
  };
}
