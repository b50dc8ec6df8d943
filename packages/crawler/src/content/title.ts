import type { Box } from './box.js';
import { type Declarations, unescaped, wordsOf } from './declarations.js';
import { isHomeLink } from './links.js';
import type { Outline } from './outline.js';

const MAX_TITLE_LENGTH = 400;
const MAX_HEADINGS = 50;
const separator = /( [|–—·•»›/-] | :: | ?[|｜] ?)/;

/** The share of their words that two titles have in common. */
function likeness(one: string, other: string): number {
  const [words, others] = [new Set(wordsOf(one)), new Set(wordsOf(other))];
  const shared = [...words].filter((word) => others.has(word)).length;
  return shared === 0 ? 0 : (2 * shared) / (words.size + others.size);
}

/** Without the site's name at either end. A `<title>` ends in one even where it is not declared. */
function withoutSite(title: string, declared: Declarations): string {
  const parts = title.slice(0, MAX_TITLE_LENGTH).split(separator);
  const last = parts.at(-1)!;
  if (parts.length < 3) return parts[0];
  if (declared.isSiteName(last)) return parts.slice(0, -2).join('');
  if (declared.isSiteName(parts[0])) return parts.slice(2).join('');
  const endsInName = title === declared.documentTitle && last.length < title.length / 2;
  return (endsInName ? parts.slice(0, -2) : parts).join('');
}

/** A heading may show the declared title beside a date or a badge, which has an element of its own. */
function withoutLabels(text: string, heading: Box, titles: readonly string[]): string {
  if (!heading.element.firstElementChild || titles.includes(text)) return text;
  return titles.find((title) => text.includes(title) && title.length > text.length / 2) ?? text;
}

/** The page's title, and the heading that shows it. */
export function findTitle(
  declared: Declarations,
  outline: Outline,
): { title: string | null; headline: Box | undefined } {
  const titles = [
    unescaped(declared.graph.texts(declared.subject, 'headline')[0] ?? ''),
    declared.meta('og:title', 'twitter:title', 'citation_title', 'dc.title') ?? '',
    declared.documentTitle,
  ]
    .map((title) => withoutSite(title, declared))
    .filter(Boolean);

  const homeLinks = outline.total((box) => isHomeLink(box) && box.length);
  const isLogo = (box: Box): boolean => homeLinks(box) === box.length || isHomeLink(box.parent!);
  const headings = outline.boxes
    .filter(
      (box) =>
        box.isHeading &&
        box.tag <= 'h3' &&
        box.length > 0 &&
        box.length < MAX_TITLE_LENGTH &&
        !isLogo(box),
    )
    .sort((a, b) => Number(b.tag === 'h1') - Number(a.tag === 'h1'))
    .slice(0, MAX_HEADINGS)
    .map((box) => {
      const text = box.label.replace(/ ?(?:¶|(?<= )#)$/, '');
      return { box, text, match: Math.max(0, ...titles.map((title) => likeness(title, text))) };
    })
    .filter(({ text }) => !declared.isSiteName(text));
  const tops = headings.filter(({ box }) => box.tag === 'h1');
  const best =
    tops.filter(({ match }) => match >= 0.4).sort((a, b) => b.match - a.match)[0] ??
    headings.find(({ match }) => match > 0.8);
  if (best) return { title: withoutLabels(best.text, best.box, titles), headline: best.box };
  // The only h1 is the headline even in other words. Several are the headings of sections.
  const only = tops.length === 1 || titles.length === 0 ? tops[0] : undefined;
  const isTitle =
    only && (only.match >= 0.25 || titles.every((title) => declared.isSiteName(title)));
  return { title: isTitle ? only.text : (titles[0] ?? null), headline: only?.box };
}
