import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unescape } from 'node:querystring';
import { codeOf } from '@skein/core';
import { escapeMarkdown } from '@skein/html-parser/markdown';
import type { PageProcessedEventPayload as Page } from '../page/page.js';
import { originFileName } from '../pipeline/origin-file-name.js';

/** These keep a path within what every file system takes. */
const MAX_FOLDER_BYTES = 400;
const MAX_NAME_LENGTH = 50;
const reservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/;

function safeName(segment: string): string {
  const name = [...unescape(segment).toLowerCase()].slice(0, MAX_NAME_LENGTH).join('');
  return (
    name
      .replace(/[^\p{L}\p{N}._-]+/gu, '-')
      .replace(/^[.-]+|\.+$/g, '')
      .replace(/\.md$/, '-md')
      .replace(reservedOnWindows, '$1-') || '_'
  );
}

/**
 * The page's path under its origin's folder. Where that does not spell the address exactly, a
 * hash of the address keeps it apart from others, on file systems that ignore case too.
 */
function pathOf(address: string): string {
  const url = new URL(address);
  const segments = url.pathname.slice(1).split('/');
  const last = segments.pop() ?? '';
  let folderBytes = 0;
  const folders = segments
    .map(safeName)
    .filter((folder) => (folderBytes += Buffer.byteLength(folder) + 1) <= MAX_FOLDER_BYTES);
  const name = last ? safeName(last) : 'index';
  const spelled = `${url.origin}/${[...folders, name === 'index' ? '' : name].join('/')}`;
  const hash = createHash('sha256').update(address).digest('hex').slice(0, 12);
  const file = spelled === address ? `${name}.md` : `${name}~${hash}.md`;
  return join(originFileName(url), ...folders, file);
}

/** One page that is past the parser's limit must not end the crawl. */
function markdownOf(page: Page): string {
  try {
    return page.markdown;
  } catch (error) {
    if (codeOf(error) !== 'HTML_TOO_MANY_NODES') throw error;
    return escapeMarkdown(page.content);
  }
}

/** Writes a page whole or not at all, and to the same file in every run. */
export function writeMarkdownFile(folder: string, page: Page): void {
  const { url, title } = page;
  const path = join(folder, pathOf(url));
  const frontMatter = `---\nurl: ${JSON.stringify(url)}\ntitle: ${JSON.stringify(title)}\n---\n`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}~`, `${frontMatter}\n${markdownOf(page)}\n`);
  renameSync(`${path}~`, path);
}
