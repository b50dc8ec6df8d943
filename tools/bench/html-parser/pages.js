import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('../node_modules/htmlparser-benchmark/files/', import.meta.url);

export function readPages() {
  return readdirSync(folder).map((name) => readFileSync(new URL(name, folder), 'utf8'));
}
