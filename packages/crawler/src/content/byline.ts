import type { Box } from './box.js';
import type { Credits } from './credits.js';
import { dateInText } from './dates.js';
import { type Declarations, unescaped } from './declarations.js';
import { named } from './names.js';
import type { PageKind } from './page-kind.js';

const MAX_NAME_LENGTH = 100;
const lead =
  /^(?:(?:written|posted|published|story|words|text|started) )?by\b:? ?|^(?:authors?: ?|(?:von|par|por|door) )/i;
const tail =
  / [|·•»–—/-] |[|·•»]| (?:on|in|at)(?= \P{Ll})| (?:[Pp]ublished|[Uu]pdated|[Pp]osted|Last)\b|\d+ min/u;
const notAName =
  /^(?:https?:|www\.|@|(?:the |about the )?authors?$|about\b|admin$|log ?in$|edited$|member$|topic |view |more |follow|share)|[{}<>]/i;

/** The names in a byline, without "By" before them or a date after them. */
function namesIn(byline: string): string | undefined {
  const [text] = byline
    .slice(0, 2 * MAX_NAME_LENGTH)
    .replace(lead, '')
    .split(tail);
  const names = text
    .slice(0, dateInText.exec(text)?.index)
    .replace(/[\s,;:(–—-]+$/, '')
    .trim();
  const isName = names.length > 1 && names.length <= MAX_NAME_LENGTH && /\p{L}/u.test(names);
  return isName && !notAName.test(names) ? names : undefined;
}

function joined(bylines: readonly string[]): string | undefined {
  return [...new Set(bylines.flatMap((byline) => namesIn(byline) ?? []))].join(', ') || undefined;
}

function isAuthorLink({ tag, element }: Box): boolean {
  if (tag !== 'a') return false;
  const href = element.getAttribute('href') ?? '';
  return /\bauthor\b/.test(element.getAttribute('rel') ?? '') || /\/authors?\/./.test(href);
}

function isProfileLink({ tag, element }: Box): boolean {
  return (
    tag === 'a' && /\/(?:u|users?|members?|profile)[/.]/.test(element.getAttribute('href') ?? '')
  );
}

/** The first name in the boxes that pass the test, from the innermost that does. */
function shownIn(boxes: readonly Box[], test: (box: Box) => boolean): string | undefined {
  const found = boxes.filter(test);
  for (const [index, box] of found.entries()) {
    if (box.holds(found[index + 1])) continue;
    // A block with the name on its first line may go on with a title or a date.
    const firstLine = boxes.find((each) => box.holds(each) && each.isLine && namesIn(each.label));
    const names = namesIn((firstLine ?? box).label);
    if (names) return names;
  }
  return undefined;
}

export function findByline(
  declared: Declarations,
  kind: PageKind,
  credits: Credits,
): string | null {
  const { graph, subject } = declared;
  const stated = [
    joined(graph.texts(subject, 'author', 'name').map(unescaped)),
    ...['author', 'article:author', 'citation_author', 'dc.creator', 'parsely-author', 'byl'].map(
      (name) => joined(declared.allMeta(name)),
    ),
  ].filter((names) => names !== undefined);
  // A site that signs every page itself may still show who wrote this one.
  const person = stated.find((names) => !declared.isSiteName(names));
  if (person) return person;

  const startsWithBy = (box: Box): boolean =>
    lead.test(box.label) &&
    /^\P{Ll}/u.test(namesIn(box.label) ?? 'a') &&
    !/[a-z]{3}[.!?]$/.test(box.label);
  const isMarked = (box: Box): boolean => isAuthorLink(box) || named.author.test(box.names);
  const isPoster = (box: Box): boolean =>
    isMarked(box) || isProfileLink(box) || named.poster.test(box.names);
  const shown =
    kind === 'thread'
      ? shownIn(
          credits.all.filter((box) => !named.aroundPost.test(box.names)),
          isPoster,
        )
      : (shownIn(credits.near, isMarked) ??
        shownIn(credits.near, startsWithBy) ??
        (kind === 'article' ? shownIn(credits.all, isMarked) : undefined));
  return shown ?? stated[0] ?? null;
}
