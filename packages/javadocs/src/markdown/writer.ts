// The parser's Markdown writer. It is loaded at its first use, since a scrape does not need it.
import type * as Parser from '@skein/html-parser';
import type * as Markdown from '@skein/html-parser/markdown';

type Writer = typeof Markdown;

let loaded: (Writer & Pick<typeof Parser, 'parse'>) | undefined;

function writer(): NonNullable<typeof loaded> {
  // The parser too, so that both come from the same build.
  return (loaded ??= {
    ...require('@skein/html-parser/markdown'),
    parse: require('@skein/html-parser').parse,
  });
}

export function htmlToMarkdown(html: string, options: Markdown.MarkdownOptions): string {
  return writer().toMarkdown(writer().parse(html), options);
}

export const codeBlock: Writer['codeBlock'] = (code, language) =>
  writer().codeBlock(code, language);
export const codeSpan: Writer['codeSpan'] = (code) => writer().codeSpan(code);
export const escapeMarkdown: Writer['escapeMarkdown'] = (text) => writer().escapeMarkdown(text);
export const listItem: Writer['listItem'] = (marker, text) => writer().listItem(marker, text);
export const markdownLink: Writer['markdownLink'] = (label, url) =>
  writer().markdownLink(label, url);
