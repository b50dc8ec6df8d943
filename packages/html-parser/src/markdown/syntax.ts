// The small pieces of Markdown's syntax.

const inlineSyntax = /[\\`*[\]<~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w{1,32};)/gu;
const mayBeSyntax = /[\\`*[\]<~_&]/;

/** Keeps text within a line from being read as Markdown or as HTML. */
export function escapeInline(text: string): string {
  return mayBeSyntax.test(text) ? text.replace(inlineSyntax, '\\$&') : text;
}

/** Keeps the start of each line from opening a heading, quotation, list, rule or table. */
export function escapeLineStarts(markdown: string): string {
  return markdown.replace(/^(?:[#>+=|:-]|\d{1,9}[.)](?=\s|$))/gm, (start) =>
    start.replace(/.$/, '\\$&'),
  );
}

/**
 * Makes text mean itself, whatever Markdown or HTML it looks like.
 *
 * @example
 * escapeMarkdown('# of *items*'); // '\\# of \\*items\\*'
 */
export function escapeMarkdown(text: string): string {
  return escapeLineStarts(escapeInline(text)).replace(/!$/, '\\!');
}

function backticksAround(code: string, atLeast: number): string {
  let length = atLeast;
  for (const [run] of code.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}

/** Code within a line, whatever backticks it holds. Empty code gives an empty string. */
export function codeSpan(code: string): string {
  const line = code.replace(/\s+/g, ' ').trim();
  const ticks = backticksAround(line, 1);
  const padding = ticks.length > 1 ? ' ' : '';
  return line && ticks + padding + line + padding + ticks;
}

/** A fenced block of code, whatever fences it holds. */
export function codeBlock(code: string, language = ''): string {
  const fence = backticksAround(code, 3);
  return `${fence}${language.replace(/[\s`]/g, '')}\n${code.replace(/\r\n?/g, '\n')}\n${fence}`;
}

/** A link with a label that is Markdown already. Any address is written, so check its scheme first. */
export function markdownLink(label: string, url: string): string {
  const encode = (sign: string): string =>
    sign === '(' ? '%28' : sign === ')' ? '%29' : encodeURIComponent(sign);
  const target = url.replace(/[\s()<>\\`|"]/g, encode).replace(/&(?=#?\w{1,32};)/g, '\\&');
  // `[^` would start a footnote.
  return `[${label.replace(/^\^/, '\\^')}](${target})`;
}

/** An item of a list, such as `listItem('1.', markdown)`, with its further lines indented. */
export function listItem(marker: string, markdown: string): string {
  return `${marker} ${markdown.replace(/\n(?!\n)/g, `\n${' '.repeat(marker.length + 1)}`)}`;
}
