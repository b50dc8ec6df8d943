import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { fileNameOf, percentDecoded } from '../address.js';
import { select } from '../dom/selection.js';
import { typeNameOfFile } from '../java/type-names.js';
import {
  containerCommentOf,
  containerOfPath,
  containerSignatureOf,
  rowLinks,
} from './site-markup.js';
import type { PackageQueryStrategy } from './types.js';

export class DefaultPackageQueryStrategy implements PackageQueryStrategy {
  queryRootTabs($root: CheerioAPI): Cheerio<Element> {
    return select(rowLinks($root, (path) => containerOfPath(path) !== undefined));
  }

  queryPackageSignatureText($package: CheerioAPI): string {
    return containerSignatureOf($package, 'package');
  }

  queryPackageDescription($package: CheerioAPI): Cheerio<Element> {
    return select(containerCommentOf($package, 'package').description);
  }

  queryRelatedPackages($package: CheerioAPI): Cheerio<Element> {
    return select(rowLinks($package, (path) => containerOfPath(path) === 'package'));
  }

  queryPackageContents($package: CheerioAPI): Cheerio<Element> {
    return select(rowLinks($package, (path) => !!typeNameOfFile(fileNameOf(percentDecoded(path)))));
  }
}

/** Chosen up to generator 15. Like its modern twin, it goes by each page's own markup. */
export class LegacyPackageQueryStrategy extends DefaultPackageQueryStrategy {}

/** Chosen from generator 16. */
export class ModernPackageQueryStrategy extends DefaultPackageQueryStrategy {}
