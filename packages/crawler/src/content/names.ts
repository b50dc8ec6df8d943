// The words by which sites name the parts of a page, in classes and ids.

import type { Element } from '@skein/html-parser';

/** A class that gives a value or a state, such as `tag-social`, `has-sidebar` or `group/menu`. */
const notAName =
  /(?<!\S)(?:(?:tag|category|topic|has|with|no|not|is|bg)-(?!list|links|cloud)|[^\s:[/]*[:[/])\S*/g;

/** In a manual or an essay, the id of a section or a term is made from its text, such as `cookies`. */
function isIdFromText(element: Element): boolean {
  const isSection = (each: Element | null): boolean =>
    each?.localName === 'section' || each?.getAttribute('class') === 'section';
  if (element.localName === 'dt') return true;
  if (isSection(element) && isSection(element.parentElement)) return true;
  // A bare section that opens with its id as a heading. Comments are often marked up so too.
  const heading = element.hasAttribute('class') ? null : element.firstElementChild;
  if (!heading || !/^h[1-6]$/.test(heading.localName) || heading.childNodes.length > 3)
    return false;
  const words = toWords(heading.firstChild?.nodeValue ?? '').trim();
  return words === toWords(element.id).trim() && !named.comments.test(words);
}

const toWords = (names: string): string =>
  names
    .replace(/[a-z](?=[A-Z])/g, '$& ')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');

/** `known` has the words of the classes seen so far, since a page repeats most of them. */
export function namesOf(element: Element, known?: Map<string, string>): string {
  const classes = element.getAttribute('class') ?? '';
  let names = known?.get(classes);
  if (names === undefined) {
    names = toWords(classes.replace(notAName, ''));
    known?.set(classes, names);
  }
  const id = element.getAttribute('id');
  if (id && !isIdFromText(element)) names += ` ${toWords(id)}`;
  const other = element.getAttribute('itemprop') ?? element.getAttribute('data-testid');
  if (other) names += ` ${toWords(other)}`;
  return element.localName.includes('-') ? `${names} ${toWords(element.localName)}` : names;
}

const anyOf = (list: string): RegExp => new RegExp(`\\b(?:${list.split(/,\s*/).join('|')})\\b`);

/** Each kind of part, by the words in its names. */
export const named = {
  frame: anyOf('cookies?, consent, gdpr, (?:site|global|page) ?footer'),
  forScreenReaders: anyOf('sr only, screen ?reader\\w*, visually ?hidden'),
  comments: anyOf('comments?, commentlist, disqus, respond'),
  aside: anyOf(`nav, navbar, navigation, subnav, menu, megamenu, \\w*crumbs?, pagination, pager,
    toolbar, skip, toc, table of contents, footer, masthead, site header, sidebar, side bar, rail,
    share, sharing, sharedaddy, social, related\\w*, recommend\\w+, popular, trending, recirc\\w*,
    newsletter, subscribe, signup, sign up, login, modal, popup, drawer, dropdown, filters?, facets?,
    ads?, advert\\w*, sponsor\\w*, noprint, nocontent, editsection`),
  note: anyOf('notes?, footnotes?, warning, tip, caution, callout, admonition, quote'),
  folded: anyOf('accordion, collaps\\w+, tab, faq, answer, spoiler'),
  button: anyOf('btn, button, cta'),
  caption: anyOf('caption, credits?, gallery'),
  aroundArticle: anyOf(`byline, author, bio, meta, metadata, date, dateline, timestamp, tags,
    categories, promo, subscription, tooltip, cta, read more, more stories, next, prev, previous,
    disclaimer, disclosure, copyright`),
  aroundPost: anyOf(`\\w*signature, sig, reactions?, actions?, controls, buttons, stats, badges?,
    votes?, voting, similar, notices?, rank, last ?edit, edited, user (?:extras|title|banner)`),
  aroundProduct: anyOf('reviews?, upsells?, cross sells?, similar, recently viewed, compar\\w+'),
  postBody: anyOf('(?:message|post|comment) ?(?:text|content|body)'),
  poster: anyOf('user\\w*, author, \\w*profile, poster, creator'),
  author: anyOf('byline, authors?, writer, username, creator, posted by'),
  date: anyOf('\\w*date\\w*, published, posted, time\\w*'),
  changed: anyOf('updated?, modified, edited'),
};
