import { fstatSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, writeOut } from '@skein/core';
import { CrawlerError } from '../errors.js';
import type { Page } from '../page/page.js';
import { type Format, type FormatName, formatOf } from './formats.js';
import { downloadPath, markdownPath, writeWhole } from './page-folder.js';
import { RecordFile } from './record-file.js';

/** Markdown has no end of a record, by which the next run could tell a page that was cut short. */
const END_OF_PAGE = '\n<!-- end of page -->\n\n';
/** Without it, spreadsheets read a file in the system's legacy encoding. */
const BYTE_ORDER_MARK = '\uFEFF';
const markdownFile = /\.(md|markdown)$/i;

export interface OutputFlags {
  output?: string;
  format?: FormatName;
  main?: boolean;
  download?: string;
}

/** Where pages go. Writing is synchronous, because a page counts as done once it returns. */
export interface Output {
  /** `continues`: earlier runs or other workers have written here. */
  begin(continues: boolean): void;
  write(page: Page, file?: string): void;
  /** Resolves when the reader has taken what was written. */
  taken?(): Promise<void>;
  close?(): void;
}

function isFolder(path: string): boolean {
  return /[\\/]$/.test(path) || Boolean(statSync(path, { throwIfNoEntry: false })?.isDirectory());
}

function formatNameOf(path: string | undefined): FormatName {
  if (path === undefined) return 'jsonl';
  if (isFolder(path) || markdownFile.test(path)) return 'markdown';
  return /\.csv$/i.test(path) ? 'csv' : 'jsonl';
}

export function openOutput(flags: OutputFlags, canResume: boolean): Output {
  const { download } = flags;
  const path = flags.output === '-' ? undefined : flags.output;
  const writingPages = <Result>(write: () => Result): Result => writing(path ?? 'stdout', write);
  const name = flags.format ?? writingPages(() => formatNameOf(path));
  const output = writingPages(() => openPath(path, name, formatOf(name, flags.main), canResume));
  return {
    ...output,
    begin(continues) {
      if (download) writing(download, () => mkdirSync(download, { recursive: true }));
      writingPages(() => output.begin(continues));
    },
    write(page) {
      const { body } = page;
      const file = download && body && join(download, downloadPath(page));
      if (file) writing(file, () => writeWhole(file, body));
      if (!body || name !== 'markdown') writingPages(() => output.write(page, file));
    },
  };
}

function openPath(
  path: string | undefined,
  name: FormatName,
  format: Format,
  canResume: boolean,
): Output {
  if (name !== 'markdown') {
    if (path === undefined) return standardOutput(format);
    const heading = format.heading && BYTE_ORDER_MARK + format.heading;
    return fileOutput(
      isFolder(path) ? join(path, `pages.${name}`) : path,
      { ...format, heading },
      '\n',
    );
  }
  if (path !== undefined && (isFolder(path) || !markdownFile.test(path)))
    return folderOutput(path, format);
  const ending = canResume ? END_OF_PAGE : '\n';
  const inOne = { ...format, record: (page: Page) => format.record(page) + ending };
  return path === undefined ? standardOutput(inOne) : fileOutput(path, inOne, ending);
}

function standardOutput({ heading, record }: Format): Output {
  let lastWrite = Promise.resolve();
  return {
    begin(continues) {
      const hasHeading = continues && fstatSync(process.stdout.fd).size > 0;
      if (heading && !hasHeading) lastWrite = writeOut(heading);
    },
    write(page, file) {
      lastWrite = writeOut(record(page, file));
    },
    taken: () => lastWrite,
  };
}

function fileOutput(path: string, { heading, record }: Format, ending: string): Output {
  const records = new RecordFile(path);
  return {
    begin(continues) {
      if (continues) records.dropAfterLast(ending);
      else records.clear();
      if (heading && records.isEmpty) records.append(heading);
    },
    write: (page, file) => records.append(record(page, file)),
    close: () => records.close(),
  };
}

function folderOutput(folder: string, { record }: Format): Output {
  return {
    begin: () => void mkdirSync(folder, { recursive: true }),
    write: (page) => writeWhole(join(folder, markdownPath(page.url)), record(page)),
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
