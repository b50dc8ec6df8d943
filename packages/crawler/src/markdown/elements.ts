import type { Element } from '@skein/html-parser';

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

export const blockNames = names(`address article aside blockquote caption center dd details dialog
  div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup legend li main
  menu nav ol p pre section summary table td th tr ul`);

const unseenNames = names(`audio canvas datalist iframe noembed noframes noscript script select
  style svg template textarea title video`);

/** The text and the elements in `parent` that a reader sees. */
export function childrenOf(parent: Element): (Element | string)[] {
  const children: (Element | string)[] = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === TEXT_NODE) children.push(node.nodeValue ?? '');
    if (node.nodeType !== ELEMENT_NODE) continue;
    const element = node as Element;
    if (!unseenNames.has(element.localName) && !element.hasAttribute('hidden')) {
      children.push(element);
    }
  }
  return children;
}

/** The text at any depth, with its white space, and a line feed after each block and `<br>`. */
export function visibleText(root: Element): string {
  const parts: string[] = [];
  const pending = childrenOf(root).reverse();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      parts.push(next);
      continue;
    }
    if (next.localName === 'br' || blockNames.has(next.localName)) pending.push('\n');
    for (const child of childrenOf(next).reverse()) pending.push(child);
  }
  return parts.join('');
}

/** The language of a `<pre>`, by the `language-` class that highlighters use. */
export function languageOf(pre: Element): string {
  const classes = [pre, pre.children[0]].map((element) => element?.getAttribute('class'));
  return /(?:^|\s)lang(?:uage)?-([\w#+-]+)/.exec(classes.join(' '))?.[1] ?? '';
}

function elementsIn(parent: Element, ...localNames: string[]): Element[] {
  return childrenOf(parent).filter(
    (child): child is Element => typeof child !== 'string' && localNames.includes(child.localName),
  );
}

/** The cells of a table, row by row, unless the table only lays out other content. */
export function dataRowsOf(table: Element): Element[][] | undefined {
  if (table.getAttribute('role') === 'presentation') return undefined;
  if (table.querySelector('table, pre, blockquote, h1, h2, h3')) return undefined;
  const rows = elementsIn(table, 'thead', 'tbody', 'tfoot')
    .flatMap((section) => elementsIn(section, 'tr'))
    .map((row) => elementsIn(row, 'th', 'td'))
    .filter((cells) => cells.length > 0);
  return rows.length > 1 && rows.some((cells) => cells.length > 1) ? rows : undefined;
}
