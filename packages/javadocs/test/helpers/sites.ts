import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { crc32, deflateRawSync } from 'node:zlib';
import { serve, tempFolder } from '@skein/testing';

export const fixture = (path) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));
export const shelfSite = fixture('shelf/site');
export const moduleSite = fixture('shelf/site-module-ja');
export const latin1Site = fixture('shelf/site-latin1');
export const sortedShelf = 'org.example.shelf.SortedShelf';
export const sortedShelfPage = 'org/example/shelf/SortedShelf.html';
export const shelfTypeCount = 15;

/** A copy of a site, in which each named page has gone through its function. */
export function editedSite(edits = {}, site = shelfSite) {
  const folder = join(tempFolder(), 'site');
  cpSync(site, folder, { recursive: true });
  for (const [path, edit] of Object.entries(edits)) {
    writeFileSync(join(folder, path), edit(readFileSync(join(folder, path), 'utf8')));
  }
  return folder;
}

/** A site's files, by their path with slashes. */
export function filesOf(site) {
  const paths = readdirSync(site, { recursive: true }).filter((path) =>
    statSync(join(site, path)).isFile(),
  );
  return new Map(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(site, path))]));
}

/** Serves a site under `/docs/`. `intercept` answers a request itself by returning a true value. */
export async function serveSite({
  site = shelfSite,
  intercept = () => false,
  type = 'text/html',
} = {}) {
  const files = filesOf(site);
  const server = await serve(async (request, response) => {
    if (await intercept(request, response)) return;
    const body = request.url.startsWith('/docs/') && files.get(request.url.slice('/docs/'.length));
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body || 'Not found');
  });
  return {
    ...server,
    url: `${server.origin}/docs/`,
    paths: () => server.requests.map(({ url }) => url),
  };
}

/** A result as text, with its root taken out, for comparing two ways to read one site. */
export function snapshot(docs, root) {
  return JSON.stringify(docs, null, 1).replaceAll(JSON.stringify(root).slice(1, -1), '');
}

function record(length, fields) {
  const bytes = Buffer.alloc(length);
  for (const [offset, size, value] of fields) bytes.writeUIntLE(value, offset, size);
  return bytes;
}

/** A zip of these files. `claimedSize` lets an entry misstate its unpacked size. */
export function zipOf(files, claimedSize = (_name, size) => size) {
  const entries = [];
  const directory = [];
  let offset = 0;
  for (const [path, content] of files) {
    const name = Buffer.from(path);
    const packed = deflateRawSync(content);
    const facts = (at) => [
      [at, 2, 8],
      [at + 6, 4, crc32(content)],
      [at + 10, 4, packed.length],
      [at + 14, 4, claimedSize(path, content.length)],
      [at + 18, 2, name.length],
    ];
    entries.push(record(30, [[0, 4, 0x04034b50], ...facts(8)]), name, packed);
    directory.push(record(46, [[0, 4, 0x02014b50], ...facts(10), [42, 4, offset]]), name);
    offset += 30 + name.length + packed.length;
  }
  const count = directory.length / 2;
  const end = record(22, [
    [0, 4, 0x06054b50],
    [8, 2, count],
    [10, 2, count],
    [12, 4, Buffer.concat(directory).length],
    [16, 4, offset],
  ]);
  return Buffer.concat([...entries, ...directory, end]);
}
