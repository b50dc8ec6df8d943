import { equal } from 'node:assert/strict';
import { Scraper } from '@skein/javadocs';

const javadocs = await Scraper.fromPath(process.env.JAVADOC_SITE!).scrape();
const shelf = javadocs.getClass('org.example.shelf.SortedShelf');
equal(
  shelf?.methods.some(({ name }) => name === 'isEmpty'),
  true,
);
