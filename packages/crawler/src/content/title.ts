import { type Declarations, unescaped } from './declarations.js';
import { type Box, labelOf, type Outline } from './outline.js';

const MAX_TITLE_LENGTH = 400;
const MAX_HEADINGS = 50;
const separator = / [|–—·•»›/-] | :: |\s?[|｜]\s?/;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const squeezed = (text: string): string => wordsOf(text).join('');

/** The share of their words that two titles have in common. */
function likeness(one: string, other: string): number {
  const [words, others] = [new Set(wordsOf(one)), new Set(wordsOf(other))];
  const shared = [...words].filter((word) => others.has(word)).length;
  return shared === 0 ? 0 : (2 * shared) / (words.size + others.size);
}

export function siteNamesOf(declared: Declarations): string[] {
  const { graph } = declared;
  const host =
    URL.parse(declared.url ?? declared.canonicalUrl ?? '')?.hostname.replace(/^www\./, '') ?? '';
  return [
    ...declared.allMeta('og:site_name', 'application-name'),
    ...graph.texts(graph.find(/^WebSite$/), 'name'),
    ...graph.texts(declared.subject, 'publisher', 'name'),
    host,
    ...host.split('.').slice(0, -1),
  ]
    .slice(0, 20)
    .map(squeezed)
    .filter(Boolean);
}

function withoutSite(title: string, isSite: (text: string) => boolean, mayGuess: boolean): string {
  const parts = title.split(separator).filter(Boolean);
  if (parts.length < 2) return title;
  const [first, last] = [parts[0], parts.at(-1)!];
  const before = (): string =>
    title.slice(0, title.lastIndexOf(last)).replace(/[\s|｜–—·•»›/:-]+$/, '');
  if (isSite(last)) return before();
  if (isSite(first)) return title.slice(title.indexOf(parts[1], first.length));
  return mayGuess && last.length < title.length / 2 ? before() : title;
}

/** The page's title, and the heading that shows it. */
export function findTitle(
  declared: Declarations,
  { boxes }: Outline,
): { title: string | null; headline: Box | undefined } {
  const siteNames = siteNamesOf(declared);
  const isSite = (text: string): boolean => siteNames.includes(squeezed(text));
  const titles = [
    ...declared.graph.texts(declared.subject, 'headline').slice(0, 1).map(unescaped),
    declared.meta('og:title', 'twitter:title', 'citation_title', 'dc.title'),
    declared.documentTitle,
  ]
    .filter((title): title is string => !!title)
    .map((title) => title.slice(0, MAX_TITLE_LENGTH))
    .map((title) => withoutSite(title, isSite, title === declared.documentTitle));

  let best: { box: Box; text: string } | undefined;
  let bestScore = 0;
  const headings = boxes.filter(
    ({ name, length }) => /^h[12]$/.test(name) && length > 0 && length < MAX_TITLE_LENGTH,
  );
  for (const box of headings.slice(0, MAX_HEADINGS)) {
    const text = labelOf(box).replace(/ ?[¶#]$/, '');
    const match = Math.max(0, ...titles.map((title) => likeness(title, text)));
    const score = box.name === 'h1' ? match + 0.3 : match > 0.8 ? match - 0.3 : 0;
    if (score > bestScore && !isSite(text)) [best, bestScore] = [{ box, text }, score];
  }
  return { title: best?.text || titles[0] || null, headline: best?.box };
}
