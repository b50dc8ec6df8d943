// What an article has inside its body that is no part of the text.

import type { Box } from './box.js';
import { isNamed } from './furniture.js';
import { named } from './names.js';
import type { Outline } from './outline.js';
import { dropMinor, dropStrayTeasers, isData } from './trim.js';

/** A longer line is part of the text, however it ends. */
const MAX_LABEL_LENGTH = 100;

/** The labels before the first sentence, and the labels and headings after the last. */
function dropEdges(outline: Outline, root: Box): void {
  const lines = outline.within(root).filter((box) => box.ownLength > 0);
  const isBody = (box: Box): boolean =>
    box.ownLength > MAX_LABEL_LENGTH ||
    isData(box) ||
    (!!box.parent && isData(box.parent)) ||
    (!box.isHeading && /[\p{Sentence_Terminal}:"”»)]$/u.test(box.label));
  const first = lines.findIndex(isBody);
  if (first < 0) return;
  const before = lines.slice(0, first).filter((box) => !box.isHeading);
  const after = lines
    .slice(lines.findLastIndex(isBody) + 1)
    .filter((box) => box.tag !== 'p' || box.linkLength > 0);
  const sum = (boxes: Box[]): number => boxes.reduce((length, box) => length + box.ownLength, 0);
  // Many such lines are verse, or a list.
  const edges = new Set([before, after].filter((edge) => sum(edge) < sum(lines) / 5).flat());
  outline.drop(root, (box) => box.isLine && edges.has(box));
}

/** A heading such as "Related" goes with the only thing that it introduced. */
function dropOrphanedHeadings(outline: Outline, root: Box): void {
  const lines = outline.boxes
    .slice(root.index, root.end)
    .filter((box) => box.ownLength > 0 || box.tag === 'img');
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
  const listings = outline.total((box) => box.tag === 'pre' || box.tag === 'table');
  // That of a table or of code is part of the text.
  const isCaption = (box: Box): boolean =>
    images(box) === 0 &&
    (box.tag === 'figcaption' ? listings(box.parent!) === 0 : isNamed(box, named.caption));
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
