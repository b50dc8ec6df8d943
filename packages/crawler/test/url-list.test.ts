import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { gatherUrls } from '../src/cli/url-list.js';

// The command's own tests read a list too. These call its reader, which spares a process for each.
async function pathsIn(lines) {
  const file = join(tempFolder(), 'urls.csv');
  writeFileSync(file, lines.join('\r\n').replaceAll('@', 'https://site.test'));
  const told = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const urls = await gatherUrls([], file, undefined).finally(() => told.mockRestore());
  return urls.map((url) => url.replace('https://site.test', ''));
}

test.for([
  [
    'notes and titles',
    [
      '@/a # note, or two',
      '@/b,Title',
      '@/c;"A, b"',
      '@/d\tname',
      'My page,@/e',
      ',,',
      '@/f/,home',
      '"@/g,H" # note',
      '@/i,j?k=1,2',
      '@/l,_D.C.',
      '@/m#part',
    ],
    ['/a', '/b', '/c', '/d', '/e', '/f/', '/g,H', '/i,j?k=1,2', '/l,_D.C.', '/m#part'],
  ],
  ['a second column', ['@/a,home', '@/b,12'], ['/a', '/b']],
  ['numbers', ['@/a?at=1,2', '@/b?at=3,-4'], ['/a?at=1,2', '/b?at=3,-4']],
  ['a title above', ['My report', '', 'URL,Visits', '@/a,1'], ['/a']],
  [
    'a heading',
    ['sep=;', '#;Title;Page URL', '1;"Two\nlines";@/a,b', '2;none;', ';x;"@/c;d"'],
    ['/a,b', '/c;d'],
  ],
])('a list with %s gives its addresses alone', async ([, lines, paths]) => {
  expect(await pathsIn(lines)).toEqual(paths);
});

test('a row that is no address is named by its line', async () => {
  await expect(pathsIn(['URL,Note', '@/a,"two\nlines"', 'Total,2'])).rejects.toThrow(
    /line 4: "Total"/,
  );
});

test('no title changes the addresses of a table with a heading', async () => {
  const title = fc.string({ unit: fc.constantFrom(...'a ,;"\t\n#') });
  const table = fc.tuple(fc.constantFrom(...',;\t'), fc.array(title, { minLength: 1 }));
  const property = fc.asyncProperty(table, async ([delimiter, titles]) => {
    const rows = titles.map((text, index) => [`"${text.replaceAll('"', '""')}"`, `@/${index}`]);
    const lines = [['Title', 'URL'], ...rows].map((cells) => cells.join(delimiter));
    expect(await pathsIn(lines)).toEqual(titles.map((_, index) => `/${index}`));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
