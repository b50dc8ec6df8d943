import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { typesOf } from '../entities/collections.js';
import type { Javadocs } from '../javadocs.js';
import { codeSpan } from '../markdown/syntax.js';
import { toMarkdown } from '../markdown/to-markdown.js';

/** The saved form in pieces, one line for each entity, since a large site's is a long string. */
export function* jsonPieces(docs: Javadocs): Generator<string> {
  const { format, version, ...lists } = docs.toJSON();
  yield JSON.stringify({ format, version }).slice(0, -1);
  for (const [name, items] of Object.entries(lists)) {
    yield `,\n"${name}":[`;
    for (const [index, item] of items.entries())
      yield `${index > 0 ? ',' : ''}\n${JSON.stringify(item)}`;
    yield ']';
  }
  yield '}\n';
}

/** An earlier file stays whole until the new one is. */
export async function writeJson(docs: Javadocs, path: string, signal: AbortSignal): Promise<void> {
  const unfinished = `${path}.${process.pid}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(unfinished, jsonPieces(docs), { signal });
    await rename(unfinished, path);
  } finally {
    await rm(unfinished, { force: true });
  }
}

/** A name from a site or a saved file can hold anything, so all but a Java name's characters go. */
function toFileName(name: string): string {
  return (
    name.replace(
      /[^\p{ID_Continue}$.]|^\.|\.$/gu,
      (character) => `-${character.codePointAt(0)}-`,
    ) || 'unnamed-package'
  );
}

/** One file for each module, package and type, and an index of the first two. */
export async function writeMarkdown(
  docs: Javadocs,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const index = ['# API', ''];
  async function write(path: string, text: string): Promise<void> {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text, { signal });
  }
  for (const each of [...docs.getModules().values(), ...docs.getPackages().values()]) {
    const subfolder = toFileName(each.name);
    const summary = `${subfolder}/${each.entityType}-summary.md`;
    index.push(`- [${codeSpan(`${each.entityType} ${each.name}`)}](${encodeURI(summary)})`);
    await write(summary, toMarkdown(each));
    for (const type of each.entityType === 'package' ? typesOf(each) : []) {
      await write(`${subfolder}/${toFileName(type.name)}.md`, toMarkdown(type));
    }
  }
  await write('api-index.md', `${index.join('\n')}\n`);
}
