// When a page was published. A date of its last change is another fact, and never stands in.

import { parseSitemapDate } from '../sitemap/dates.js';
import type { Box } from './box.js';
import type { Credits } from './credits.js';
import type { Declarations } from './declarations.js';
import { named } from './names.js';
import type { PageKind } from './page-kind.js';

const month = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?`;
const day = String.raw`\d\d?(?:st|nd|rd|th)?`;

/** The spellings that mean the same everywhere, which 01/02/2024 does not. */
export const dateInText = new RegExp(
  String.raw`(?<!\d)(?:\d{4}[-/.年]\d\d?[-/.月]\d\d?|\d\d?\.\d\d?\.\d{4}|${month} ${day},? \d{4}|${day} ${month},? \d{4})(?!\d)`,
  'i',
);

const metaNames = `article:published_time og:article:published_time og:published_time datepublished
  citation_publication_date citation_date dc.date.issued dcterms.issued dcterms.created dc.date
  dcterms.date parsely-pub-date pubdate publishdate publish-date publish_date published_time date`.split(
  /\s+/,
);

function isoOf(text: string | null | undefined): string | undefined {
  const written = text?.trim().slice(0, 100);
  if (!written || written.length < 8) return undefined;
  const plain = dateInText
    .exec(written)?.[0]
    .replace(/^(\d\d?)\.(\d\d?)\.(\d{4})$/, '$3-$2-$1')
    .replace(/(?<=\d)(?:st|nd|rd|th)/i, '')
    .replace(/[年月]/g, '-');
  const date = parseSitemapDate(written) ?? parseSitemapDate(plain ?? '');
  // Systems write the year 1 or 1970 where they have no date.
  const isReal = date && date.getUTCFullYear() > 1000 && Math.abs(date.getTime()) > 86_400_000;
  return isReal ? date.toISOString() : undefined;
}

function firstOf<Item>(
  items: readonly Item[],
  read: (item: Item) => string | undefined,
): string | undefined {
  for (const item of items) {
    const date = read(item);
    if (date) return date;
  }
  return undefined;
}

/** The date in an element, unless its names or the words before the date make it another one. */
function shownDate(box: Box, mustBeLabelled: boolean): string | undefined {
  const { label, element, names } = box;
  if (named.changed.test(names) && !/publish/.test(names)) return undefined;
  const match = dateInText.exec(label);
  const line = box.block.label;
  const before = line.slice(0, Math.max(line.indexOf(match?.[0] ?? label), 0)).slice(-30);
  if (/updated|modified|edited|reviewed|joined|registered/i.test(before)) return undefined;
  const isCredit =
    /(?:^|#\d+|[|·•»–—,-]|published|posted|date|\bon)[\s:]*(?:(?:mon|tue|wed|thu|fri|sat|sun)\w*,? )?$|\bby\b/i.test(
      before,
    );
  if (mustBeLabelled && !isCredit) return undefined;
  return (
    isoOf(element.getAttribute('datetime')) ??
    isoOf(match?.[0]) ??
    isoOf(element.getAttribute('title'))
  );
}

export function findPublishedAt(
  declared: Declarations,
  kind: PageKind,
  credits: Credits,
): string | null {
  const { graph, subject } = declared;
  const stated = [
    ...graph.texts(subject, 'datePublished'),
    ...declared.allMeta(...metaNames),
    ...graph.texts(subject, 'dateCreated'),
    ...graph.texts(graph.find(/Page$/), 'datePublished'),
  ];
  const date = firstOf(stated, isoOf);
  if (date) return date;

  const isMarked = (box: Box): boolean => box.tag === 'time' || named.date.test(box.names);
  const marked = (boxes: Box[]): string | undefined =>
    firstOf(boxes.filter(isMarked), (box) => shownDate(box, false));
  const written = (boxes: Box[]): string | undefined =>
    firstOf(
      boxes.filter((box) => box.isLine || box.tag === 'span'),
      (box) => shownDate(box, true),
    );
  const inAddress = /\/((?:19|20)\d\d)[/-](\d\d)[/-](\d\d)(?!\d)/.exec(declared.address);
  return (
    firstOf(
      credits.all.filter((box) => /date published/.test(box.names)),
      (box) => shownDate(box, false),
    ) ??
    marked(credits.near) ??
    written(credits.near) ??
    isoOf(inAddress?.slice(1).join('-')) ??
    (kind === 'other' ? undefined : marked(credits.all)) ??
    (kind === 'thread' ? written(credits.all) : undefined) ??
    null
  );
}
