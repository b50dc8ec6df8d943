// Gives each address a file of its own inside a folder, whatever the site calls it.
import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unescape } from 'node:querystring';
import type { Page } from '../page/page.js';
import { originFileName } from '../pipeline/origin-file-name.js';

/** These keep a path within what every file system takes. */
const MAX_FOLDER_BYTES = 400;
const MAX_NAME_LENGTH = 50;
const reservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/;
const serverScript = /^(php\d?|aspx?|ashx|jsp|cgi|cfm|do|action)$/i;

/** Where a media type's own last word is not its extension. */
const extensions = new Map([
  ['image/jpeg', 'jpg'],
  ['image/svg+xml', 'svg'],
  ['text/plain', 'txt'],
  ['text/markdown', 'md'],
  ['text/javascript', 'js'],
  ['audio/mpeg', 'mp3'],
  ['application/gzip', 'gz'],
  ['application/msword', 'doc'],
  ['application/vnd.ms-excel', 'xls'],
  ['application/vnd.openxmlformats-officedocument.wordprocessingml.document', 'docx'],
  ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'xlsx'],
  ['application/vnd.openxmlformats-officedocument.presentationml.presentation', 'pptx'],
]);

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

function foldersOf({ pathname }: URL, nameOf: (segment: string) => string): string[] {
  let bytes = 0;
  return pathname
    .split('/')
    .slice(1, -1)
    .map(nameOf)
    .filter((folder) => (bytes += Buffer.byteLength(folder) + 1) <= MAX_FOLDER_BYTES);
}

const lastSegmentOf = ({ pathname }: URL): string => pathname.slice(pathname.lastIndexOf('/') + 1);

/**
 * Where a path does not spell the address exactly, a hash of the address keeps it apart from
 * others, on file systems that ignore case too.
 */
function hashUnless(spelled: string[], address: string): string {
  if (`${new URL(address).origin}/${spelled.join('/')}` === address) return '';
  return `~${createHash('sha256').update(address).digest('hex').slice(0, 12)}`;
}

/** A page's Markdown file, under its origin's folder and its own path. */
export function markdownPath(address: string): string {
  const url = new URL(address);
  const folders = foldersOf(url, safeName);
  const name = safeName(lastSegmentOf(url) || 'index');
  const hash = hashUnless([...folders, name === 'index' ? '' : name], address);
  return join(originFileName(url), ...folders, `${name}${hash}.md`);
}

function extensionOf(mediaType = ''): string {
  return extensions.get(mediaType) ?? /[/+]([a-z\d]{2,4})$/.exec(mediaType)?.[1] ?? 'bin';
}

/** The file name that a `Content-Disposition` gives, perhaps with escapes (RFC 6266). */
function offeredName(header: string | string[] = ''): string | undefined {
  const text = Buffer.from(String(header), 'latin1').toString();
  const escaped = /filename\*\s*=\s*utf-8'[^']*'([^;\s]+)/i.exec(text);
  const plain = /filename\s*=\s*(?:"([^"]+)"|([^";]+))/i.exec(text);
  return (escaped?.[1] ?? plain?.[1] ?? plain?.[2])?.trim();
}

/** The same for a download. Every file has a dot in its name and no folder has, so none collide. */
export function downloadPath({ url: address, mediaType, headers }: Page): string {
  const url = new URL(address);
  const folders = foldersOf(url, (segment) => safeName(segment).replaceAll('.', '-'));
  const fileName = offeredName(headers['content-disposition']) ?? lastSegmentOf(url);
  const [, stem, own] = /^(.*?)(?:\.([a-z\d]{1,8}))?$/is.exec(fileName)!;
  const name = safeName(stem || 'index');
  const extension = own && !serverScript.test(own) ? own.toLowerCase() : extensionOf(mediaType);
  const hash = hashUnless([...folders, `${name}.${extension}`], address);
  return join(originFileName(url), ...folders, `${name}${hash}.${extension}`);
}

/** Writes a file whole or not at all. */
export function writeWhole(path: string, data: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}~`, data);
  renameSync(`${path}~`, path);
}
