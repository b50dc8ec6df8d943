// The generator copies a comment's HTML as it is. These slips would cost more than that comment.
import {
  type ChildNode,
  type Document,
  type Element,
  Node,
  parseDocument,
  type Text,
} from '@skein/html-parser';

const textOnlyNames = new Set(
  'iframe noembed noframes plaintext script style textarea title xmp'.split(' '),
);
// The lookahead and its reference keep every sound address from being tried letter by letter.
const unclosedAddress = /(<a href="(?=([^"<>\n]*))\2)(?=>[^"<]*<\/a>)/gi;
const memberMarkup = /<section class="detail"|<dl class="notes">/;
const listMarkup = /<div class="block">|<\/div>|<(?:ul|ol|dir|menu|li)(?=[\s>])/gi;

/** Up to generator 12 a comment stands in an `li`, which an `<li>` without a list would end. */
function withListsOpened(html: string): string {
  if (!html.includes('<li class="blockList">')) return html;
  let needsList = false;
  return html.replace(listMarkup, (tag) => {
    const isStray = needsList && tag.toLowerCase() === '<li';
    needsList = tag.startsWith('<div');
    return isStray ? `<ul>${tag}` : tag;
  });
}

/** A `<!--` that is never closed ends only with the generator's next comment, members later. */
function withCommentsClosed(html: string): string {
  let mended = '';
  let copiedUpTo = 0;
  let end = 0;
  for (let start = html.indexOf('<!--'), next; start >= 0; start = next) {
    next = html.indexOf('<!--', start + 4);
    if (end >= 0 && end < start + 2) end = html.indexOf('-->', start + 2);
    const isClosed = end >= 0 && (next < 0 || end < next);
    if (isClosed && !memberMarkup.test(html.slice(start, end))) continue;
    mended += `${html.slice(copiedUpTo, start)}&lt;`;
    copiedUpTo = start + 1;
  }
  return mended + html.slice(copiedUpTo);
}

/** The name of a template or text-only element that was never closed, and so hides all after it. */
function unclosedName(document: Document): string | undefined {
  let last: ChildNode | null = document.lastChild;
  while (last?.lastChild) last = last.lastChild;
  if ((last as Element | null)?.localName === 'template') return 'template';
  const isSwallowed = last?.nodeType === Node.TEXT_NODE && /<\/body>/i.test((last as Text).data);
  const name = isSwallowed ? last!.parentElement?.localName : undefined;
  return name && textOnlyNames.has(name) ? name : undefined;
}

export function parseMended(page: string): Document {
  let html = withListsOpened(withCommentsClosed(page).replace(unclosedAddress, '$1"'));
  let document = parseDocument(html);
  // A comment such as "reads the <title> tag" would hide every member, so that tag becomes text.
  for (let tries = textOnlyNames.size; tries >= 0; tries--) {
    const name = unclosedName(document);
    if (!name) break;
    const from = [...html.matchAll(new RegExp(`</${name}`, 'gi'))].at(-1)?.index ?? 0;
    html =
      html.slice(0, from) + html.slice(from).replace(new RegExp(`<(?=${name}\\b)`, 'gi'), '&lt;');
    document = parseDocument(html);
  }
  return document;
}
