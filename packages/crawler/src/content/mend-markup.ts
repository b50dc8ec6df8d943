// HTML reads XHTML's `<script/>` as a start tag, and would take the rest of the page for code.

const START_LENGTH = 1000;
const xmlDeclaration = /^\s*<\?xml\s/;
const xhtmlRoot = /<html[^<>]*\sxmlns=["']http:\/\/www\.w3\.org\/1999\/xhtml/;

const attributes = String.raw`(?:\s(?:[^<>"']|"[^<"]*"|'[^<']*')*)?`;
const voidName = 'area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr';
const rawTextName = 'script|style|title|textarea|iframe';

/** Matches the empty elements with these names, and whole scripts so as to pass over their strings. */
const emptyElements = (name: string): RegExp =>
  new RegExp(String.raw`<(${name})(${attributes})/>|<script${attributes}>[^]*?(?:</script|$)`, 'g');

const anyEmptyElement = emptyElements(String.raw`(?!(?:${voidName})[\s/])[a-z][\w:-]*`);
const emptyRawText = emptyElements(rawTextName);
/** A browser that runs scripts never parses this tracker, so its authors do not see it left open. */
const openTracker = /<noscript>\s*<iframe\s[^<>]*>(?=\s*<\/noscript>)/gi;

function closed(markup: string, pattern: RegExp): string {
  return markup.replace(pattern, (whole, name?: string, rest?: string) =>
    name ? `<${name}${rest}></${name}>` : whole,
  );
}

/** A page's markup with the end tags that an HTML parser needs to read all of it. */
export function mendMarkup(markup: string, mediaType?: string): string {
  const start = markup.slice(0, START_LENGTH);
  if (mediaType === 'application/xhtml+xml' || xmlDeclaration.test(start)) {
    return closed(markup, anyEmptyElement);
  }
  // Many pages only call themselves XHTML, and rely on a browser's reading of `<div/>`.
  const html = xhtmlRoot.test(start) ? closed(markup, emptyRawText) : markup;
  return html.replace(openTracker, '$&</iframe>');
}
