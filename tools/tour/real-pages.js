import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const manifest = createRequire(import.meta.url).resolve('htmlparser-benchmark/package.json');
const folder = join(dirname(manifest), 'files');

/** The saved web pages of htmlparser-benchmark. Their links are data, and are never fetched. */
export const realPageFiles = readdirSync(folder)
  .sort()
  .map((name) => join(folder, name));
