// What the command writes of a page, in each format.
import { codeOf, toJsonLine } from '@skein/core';
import { escapeMarkdown } from '@skein/html-parser/markdown';
import type { Page } from '../page/page.js';
import { csvRow } from './csv.js';

export const formatNames = ['jsonl', 'csv', 'markdown'] as const;
export type FormatName = (typeof formatNames)[number];

export interface Format {
  heading: string;
  /** `file` is where the page was saved, if it is a download. */
  record(page: Page, file?: string): string;
}

const mainFacts = ['byline', 'publishedAt', 'language', 'image', 'canonicalUrl'] as const;

/** One page that is past the parser's limit must not end the crawl. */
function markdownOf(page: Page): string {
  try {
    return page.markdown;
  } catch (error) {
    if (codeOf(error) !== 'HTML_TOO_MANY_NODES') throw error;
    return escapeMarkdown(page.content);
  }
}

function withFrontMatter(facts: Record<string, string | null>, markdown: string): string {
  // YAML reads a JSON string, but for a few characters that it wants escaped.
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const lines = Object.entries(facts)
    .filter(([, value]) => value !== null)
    .map(
      ([name, value]) =>
        `${name}: ${JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\ufffe\uffff]/g, escape)}\n`,
    );
  return `---\n${lines.join('')}---\n\n${markdown}\n`;
}

function jsonRecord(page: Page, file: string | undefined): object {
  const { url, status, depth, title, content, meta, otherPageUrls, mediaType, body } = page;
  return {
    url,
    status,
    depth,
    title,
    content,
    meta,
    otherPageUrls,
    ...(body && { mediaType, file }),
  };
}

const columns = ['url', 'status', 'depth', 'title', 'description', 'content'];

const wholePage: Record<FormatName, Format> = {
  jsonl: { heading: '', record: (page, file) => toJsonLine(jsonRecord(page, file)) },
  csv: {
    heading: csvRow(columns),
    record: ({ url, status, depth, title, content, meta }) =>
      csvRow([url, status, depth, title, meta.description ?? '', content]),
  },
  markdown: {
    heading: '',
    record: (page) => withFrontMatter({ url: page.url, title: page.title }, markdownOf(page)),
  },
};

const mainContent: Record<FormatName, Format> = {
  jsonl: {
    heading: '',
    record: (page, file) =>
      toJsonLine({ ...jsonRecord(page, file), content: page.main.text, main: page.main }),
  },
  csv: {
    heading: csvRow([...columns, ...mainFacts]),
    record({ url, status, depth, title, main }) {
      const facts = mainFacts.map((name) => main[name] ?? '');
      return csvRow([
        url,
        status,
        depth,
        main.title ?? title,
        main.description ?? '',
        main.text,
        ...facts,
      ]);
    },
  },
  markdown: {
    heading: '',
    record({ url, title, main }) {
      const facts = Object.fromEntries(mainFacts.map((name) => [name, main[name]]));
      const { description, markdown } = main;
      return withFrontMatter({ url, title: main.title ?? title, description, ...facts }, markdown);
    },
  },
};

/** With `main`, a format holds the page's main content in place of all its text. */
export function formatOf(name: FormatName, main = false): Format {
  return (main ? mainContent : wholePage)[name];
}
