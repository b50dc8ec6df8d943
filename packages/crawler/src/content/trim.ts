// What each kind of page has inside its content that is no part of it.

import type { Box } from './box.js';
import { isNamed } from './furniture.js';
import { proseOf, SHORT_LINE, textOf } from './measures.js';
import { named } from './names.js';
import type { Outline } from './outline.js';

const isData = (box: Box): boolean =>
  box.inCode || /^(?:li|d[dt]|t[dhr]|tbody|table)$/.test(box.tag);

/** Drops the boxes that pass the test, but none that holds a large share of the content. */
function dropMinor(outline: Outline, root: Box, test: (box: Box) => boolean, share = 0.4): void {
  const text = outline.total(textOf);
  outline.drop(root, (box) => text(box) < share * text(root) && test(box));
}

/** Teasers that make up most of the text are what the page is for. */
function dropStrayTeasers(outline: Outline, root: Box, headline: Box | undefined): void {
  const [text, teased] = [
    outline.total(textOf),
    outline.total((box) => !!box.teaser && textOf(box)),
  ];
  if (teased(root) > 0.6 * text(root)) return;
  // A card that says much and has prose after it is an item of the text, as in "the five best".
  const lastProse = outline.within(root).findLast((box) => proseOf(box) > 0)?.index ?? 0;
  const isItem = (box: Box): boolean =>
    box.index < lastProse && box.length - box.linkLength > 4 * SHORT_LINE;
  outline.drop(root, (box) => box.teaser === box && !box.holds(headline) && !isItem(box));
}

/**
 * Pages carry a copy of a part for each size of screen. Items, terms and the short lines that
 * cards share are repeated for a reason.
 */
function dropRepeats(outline: Outline, root: Box): void {
  const text = outline.total(textOf);
  const hash = outline.total((box) => !box.isDropped && box.ownHash);
  const isEntry = (box: Box): boolean =>
    box.tag === 'li'
      ? box.isLine
      : isData(box) || /^[uod]l$/.test(box.tag) || box.parent!.tag === 'dd';
  const lastSeen = new Map<number, Box>();
  outline.drop(root, (box) => {
    if (box.block !== box || text(box) < 12 || isEntry(box)) return false;
    const twin = lastSeen.get(hash(box));
    if (twin?.holds(box)) return false;
    lastSeen.set(hash(box), box);
    if (!twin) return false;
    if (text(box) > 2 * SHORT_LINE) return true;
    return box.teaser === twin.teaser && (box.teaser !== undefined || !box.isHeading);
  });
}

