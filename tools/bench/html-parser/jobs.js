// Whole jobs, each as every contender's own users would write it.
import { readString } from './contenders.js';

export const SELECTORS = [
  'title',
  'a[href]',
  'meta[name="description"]',
  'img[src]',
  'h1, h2, h3',
  'div > p',
  'ul li a',
  '#content, .content',
];

const parserOf = {
  '@skein/html-parser': (library) => library.parseDocument,
  'node-html-parser': (library) => (html) => library.parse(html, { comment: true }),
};

const forEachParser = (job) =>
  Object.fromEntries(
    Object.entries(parserOf).map(([name, of]) => [
      name,
      (library, ...rest) => job(of(library), ...rest),
    ]),
  );

/** Parses, runs the selectors, and reads the text and one attribute of each match. */
export const selecting = forEachParser((parse, tally) => (html) => {
  const document = parse(html);
  for (const selector of SELECTORS) {
    for (const element of document.querySelectorAll(selector)) {
      tally.elements++;
      readString(tally, element.textContent);
      readString(tally, element.getAttribute('href') ?? '');
    }
  }
});

/** Writes each page, which was parsed beforehand. */
export const writing = forEachParser((parse, tally, pages) => {
  const documents = new Map(pages.map((html) => [html, parse(html)]));
  return (html) => {
    const document = documents.get(html);
    readString(tally, (document.documentElement ?? document).outerHTML);
  };
});

function countLinks($, tally) {
  tally.elements += $('a').length;
}

export const loading = {
  '@skein/html-parser': async (_, tally) => {
    const { load } = await import('cheerio');
    const { adapter } = await import('parse5-htmlparser2-tree-adapter');
    const { parse } = await import('@skein/html-parser/parse5');
    return (html) => countLinks(load(parse(html, { treeAdapter: adapter })), tally);
  },
  cheerio:
    ({ load }, tally) =>
    (html) =>
      countLinks(load(html), tally),
};
