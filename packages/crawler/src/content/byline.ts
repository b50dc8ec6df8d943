// Who wrote a page, as it declares or shows.

import type { Box } from './box.js';
import type { Credits } from './credits.js';
import { type Declarations, unescaped } from './declarations.js';
import { isProfileLink } from './links.js';
import { named } from './names.js';
import type { PageKind } from './page-kind.js';
import { findWrittenDate } from './written-dates.js';

const MAX_NAME_LENGTH = 100;
const metaNames = 'author article:author citation_author dc.creator parsely-author'.split(' ');

const by = /^(?:(?:written|posted|published|story|words|text|started) )?by\b:? ?|^authors?: ?/i;
/** A name may begin with one of these too, so two more words must follow. */
const byInOtherLanguages = /^(?:von|par|por|door) (?=\S+ \S)/i;
const separator = / [|·•»–—/-] |[|·•»]/;
/** What follows the names in a line of credits. */
const furtherCredit =
  / (?:on|in|at|for)(?= \P{Ll})| Last \p{L}| (?:[Pp]ublished|[Uu]pdated|[Pp]osted)\b|\d+ min/u;
const notAName =
  /^(?:https?:|www\.|@|(?:the )?authors?$|admin$|log ?in$|register$|edited$|member$|(?:about|topic|view|more|follow|share)\b)|[{}<>]/i;

/** The names in a declared byline, without "By" before them or a site or date after them. */
function declaredNames(byline: string, language: string | null): string | undefined {
  const [text] = byline
    .slice(0, 2 * MAX_NAME_LENGTH)
    .replace(by, '')
    .split(separator);
  const names = text
    .slice(0, findWrittenDate(text, language)?.index)
    .replace(/(?: on)?[\s,;:(–—-]*$/, '')
    .trim();
  const isName = names.length > 1 && names.length <= MAX_NAME_LENGTH && /\p{L}/u.test(names);
  return isName && !notAName.test(names) ? names : undefined;
}

/** The same for a line on the page, which often goes on after the names. */
function shownNames({ label }: Box, language: string | null): string | undefined {
  const line = label.replace(by, '').replace(byInOtherLanguages, '');
  return declaredNames(line.split(furtherCredit)[0], language);
}

function joined(names: readonly (string | undefined)[]): string | undefined {
  return [...new Set(names.filter(Boolean))].join(', ') || undefined;
}

function isAuthorLink({ tag, element }: Box): boolean {
  if (tag !== 'a') return false;
  const href = element.getAttribute('href') ?? '';
  return /\bauthor\b/.test(element.getAttribute('rel') ?? '') || /\/authors?\/./.test(href);
}

/** The names in the first of the boxes that pass the test, from the innermost that does. */
function shownIn(
  boxes: readonly Box[],
  test: (box: Box) => boolean,
  language: string | null,
): string | undefined {
  const namesIn = (box: Box): string | undefined => shownNames(box, language);
  const found = boxes.filter(test);
  for (const [index, box] of found.entries()) {
    if (box.holds(found[index + 1])) continue;
    // A block with the name on its first line may go on with a title or a date.
    const firstLine = boxes.find((each) => box.holds(each) && each.isLine && namesIn(each));
    const names = namesIn(firstLine ?? box);
    if (!names) continue;
    const coauthors = isAuthorLink(box)
      ? found.filter((each) => each.block === box.block && isAuthorLink(each))
      : [];
    return joined([names, ...coauthors.map(namesIn)]);
  }
  return undefined;
}

function shownByline(
  kind: PageKind,
  credits: Credits,
  language: string | null,
): string | undefined {
  const isMarked = (box: Box): boolean => isAuthorLink(box) || named.author.test(box.names);
  if (kind === 'thread') {
    const isPoster = (box: Box): boolean =>
      isMarked(box) || isProfileLink(box) || named.poster.test(box.names);
    const inPosts = credits.all.filter((box) => !named.aroundPost.test(box.names));
    return shownIn(inPosts, isPoster, language);
  }
  const startsWithBy = (box: Box): boolean => {
    const { label } = box;
    if (!by.test(label) && !byInOtherLanguages.test(label)) return false;
    const isSentence = /[a-z]{3}[.!?]$/.test(label);
    return !isSentence && /^\P{Ll}/u.test(shownNames(box, language) ?? 'a');
  };
  return (
    shownIn(credits.near, isMarked, language) ??
    shownIn(credits.near, startsWithBy, language) ??
    (kind === 'article' ? shownIn(credits.all, isMarked, language) : undefined)
  );
}

/** The authors' names, with commas between them. */
export function findByline(
  declared: Declarations,
  kind: PageKind,
  credits: Credits,
): string | null {
  const { graph, subject, language } = declared;
  const stated = [
    graph.names(subject, 'author').map(unescaped),
    ...metaNames.map((name) => declared.allMeta(name)),
  ].flatMap((bylines) => joined(bylines.map((each) => declaredNames(each, language))) ?? []);
  // A site that signs every page itself may still show who wrote this one.
  const person = stated.find((names) => !declared.isSiteName(names));
  return person ?? shownByline(kind, credits, language) ?? stated[0] ?? null;
}
