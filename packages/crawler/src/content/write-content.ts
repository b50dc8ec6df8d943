import { type Element, parse } from '@skein/html-parser';
import { type Formats, isLeftOut, toFormats } from '@skein/html-parser/markdown';
import type { Box } from './box.js';
import { type Declarations, wordsOf } from './declarations.js';
import type { Outline } from './outline.js';
import type { PageKind } from './page-kind.js';

/** The text that JSON-LD gives for the page's subject, if the page itself shows little of it. */
function missingText(
  { graph, subject }: Declarations,
  kind: PageKind,
  shown: string,
): string | undefined {
  const [text] = graph.texts(subject, kind === 'product' ? 'description' : 'articleBody');
  if (!text || (kind !== 'product' && shown.length > text.length / 4)) return undefined;
  const shownWords = new Set(wordsOf(shown));
  const words = wordsOf(text.replace(/<[^<>]*>/g, ' '));
  return words.filter((word) => shownWords.has(word)).length < 0.6 * words.length
    ? text
    : undefined;
}

/** Writes what is left of `root`, and what only a script would have put on the page. */
export function writeContent(
  outline: Outline,
  root: Box,
  declared: Declarations,
  kind: PageKind,
): Formats {
  const verdicts = new Map<Element, { as: string } | null>();
  for (const { element, isDropped, parent, tag } of outline.boxes.slice(root.index, root.end)) {
    if (isDropped && !parent?.isDropped) verdicts.set(element, null);
    else if (!isDropped && isLeftOut(element))
      verdicts.set(element, { as: tag === 'noscript' ? 'div' : tag });
  }
  const baseUrl = declared.url;
  const shown = toFormats(root.element, { baseUrl, element: (element) => verdicts.get(element) });
  const missing = missingText(declared, kind, shown.text);
  if (!missing) return shown;
  const added = toFormats(parse(missing.replace(/(?<!>)\n+/g, '<p>')), { baseUrl });
  // An article's text is whole there, and what the page shows is only its start.
  if (kind !== 'product') return added;
  const join = (format: keyof Formats): string =>
    [shown[format], added[format]].filter(Boolean).join('\n\n');
  return { text: join('text'), html: join('html'), markdown: join('markdown') };
}
