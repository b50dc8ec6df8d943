import { Collection } from '@discordjs/collection';
import type { Fetcher } from '../fetchers/fetcher.js';
import { pageIn } from '../address.js';
import { notJavadoc } from '../errors.js';
import { isJavaName } from '../java/type-names.js';
import type { PageReader } from '../partials/page-reader.js';
import { dokkaHtml } from '../strategies/generators.js';
import { listLinesOf } from '../strategies/site-markup.js';

/** Package names by module; those outside any module are under the empty name. */
export type PackageList = Collection<string, string[]>;

// The overview can omit this package.
const unnamedPackage = 'unnamed package';

function parseList(lines: string[]): PackageList {
  const list: PackageList = new Collection();
  let module = '';
  for (const line of lines) {
    if (line.startsWith('module:')) {
      const name = line.slice('module:'.length).trim();
      module = isJavaName(name) ? name : '';
      list.ensure(module, () => []);
    } else if (isJavaName(line) || line === unnamedPackage) {
      list.ensure(module, () => []).push(isJavaName(line) ? line : '');
    }
  }
  return list;
}

/** Reads `element-list`, or the `package-list` of generators up to 9. A site may have neither. */
export async function readPackageList(
  root: string,
  fetcher: Fetcher,
  pages: PageReader,
): Promise<PackageList> {
  for (const name of ['element-list', 'package-list']) {
    const url = pageIn(root, name);
    const lines = (await pages.probe(fetcher, url, ({ $ }) => listLinesOf($))) ?? [];
    // The pages of Dokka before 1.4 have no mark of their own.
    if (/^\$dokka\.format:\S*html/.test(lines[0] ?? ''))
      throw notJavadoc(root, `it was written by ${dokkaHtml}`);
    const list = parseList(lines);
    if (list.size > 0) return list;
  }
  return new Collection();
}

export function packagePageIn(folder: string, packageName: string): string {
  const path = [...packageName.split('.').filter(Boolean), 'package-summary.html'].join('/');
  return pageIn(folder, path);
}
