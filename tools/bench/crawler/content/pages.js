// The two public sets of labelled pages, which are kept outside the repository.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const folder = new URL('../../../../../shared/data/extraction/', import.meta.url);

export const hasPages = existsSync(folder);

/** A fifth of the sites, by a hash of their name. The extractor is never tuned on these. */
function isHeldOut(url) {
  const labels = (URL.parse(url ?? '')?.hostname ?? '').split('.');
  const site = labels.slice(/^(?:co|com|org|net|ac|gov)$/.test(labels.at(-2)) ? -3 : -2).join('.');
  return createHash('sha256').update(site).digest().readUInt32BE() % 5 === 0;
}

/** The pages of these sets, each with its `set`, its labels and its `html`. */
export function loadPages(sets = ['articles', 'wcxb']) {
  return sets.flatMap((set) =>
    JSON.parse(readFileSync(new URL(`${set}/truths.json`, folder), 'utf8')).map((truth) => ({
      ...truth,
      set,
      isHeldOut: isHeldOut(truth.url),
      html: gunzipSync(
        readFileSync(new URL(`${set}/pages/${truth.id}.html.gz`, folder)),
      ).toString(),
    })),
  );
}
