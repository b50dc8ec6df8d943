import { deepEqual, ok } from 'node:assert/strict';
import { Scraper } from '@skein/javadocs';
import { javadocSite } from '../workspace/paths.js';
import { say } from './say.js';

export async function scrapeJavadoc() {
  const javadocs = await Scraper.fromPath(javadocSite).scrape();
  deepEqual(javadocs.problems, []);
  say(`${javadocs.getTypes().size} types in ${javadocs.getPackages().size} packages`);

  const shelf = javadocs.getClass('org.example.shelf.SortedShelf');
  const inherited = shelf.methods.filter(({ url }) => !url.startsWith(`${shelf.url}#`));
  ok(inherited.size > 0, `${shelf.name} inherits nothing`);
  say(shelf.signature);
  say(`  declares ${shelf.methods.size - inherited.size} methods and inherits ${inherited.size}:`);
  for (const { signature } of inherited.values()) say(`  ${signature}`);
}
