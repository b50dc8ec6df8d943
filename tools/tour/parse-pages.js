import { ok } from 'node:assert/strict';
import { createReadStream } from 'node:fs';
import { parseStream } from '@skein/html-parser';
import { realPageFiles } from './real-pages.js';
import { count, say } from './say.js';

export async function parsePages() {
  let [bytes, nodes, links] = [0, 0, 0];
  let largest = { nodes: 0 };
  for (const file of realPageFiles) {
    const stream = createReadStream(file);
    const before = nodes;
    const document = await parseStream(stream, () => nodes++);
    ok(document.documentElement.textContent.trim(), `${file} gave no text`);
    bytes += stream.bytesRead;
    links += document.querySelectorAll('a[href]').length;
    if (nodes - before > largest.nodes) largest = { nodes: nodes - before, title: document.title };
  }
  const size = `${(bytes / 1e6).toFixed(1)} MB`;
  say(`${realPageFiles.length} pages, ${size}: ${count(nodes)} nodes and ${count(links)} links`);
  say(`The largest has ${count(largest.nodes)} nodes: "${largest.title}"`);
}
