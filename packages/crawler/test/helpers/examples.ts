import { readmeExamples } from '@skein/testing';

/** The blocks of a page of the manual, such as `docs/command.md`, under one heading. */
export const blocksOf = (page, heading, language = 'js') =>
  readmeExamples(new URL(`../../${page}`, import.meta.url), [language]).filter(
    (example) => example.heading === heading,
  );

/** The arguments of each line of a shell block, without what the shell takes. */
export function commandsOf({ code }, replace) {
  const lines = code.trim().split('\n');
  const words = lines.map((line) => line.replace(/^skein-crawl | (>.*|&)$/g, '').split(' '));
  return words.map((line) => line.map((word) => replace[word] ?? word));
}

/** A list of two pages, with an item on each. */
export const shopRoutes = {
  '/shop': '<p class=card><a href=/tea>Tea</a></p><a rel=next href=/shop/2></a><a href=/help></a>',
  '/shop/2': '<p class=card><a href=/jam>Jam</a></p>',
  '/tea': '<p class=price>3',
  '/jam': '<p class=price>4',
};
