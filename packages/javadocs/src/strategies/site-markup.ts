// The pages above the types: the root, the overview, and the pages of modules and packages.
import type { CheerioAPI } from 'cheerio/slim';
import type { AnyNode, Element } from 'domhandler';
import { withoutSuffix } from '../address.js';
import { lineOf } from '../dom/linked-text.js';
import {
  after,
  classes,
  findElement,
  findElements,
  firstLinkIn,
  following,
  hasAncestor,
  hasClass,
  isElement,
  isFormatting,
  isNamed,
  siblingsAfter,
  structuralChildren,
  structuralParent,
  textOf,
} from '../dom/nodes.js';
import { documentOf } from '../dom/page.js';
import { isJavaName } from '../java/type-names.js';
import { block, deprecationBlock, type DocComment, readBlocks } from './comment.js';
import { readCommentAfter } from './flat-comment.js';
import { isDokka } from './generators.js';
import { anchorNameOf } from './member-markup.js';

export type Container = 'module' | 'package';

const firstColumn = classes('col-first');
const besideIndex =
  /^((?:\.\.\/)*)(?:(?:resource-files\/)?[\w.-]+\.css|(?:index|overview-summary|help-doc)\.html)$/;
const title = classes('title');

/** Where a frameset or a redirecting page leads. */
export function landingLinkOf($page: CheerioAPI): string | undefined {
  const document = documentOf($page);
  const frame = findElement(document, ({ attribs }) => attribs.name === 'classFrame');
  if (frame?.attribs.src) return frame.attribs.src;
  const refresh = findElement(
    document,
    ({ attribs }) => attribs['http-equiv']?.toLowerCase() === 'refresh',
  );
  const target = /^[\d.\s]+[;,]\s*(?:url\s*=\s*)?['"]?([^'"]+)/i.exec(
    refresh?.attribs.content ?? '',
  );
  if (target) return target[1].trim();
  // A parser that runs scripts takes the `noscript` around that element for text.
  const body = findElement(document, ({ attribs }) =>
    /^index-?redirect/i.test(attribs.class ?? ''),
  );
  const script = findElement(document, ({ name }) => name === 'noscript');
  const written = script && /content="0;([^"]+)"/.exec(textOf(script))?.[1];
  return written ?? (body && firstLinkIn(body)?.attribs.href);
}

/** The link from any page to its site's index, beside which lie the style sheet and the help. */
export function indexLinkOf($page: CheerioAPI): string | undefined {
  const link = findElement(documentOf($page), ({ attribs }) =>
    besideIndex.test(attribs.href ?? ''),
  );
  return link && `${besideIndex.exec(link.attribs.href)![1]}index.html`;
}

/** Generator 6 has no class for it, and navigation bars and comments have tables too. */
function isFirstCell(cell: AnyNode | null): boolean {
  if (hasClass(cell, firstColumn)) return true;
  if (!isNamed(cell, 'td') && !isNamed(cell, 'th')) return false;
  if (cell.parent!.children.find(isElement) !== cell) return false;
  return (
    !/nav/i.test(cell.attribs.class ?? '') && !hasAncestor(cell, (outer) => hasClass(outer, block))
  );
}

/** The links that head the rows of the generator's tables. */
export function rowLinks($page: CheerioAPI, test: (path: string) => boolean): Element[] {
  return findElements(documentOf($page), (element) => {
    if (element.name !== 'a' || !test(withoutSuffix(element.attribs.href ?? ''))) return false;
    const cell = structuralParent(element);
    // A cell's later links are the bounds of type parameters.
    return isFirstCell(cell) && firstLinkIn(cell!) === element;
  });
}

/** What a summary page documents, by its path. Up to generator 10 a module's is `name-summary`. */
export function containerOfPath(path: string): Container | undefined {
  const prefix = /(?:^|[\\/])([^\\/]+)-summary\.html$/.exec(path)?.[1];
  if (!prefix || prefix === 'overview') return undefined;
  return prefix === 'package' ? 'package' : 'module';
}

/** The name that ends a package's or module's heading; empty for the unnamed package. */
function nameInHeading($page: CheerioAPI): string {
  const document = documentOf($page);
  const heading =
    findElement(document, (element) => /^h[12]$/.test(element.name) && hasClass(element, title)) ??
    findElement(document, ({ name }) => name === 'h2');
  const words = heading ? lineOf([heading]).split(' ') : [];
  const name = words.at(-1) ?? '';
  return words.length > 1 && name !== 'Package' && isJavaName(name) ? name : '';
}

export function containerSignatureOf($page: CheerioAPI, container: Container): string {
  const signature = containerSignatureNodeOf($page, container);
  return signature ? lineOf([signature]) : `${container} ${nameInHeading($page)}`.trim();
}

function blocksAfterMarker(marker: Element): DocComment {
  if (marker.name !== 'a') return readBlocks(structuralChildren(marker));
  const comment = readBlocks(siblingsAfter(marker).filter(isElement));
  if (comment.description || anchorNameOf(marker) !== 'package_description') return comment;
  let heading = after(marker);
  while (heading && (!isElement(heading) || isFormatting(heading))) heading = following(heading);
  const isFlat = isNamed(heading, 'h2') && !heading.attribs.title;
  return isFlat ? readCommentAfter(heading as Element) : comment;
}

/** The whole comment; what stands above the tables on older generators is its first sentence. */
export function containerCommentOf($page: CheerioAPI, container: Container): DocComment {
  const document = documentOf($page);
  if (isDokka($page)) {
    const subtitle = findElement(document, ({ attribs }) => attribs.class === 'subtitle');
    return readBlocks(subtitle ? structuralChildren(subtitle) : []);
  }
  const name = new RegExp(`^${container}.description$`);
  const marker = findElement(document, (element) => name.test(anchorNameOf(element) ?? ''));
  const comment = marker ? blocksAfterMarker(marker) : { lists: [] };
  // Older generators put the notice under the title. One in a table is that of a type.
  const notice = findElement(
    document,
    (element) => hasClass(element, deprecationBlock) || hasClass(element, firstColumn),
  );
  if (hasClass(notice, deprecationBlock)) comment.deprecation ??= notice!.children;
  return comment;
}

export function containerSignatureNodeOf(
  $page: CheerioAPI,
  container: Container,
): Element | undefined {
  const shown = classes(`${container}-signature`);
  return findElement(documentOf($page), (element) => hasClass(element, shown));
}

/** The lines of a list file, or none where a web page came in its place. */
export function listLinesOf($list: CheerioAPI): string[] {
  const document = documentOf($list);
  const isWebPage = findElement(document, ({ name }) => !/^(?:html|head|body)$/.test(name));
  return isWebPage
    ? []
    : textOf(document)
        .split(/[\r\n]+/)
        .flatMap((line) => line.trim() || []);
}

/** The generator's major version, where the page tells it. */
export function generatorOf($page: CheerioAPI): number | undefined {
  const document = documentOf($page);
  for (let node = following(document); node; node = following(node)) {
    const version =
      node.type === 'comment' && /Generated by javadoc \(\D*(?:1\.(?=\d\.))?(\d+)/.exec(node.data);
    if (version) return Number(version[1]);
    // Pages have such a class from generator 15, which is rare beside its successors.
    if (isNamed(node, 'body')) return node.attribs.class?.endsWith('-page') ? 16 : undefined;
  }
  return undefined;
}
