import type { CheerioAPI } from 'cheerio/slim';
import { percentDecoded } from '../address.js';
import { after, findElements, following, isNamed, textOf } from '../dom/nodes.js';
import { documentOf } from '../dom/page.js';
import { detached } from '../text-formatter.js';

export interface ConstantRow {
  /** The path of the type's page, in segments and without `.html`. It may start with a module. */
  path: string[];
  field: string;
  value: string;
}

/** The rows of `constant-values.html`: a link to a field, and in the next cell its value. */
export function constantRowsOf($page: CheerioAPI): ConstantRow[] {
  const links = findElements(
    documentOf($page),
    (link) => link.name === 'a' && isNamed(link.parent, 'code'),
  );
  return links.flatMap((link) => {
    const page = /^(.*)\.html#/.exec(link.attribs.href ?? '')?.[1];
    let value = page ? after(link.parent!) : null;
    while (value && !isNamed(value, 'code')) value = following(value);
    if (!page || !value) return [];
    const path = percentDecoded(page).split('/');
    return { path, field: textOf(link), value: detached(textOf(value)) };
  });
}
