import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = new URL('../node_modules/htmlparser-benchmark/files/', import.meta.url);

export const pageFiles = readdirSync(folder).map((name) => fileURLToPath(new URL(name, folder)));

export function readPages() {
  return pageFiles.map((file) => readFileSync(file, 'utf8'));
}
