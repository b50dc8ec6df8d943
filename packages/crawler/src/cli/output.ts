import { fstatSync, mkdirSync } from 'node:fs';
import { messageOf, toJsonLine, writeOut } from '@skein/core';
import { CrawlerError } from '../errors.js';
import type { PageProcessedEventPayload as Page } from '../page/page.js';
import { csvRow } from './csv.js';
import { LineFile } from './line-file.js';
import { writeMarkdownFile } from './markdown-folder.js';

export const formats = ['jsonl', 'csv', 'markdown'] as const;
export type Format = (typeof formats)[number];

/** Where pages go. Writing is synchronous, because a page counts as done once it returns. */
export interface Output {
  /** `continues`: earlier runs or other workers have written here. */
  begin(continues: boolean): void;
  write(page: Page): void;
  /** Resolves when the reader has taken what was written. */
  taken?(): Promise<void>;
  close?(): void;
}

interface LineFormat {
  heading: string;
  line(page: Page): string;
}

const lineFormats: Record<'jsonl' | 'csv', LineFormat> = {
  jsonl: {
    heading: '',
    line: ({ url, status, depth, title, content, meta, otherPageUrls }) =>
      toJsonLine({ url, status, depth, title, content, meta, otherPageUrls }),
  },
  csv: {
    heading: csvRow(['url', 'status', 'depth', 'title', 'description', 'content']),
    line: ({ url, status, depth, title, content, meta }) =>
      csvRow([url, status, depth, title, meta.description ?? '', content]),
  },
};

function formatOf(path = ''): Format {
  if (/[\\/]$/.test(path)) return 'markdown';
  return /\.csv$/i.test(path) ? 'csv' : 'jsonl';
}

export function openOutput(path: string | undefined, format = formatOf(path)): Output {
  if (path === undefined || path === '-') {
    if (format !== 'markdown') return standardOutput(lineFormats[format]);
    throw new CrawlerError('CRAWL_INVALID_OPTION', '--format markdown needs --output <folder>');
  }
  const output = writing(path, () =>
    format === 'markdown' ? folderOutput(path) : fileOutput(path, lineFormats[format]),
  );
  return {
    ...output,
    begin: (continues) => writing(path, () => output.begin(continues)),
    write: (page) => writing(path, () => output.write(page)),
  };
}

function standardOutput({ heading, line }: LineFormat): Output {
  let lastWrite = Promise.resolve();
  return {
    begin(continues) {
      const hasHeading = continues && fstatSync(process.stdout.fd).size > 0;
      if (heading && !hasHeading) lastWrite = writeOut(heading);
    },
    write(page) {
      lastWrite = writeOut(line(page));
    },
    taken: () => lastWrite,
  };
}

function fileOutput(path: string, { heading, line }: LineFormat): Output {
  const file = new LineFile(path);
  return {
    begin(continues) {
      if (continues) file.dropTornLine();
      else file.clear();
      if (heading && file.isEmpty) file.append(heading);
    },
    write: (page) => file.append(line(page)),
    close: () => file.close(),
  };
}

function folderOutput(folder: string): Output {
  return {
    begin: () => void mkdirSync(folder, { recursive: true }),
    write: (page) => writeMarkdownFile(folder, page),
  };
}

function writing<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    const message = `Cannot write ${path}: ${messageOf(cause)}`;
    throw new CrawlerError('CRAWL_OUTPUT_FAILED', message, { cause });
  }
}
