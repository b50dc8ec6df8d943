// Chooses the element that holds the main content, and has it trimmed as its kind of page needs.

import type { Box } from './box.js';
import { isMainLandmark } from './furniture.js';
import { massOf, proseOf, SHORT_LINE } from './measures.js';
import type { Outline } from './outline.js';
import type { PageKind } from './page-kind.js';
import { trimProduct, trimSections } from './trim.js';
import { trimArticle } from './trim-article.js';
import { trimThread } from './trim-thread.js';

/** An element stands for the one around it if it holds this share of what that one holds. */
const NEARLY_ALL = 0.85;
/** The share of a region's text that one body of prose needs to make the page an article. */
const ARTICLE_SHARE = 0.7;
/** The same, where something else speaks for an article too. */
const LIKELY_ARTICLE_SHARE = 0.25;
/** An article begins within this much text of its headline. */
const LATE_START = 1500;

/** Whether a box is more than a part of a text or of a table. */
const isWhole = (box: Box): boolean =>
  !box.inCode && !/^(?:p|ul|ol|li|dl|dd|blockquote|tbody|tr|h\d)$/.test(box.tag);

function innermost(outline: Outline, outer: Box, test: (box: Box) => boolean): Box {
  return outline.within(outer).findLast((box) => test(box) && isWhole(box)) ?? outer;
}

/** The part of the page with nearly all of the text that the furniture has left. */
function findRegion(outline: Outline, headline: Box | undefined): Box {
  const { body } = outline;
  const mass = outline.total(massOf);
  const main = innermost(outline, body, (box) => isMainLandmark(box) && mass(box) > mass(body) / 3);
  if (mass(main) === 0) return main;
  const keepsHeadline = (box: Box): boolean => box.holds(headline) || !main.holds(headline);
  return innermost(
    outline,
    main,
    (box) => mass(box) >= NEARLY_ALL * mass(main) && keepsHeadline(box),
  );
}

/** Prose speaks for the element around a line. Links, labels, teasers and furniture speak against. */
function evidenceOf(box: Box): number {
  if (box.isDropped) return -0.1 * box.ownLength;
  if (box.teaser) return -0.3 * box.ownLength;
  const isLabel =
    box.ownLength > 0 && box.ownLength < SHORT_LINE && !/^(?:h\d|li|td|th)$/.test(box.tag);
  return proseOf(box) - 0.3 * box.ownLinkLength - (isLabel ? 5 : 0);
}

/** The element that would be the body, if the page were an article. */
function findProse(outline: Outline, prose: (box: Box) => number, headline: Box | undefined): Box {
  // What comes before the headline is another story, unless next to nothing comes after it.
  const after = outline.total((box) => !!headline && box.index > headline.index && proseOf(box));
  const start = headline && after(outline.body) > prose(outline.body) / 3 ? headline.index : 0;
  const sum = outline.total((box) =>
    box.index < start ? Math.min(evidenceOf(box), 0) : evidenceOf(box),
  );
  const isLate = (box: Box): boolean => !!headline && box.offset - headline.offset > LATE_START;
  const evidence = (box: Box): number => (isLate(box) ? sum(box) / 2 : sum(box));
  let best = outline
    .within(outline.body)
    .reduce((most, box) => (evidence(box) > evidence(most) ? box : most));
  while (best.parent && (best.inCode || /^(?:p|li|ul|ol)$/.test(best.tag))) best = best.parent;
  return narrow(outline, best, prose);
}

/** Leaves behind the standfirst and the notes that stand around the text, but no part of it. */
function narrow(outline: Outline, outer: Box, prose: (box: Box) => number): Box {
  const data = outline.total(
    (box) =>
      /^(?:pre|li|td)$/.test(box.tag) &&
      !box.isDropped &&
      !box.teaser &&
      box.length - box.linkLength,
  );
  const shapeOf = ({ tag, element }: Box): string => `${tag} ${element.getAttribute('class')}`;
  for (let box = outer; ;) {
    const parts = outline.childrenOf(box).filter((child) => prose(child) > 0);
    const inner = parts.find((child) => prose(child) >= NEARLY_ALL * prose(outer));
    if (!inner || (!isWhole(inner) && inner.tag !== 'tbody' && inner.tag !== 'tr')) return box;
    const hasSequel = parts.some((part) => part !== inner && shapeOf(part) === shapeOf(inner));
    if (hasSequel || data(outer) - data(inner) > (1 - NEARLY_ALL) * inner.length) return box;
    box = inner;
  }
}

/** Whether most of the prose is in paragraphs that stand side by side, not spread over sections. */
function isOneText(outline: Outline, root: Box, prose: number): boolean {
  const runs = new Map<Box | undefined, number>();
  for (const box of outline.within(root)) {
    if (proseOf(box) > 0) runs.set(box.parent, (runs.get(box.parent) ?? 0) + proseOf(box));
  }
  return [...runs.values()].some((run) => run > 0.6 * prose);
}

export interface Selection {
  /** The box that holds the content. What in it is no content is dropped. */
  root: Box;
  /** Whether it is one piece of writing or a thread, and so may show an author and a date. */
  isWriting: boolean;
}

export function findMainContent(
  outline: Outline,
  kind: PageKind,
  headline: Box | undefined,
): Selection {
  const region = findRegion(outline, headline);
  if (kind === 'thread') return { root: trimThread(outline, region, headline), isWriting: true };
  if (kind === 'product') return { root: trimProduct(outline, region, headline), isWriting: false };

  const [prose, mass] = [outline.total(proseOf), outline.total(massOf)];
  const body = findProse(outline, prose, headline);
  const share = prose(body) / mass(region);
  // The lists of links, captions and repeated notes of a manual are all part of it.
  if (kind === 'manual') return { root: share > ARTICLE_SHARE ? body : region, isWriting: true };
  // Many sites declare every page an article, so its prose must bear that out.
  const isLikely = kind === 'article' || isOneText(outline, body, prose(body));
  if (share > (isLikely ? LIKELY_ARTICLE_SHARE : ARTICLE_SHARE)) {
    return { root: trimArticle(outline, body, headline), isWriting: true };
  }
  return {
    root: trimSections(outline, region, headline),
    isWriting: share > LIKELY_ARTICLE_SHARE,
  };
}
