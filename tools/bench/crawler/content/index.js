import { fileURLToPath } from 'node:url';
import { inOwnProcess, peerName, printTable, printTarget } from '../../harness.js';
import { hasPages } from './pages.js';

const contender = fileURLToPath(new URL('contender.js', import.meta.url));

/** Scores `extractContent` and its peers on the labelled pages, and compares their processor time. */
export async function compareExtractors() {
  if (!hasPages) return console.log('Skipped "content": there is no ../shared/data/extraction.');
  const results = {};
  for (const name of ['skein', 'readability', 'defuddle']) {
    results[name] = await inOwnProcess(contender, [name]);
  }
  const { skein, readability, defuddle } = results;
  const rowOf = (extractor, { all, msPerPage, failures }) => ({
    extractor,
    ...all,
    'processor ms/page': msPerPage,
    threw: failures,
  });
  printTable('Main content: F1, then the share of right titles, bylines and dates', [
    rowOf('@skein/crawler', skein),
    { extractor: '  on the sites it was tuned on', ...skein.tuned },
    { extractor: '  on the held-out sites', ...skein.heldOut },
    rowOf(peerName('@mozilla/readability'), readability),
    { extractor: '  on the held-out sites', ...readability.heldOut },
    rowOf(peerName('defuddle'), defuddle),
    { extractor: '  on the held-out sites', ...defuddle.heldOut },
  ]);
  const targets = { Articles: 0.97, 'Seven types': 0.83, Title: 0.75, Byline: 0.7, Date: 0.83 };
  for (const [column, atLeast] of Object.entries(targets)) {
    printTarget(column, skein.all[column], { atLeast, unit: '' });
  }
  printTarget('Speed beside Readability', readability.msPerPage / skein.msPerPage, { atLeast: 6 });
}