/** The labels before the first sentence, and the labels and headings after the last. */
function dropEdges(outline: Outline, root: Box): void {
  const lines = outline.within(root).filter((box) => box.ownLength > 0);
  const isBody = (box: Box): boolean =>
    box.ownLength > 100 ||
    isData(box) ||
    (!!box.parent && isData(box.parent)) ||
    (!box.isHeading && /[\p{Sentence_Terminal}:"”»)]$/u.test(box.label));
  const first = lines.findIndex(isBody);
  if (first < 0) return;
  const before = lines.slice(0, first).filter((box) => !box.isHeading);
  const after = lines.slice(lines.findLastIndex(isBody) + 1);
  const sum = (boxes: Box[]): number => boxes.reduce((length, box) => length + box.ownLength, 0);
  // Many such lines are verse, or a list.
  const edges = new Set([before, after].filter((edge) => sum(edge) < sum(lines) / 5).flat());
  outline.drop(root, (box) => box.isLine && edges.has(box));
}

/** A heading or a lead-in such as "Related:" goes with the only thing that it introduced. */
function dropOrphanedHeadings(outline: Outline, root: Box): void {
  const lines = outline.boxes.slice(root.index, root.end).filter((box) => box.ownLength > 0);
  const orphans = new Set<Box>();
  let section: 'empty' | 'dropped' | 'kept' = 'empty';
  let nextLevel = 'h1';
  for (const box of lines.reverse()) {
    if (box.isHeading && !box.isDropped) {
      if (section === 'dropped' && nextLevel <= box.tag) orphans.add(box);
      [section, nextLevel] = ['empty', box.tag];
    } else if (section !== 'kept') {
      section = box.isDropped ? 'dropped' : 'kept';
    }
  }
  outline.drop(root, (box) => orphans.has(box));
}

export function trimArticle(outline: Outline, root: Box, headline: Box | undefined): Box {
  const images = outline.total((box) => box.tag === 'img');
  const code = outline.total((box) => box.tag === 'pre');
  const isCaption = (box: Box): boolean =>
    images(box) === 0 && (box.tag === 'figcaption' || isNamed(box, named.caption));
  const isLinks = (box: Box): boolean =>
    box.block === box &&
    box.linkLength > 0.75 * box.length &&
    !box.isHeading &&
    !isData(box) &&
    !isData(box.parent!);
  dropStrayTeasers(outline, root, headline);
  dropMinor(outline, root, (box) => {
    if (box === headline || (box.tag === 'header' && box.holds(headline))) return true;
    if (code(box) > 0) return false;
    return (
      box.tag === 'form' || isCaption(box) || isLinks(box) || isNamed(box, named.aroundArticle)
    );
  });
  dropOrphanedHeadings(outline, root);
  dropEdges(outline, root);
  return root;
}

/** A listing, a landing page or any other that is made of several sections. */
export function trimSections(outline: Outline, root: Box, headline: Box | undefined): Box {
  const isButton = (box: Box): boolean =>
    box.tag === 'a' && box.length < SHORT_LINE && isNamed(box, named.button);
  const isSmallForm = (box: Box): boolean => box.tag === 'form' && box.length < 20 * SHORT_LINE;
  dropMinor(outline, root, (box) => !box.holds(headline) && (isButton(box) || isSmallForm(box)));
  dropRepeats(outline, root);
  return root;
}

export function trimProduct(outline: Outline, root: Box, headline: Box | undefined): Box {
  dropMinor(outline, root, (box) => !box.holds(headline) && isNamed(box, named.aroundProduct), 0.9);
  dropStrayTeasers(outline, root, headline);
  return trimSections(outline, root, headline);
}

/** Each post keeps its author's name, its date and its own words. */
export function trimThread(outline: Outline, root: Box, headline: Box | undefined): Box {
  const quotesPost = (box: Box): boolean =>
    box.tag === 'blockquote' &&
    !/\b(?:message|post) ?(?:text|content|body)/.test(box.names) &&
    (box.element.hasAttribute('data-quote') || /^.{0,80} (?:said|wrote):/.test(box.label));
  dropMinor(
    outline,
    root,
    (box) => !box.holds(headline) && (quotesPost(box) || isNamed(box, named.aroundPost)),
  );

  const prose = outline.total(proseOf);
  const names = new Set<Box>();
  let profileEnd = 0;
  for (const box of outline.within(root)) {
    const isProfile =
      box.block === box &&
      box.length < 400 &&
      prose(box) < SHORT_LINE &&
      isNamed(box, named.poster);
    if (!isProfile || box.index < profileEnd) continue;
    profileEnd = box.end;
    const name = outline.within(box).find(({ ownLength }) => ownLength > 1);
    if (!name) continue;
    names.add(name);
    outline.drop(box, (each) => !each.holds(name) && !name.holds(each));
  }
  const counts = new Map<number, number>();
  for (const box of outline.within(root))
    counts.set(box.ownHash, (counts.get(box.ownHash) ?? 0) + 1);
  outline.drop(
    root,
    (box) =>
      box.isLine &&
      box.length < 20 &&
      !box.inCode &&
      !names.has(box) &&
      counts.get(box.ownHash)! >= 3 &&
      !/\d/.test(box.label),
  );
  return trimSections(outline, root, headline);
}
