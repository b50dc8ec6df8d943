import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('../../node_modules/htmlparser-benchmark/files/', import.meta.url);

/** The 258 pages of htmlparser-benchmark, or one in every `step`. `ALL_PAGES=1` takes them all. */
export function realPages(step = 1) {
  return readdirSync(folder)
    .filter((_, index) => process.env.ALL_PAGES || index % step === 0)
    .map((name) => ({ name, html: readFileSync(new URL(name, folder), 'utf8') }));
}
