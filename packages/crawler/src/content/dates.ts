// When a page was published. A date of its last change is another fact, and never stands in.

import { parseSitemapDate } from '../sitemap/dates.js';
import type { Box } from './box.js';
import type { Credits } from './credits.js';
import type { Declarations } from './declarations.js';
import { named } from './names.js';
import type { PageKind } from './page-kind.js';
import { findWrittenDate } from './written-dates.js';

const metaNames = `article:published_time og:article:published_time og:published_time datepublished
  citation_publication_date citation_date dc.date.issued dcterms.issued dcterms.created dc.date
  dcterms.date parsely-pub-date pubdate publishdate publish-date publish_date published_time date`.split(
  /\s+/,
);

/** Words before a date that make it another one than that of publication. */
const otherOccasion =
  /updated|modifi|edited|reviewed|joined|registered|a[ck]?tuali[sz]|à jour|aggiorn|обновл|更新/i;
/** What stands before the date in a line of credits, and not in a sentence. */
const creditStart =
  /(?:^|#\d+|[|·•»–—,-]|published|posted|date|\bon)[\s:]*(?:(?:mon|tue|wed|thu|fri|sat|sun)\w*,? )?$|\bby\b/i;

function isoOf(text: string | null | undefined, language: string | null): string | undefined {
  const written = text?.trim().slice(0, 100);
  if (!written || written.length < 8) return undefined;
  const date =
    parseSitemapDate(written) ?? parseSitemapDate(findWrittenDate(written, language)?.date ?? '');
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

/** The date in an element, and the words before it on its line, unless they make it another one. */
function shownDate(box: Box, language: string | null): { iso: string; before: string } | undefined {
  const { label, element, names } = box;
  if (named.changed.test(names) && !/publish/.test(names)) return undefined;
  const written = findWrittenDate(label, language);
  const iso = firstOf(
    [element.getAttribute('datetime'), written?.date, element.getAttribute('title')],
    (text) => isoOf(text, language),
  );
  if (!iso) return undefined;
  const line = box.block.label;
  const before = line.slice(0, Math.max(line.indexOf(label) + (written?.index ?? 0), 0)).slice(-30);
  return otherOccasion.test(before) ? undefined : { iso, before };
}

/** The date that the page declares, or else shows among its credits, or else has in its address. */
export function findPublishedAt(
  declared: Declarations,
  kind: PageKind,
  credits: Credits,
): string | null {
  const { graph, subject, language } = declared;
  const stated = [
    ...graph.texts(subject, 'datePublished'),
    ...declared.allMeta(...metaNames),
    ...['dateCreated', 'datePosted'].flatMap((property) => graph.texts(subject, property)),
    ...graph.texts(graph.find(/Page$/), 'datePublished'),
  ];
  const date = firstOf(stated, (text) => isoOf(text, language));
  if (date) return date;

  const firstIn = (boxes: Box[]): string | undefined =>
    firstOf(boxes, (box) => shownDate(box, language)?.iso);
  const marked = (boxes: Box[]): string | undefined =>
    firstIn(boxes.filter((box) => box.tag === 'time' || named.date.test(box.names)));
  const written = (boxes: Box[]): string | undefined =>
    firstOf(boxes, (box) => {
      const shown = box.isLine || box.tag === 'span' ? shownDate(box, language) : undefined;
      return shown && creditStart.test(shown.before) ? shown.iso : undefined;
    });
  const inAddress = /\/((?:19|20)\d\d)[/-](\d\d)[/-](\d\d)(?!\d)/.exec(declared.address);
  return (
    firstIn(credits.all.filter((box) => /date published/.test(box.names))) ??
    marked(credits.near) ??
    written(credits.near) ??
    isoOf(inAddress?.slice(1).join('-'), null) ??
    (kind === 'other' ? undefined : marked(credits.all)) ??
    (kind === 'thread' ? written(credits.all) : undefined) ??
    null
  );
}
