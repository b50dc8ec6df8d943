import { deepEqual, equal } from 'node:assert/strict';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StarDDB } from '@skein/store';
import { count, say } from './say.js';

export async function keepResults(pages) {
  const folder = mkdtempSync(join(tmpdir(), 'skein-tour-'));
  const file = join(folder, 'crawl.json');
  try {
    const store = await StarDDB.open(file, { initialData: { words: 0, pages: [] } });
    const collection = store.collection('pages', { key: 'path' });
    for (const page of pages) {
      collection.insert(page);
      store.db().words.update('add', page.words);
    }
    await store.close();
    say(
      `Wrote a collection of ${pages.length} pages: ${count(statSync(file).size)} bytes of plain JSON`,
    );

    const reopened = await StarDDB.open(file, { readOnly: true });
    const kept = [...reopened.collection('pages', { key: 'path' })];
    const words = reopened.db().words.value;
    await reopened.close();
    deepEqual(kept, pages);
    equal(
      words,
      pages.reduce((sum, page) => sum + page.words, 0),
    );
    say(`Opened it again: the same ${kept.length} pages, and a counter of ${count(words)} words`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
