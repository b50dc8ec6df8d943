// The markup of `constant-values.html`.
import type { CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { percentDecoded } from '../address.js';
import { findElement, findElements, firstLinkIn, textOf } from '../dom/nodes.js';
import { documentOf } from '../dom/page.js';
import { detached } from '../text-formatter.js';
import { anchorNameOf } from './member-markup.js';

export interface ConstantRow {
  /** The qualified name of the type, in segments. It may start with a module. */
  path: string[];
  field: string;
  value: string;
}

function pathInLink(name: Element): string[] | undefined {
  const page = /^(.*)\.html#/.exec(firstLinkIn(name)?.attribs.href ?? '')?.[1];
  return page ? percentDecoded(page).split('/') : undefined;
}

/** A constant that comes from a supertype without a page has no link, but its row has an anchor. */
function pathInAnchor({ parent: cell }: Element, field: string): string[] | undefined {
  const anchor = cell && findElement(cell, (each) => !!anchorNameOf(each)?.endsWith(`.${field}`));
  return anchor ? anchorNameOf(anchor)!.split('.').slice(0, -1) : undefined;
}

/** Each row is three pieces of code: a constant's modifiers and type, its name, and its value. */
export function constantRowsOf($page: CheerioAPI): ConstantRow[] {
  const codes = findElements(documentOf($page), ({ name }) => name === 'code');
  const rows: ConstantRow[] = [];
  for (let at = 1; at + 1 < codes.length; at++) {
    const field = textOf(codes[at]);
    const path = pathInLink(codes[at]) ?? pathInAnchor(codes[at - 1], field);
    if (path) rows.push({ path, field, value: detached(textOf(codes[at + 1])) });
  }
  return rows;
}
