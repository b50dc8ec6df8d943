import { mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Javadocs } from '../javadocs.js';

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
export async function writeJson(
  docs: Javadocs,
  output: string,
  signal: AbortSignal,
): Promise<void> {
  // Renaming would put a plain file in the place of a link, a device or a pipe.
  const earlier = await stat(output).catch(() => undefined);
  if (earlier && !earlier.isFile()) return writeFile(output, jsonPieces(docs), { signal });
  const path = earlier ? await realpath(output) : output;
  const unfinished = `${path}.${process.pid}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(unfinished, jsonPieces(docs), { signal });
    await rename(unfinished, path);
  } finally {
    await rm(unfinished, { force: true });
  }
}
