// Drops what surrounds the content on any kind of page, by its element, role and names.

import type { Box } from './box.js';
import { massOf, proseOf, SHORT_LINE } from './measures.js';
import { named } from './names.js';
import type { Outline } from './outline.js';
import type { PageKind } from './page-kind.js';

const frameTags = new Set(['nav', 'footer', 'dialog', 'search']);
const frameRole =
  /^(?:navigation|banner|contentinfo|search|(?:alert)?dialog|menu|menubar|toolbar|tooltip)$/;
/** The text that shows a page to have content outside some part of it. */
const SOME_CONTENT = 500;

export const isMainLandmark = (box: Box): boolean => box.tag === 'main' || box.role === 'main';

/** Whether it is a few words of a paragraph that goes on to a full stop. */
function isInSentence({ block, length }: Box): boolean {
  if (block.tag !== 'p' || block.ownLength <= length) return false;
  return /\p{Sentence_Terminal}$/u.test(block.label);
}

/** Names say nothing about code, headings, cells, or a few words within a sentence. */
export function isNamed(box: Box, words: RegExp): boolean {
  if (box.inCode || box.isHeading || box.names === '' || !words.test(box.names)) return false;
  const isInLongLine = box.block !== box && box.block.ownLength - box.length > 2 * SHORT_LINE;
  return !isInLongLine && !isInSentence(box) && !/^t[dhr]$/.test(box.tag);
}

function isFrame(box: Box): boolean {
  if (box.tag === 'footer' && box.parent?.tag === 'blockquote') return false;
  return (
    frameTags.has(box.tag) ||
    (box.role !== null && frameRole.test(box.role)) ||
    isNamed(box, named.frame)
  );
}

/** A utility class hides it, and no other shows it on a wider screen or after a click. */
function isHiddenByClass(box: Box): boolean {
  if (box.inCode || !/hid|none|sr only|reader/.test(box.names)) return false;
  if (named.forScreenReaders.test(box.names)) return box.length < 200;
  const classes = box.element.getAttribute('class') ?? '';
  const isShownAgain = /[:-](?:block|flex|grid|inline|table)/.test(classes);
  return (
    /(?<!\S)(?:hide|hidden|d-none)(?!\S)/.test(classes) &&
    !isShownAgain &&
    !named.folded.test(box.names)
  );
}

function isAside(box: Box): boolean {
  // The button of an accordion holds a heading or a question.
  if (box.tag === 'button') {
    const unfolds = box.element.hasAttribute('aria-expanded') && box.length > SHORT_LINE;
    return !unfolds && !isInSentence(box) && !box.block.isHeading && !box.label.endsWith('?');
  }
  if (box.tag === 'label') return box.length < SHORT_LINE && box.block.tag !== 'li';
  if (box.tag === 'aside' && !named.note.test(box.names)) return true;
  return box.role === 'complementary' || isNamed(box, named.aside);
}

/** The frame of the site goes even where it is longer than the content, as a notice may be. */
function dropFrame(outline: Outline, isVital: (box: Box) => boolean): void {
  const { body } = outline;
  const mass = outline.total(massOf);
  const leaves = (box: Box, least: number): boolean =>
    mass(box) < mass(body) / 2 || mass(body) - mass(box) > least;
  outline.drop(body, (box) => {
    if (isVital(box)) return false;
    if (isFrame(box)) return leaves(box, isVital(body) ? 0 : SOME_CONTENT / 5);
    return isHiddenByClass(box) && leaves(box, SOME_CONTENT);
  });
}

/** Comments follow the content. What is named so and comes instead of it only has room for them. */
function dropComments(outline: Outline, isVital: (box: Box) => boolean, start: number): void {
  const mass = outline.total(massOf);
  outline.drop(outline.body, (box) => {
    if (isVital(box) || !isNamed(box, named.comments)) return false;
    return mass(box) < mass(outline.body) / 2 || box.offset - start > SOME_CONTENT / 2;
  });
}

function dropAsides(
  outline: Outline,
  isVital: (box: Box) => boolean,
  kind: PageKind,
  start: number,
): void {
  const { body } = outline;
  const [mass, prose] = [outline.total(massOf), outline.total(proseOf)];
  const code = outline.total((box) => box.tag === 'pre' && box.length);
  // Layouts name a wrapper after the side bar or the advertisements that it makes room for.
  const isMajor = (box: Box): boolean =>
    mass(box) > mass(body) / 2 || prose(box) > (prose(body) + SOME_CONTENT) / 2;
  const isSiteHeader = (box: Box): boolean =>
    box.tag === 'header' && box.linkLength > box.length / 2 && box.offset < (start || SOME_CONTENT);
  const asides = outline.select(
    body,
    (box) =>
      !isVital(box) &&
      !isMajor(box) &&
      code(box) <= box.length / 2 &&
      (isSiteHeader(box) || isAside(box)),
  );

  // Where next to nothing would be left, the cards named "related" or "popular" are the content.
  const main = outline.boxes.find(isMainLandmark);
  const inMain = asides.filter((box) => main?.holds(box));
  const left = (measure: (box: Box) => number): number =>
    inMain.reduce((rest, box) => rest - measure(box), main ? measure(main) : 0);
  const spares =
    main && kind !== 'article' && left(mass) < mass(main) / 3 && left(prose) < SOME_CONTENT;
  const dropped = new Set(spares ? asides.filter((box) => !main.holds(box)) : asides);
  outline.drop(body, (box) => dropped.has(box));
}

/** Spares the headline and the main landmark, with all that is around them. */
export function dropFurniture(outline: Outline, kind: PageKind, headline: Box | undefined): void {
  const vital = new Set<Box>();
  for (const start of [headline, ...outline.boxes.filter(isMainLandmark)]) {
    for (let box = start; box && !vital.has(box); box = box.parent) vital.add(box);
  }
  const isVital = (box: Box): boolean => vital.has(box);
  const start = headline?.offset ?? 0;
  dropFrame(outline, isVital);
  if (kind !== 'thread') dropComments(outline, isVital, start);
  dropAsides(outline, isVital, kind, start);
}
