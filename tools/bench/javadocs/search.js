// The time of a search with the whole JDK loaded, once its indexes are built.
import { Scraper } from '@skein/javadocs';
import { printTable, printTarget } from '../harness.js';
import { folderOf, jdk } from './sites.js';

const queries = [
  ...['List', 'ArrLi', 'Contianer', 'e', 'get', 'java.base/java.util.List'],
  ...['List#add(Object)', 'toString()', '#new', 's#s', 'e(e)'],
  ...['read file lines', 'parse string to int', 'returns the value'],
];
const ROUNDS = 9;

function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export async function timeSearch() {
  const docs = await Scraper.fromPath(folderOf(jdk)).scrape();
  const indexMs = millisecondsOf(() =>
    ['size', 'first element'].map((query) => docs.search(query)),
  );
  const rounds = Array.from({ length: ROUNDS }, () =>
    queries.map((query) => millisecondsOf(() => docs.search(query))),
  );
  const rows = queries.map((query, index) => ({
    query,
    'first result': docs.search(query)[0].reference,
    'first ms': rounds[0][index],
    'median ms': rounds.map((round) => round[index]).sort((a, b) => a - b)[(ROUNDS - 1) / 2],
  }));
  printTable(`Searches of the JDK; its indexes took ${Math.round(indexMs)} ms`, rows);
  printTarget('The slowest search', Math.max(...rows.map((row) => row['median ms'])), {
    atMost: 20,
    unit: ' ms',
  });
}
