// Each post of a thread keeps its author's name, its date and its own words.

import type { Box } from './box.js';
import { isNamed } from './furniture.js';
import { proseOf, SHORT_LINE } from './measures.js';
import { named } from './names.js';
import type { Outline } from './outline.js';
import { dropMinor, trimSections } from './trim.js';

const MAX_PROFILE_LENGTH = 400;
const MAX_CONTROL_LENGTH = 20;

function quotesAnotherPost(box: Box): boolean {
  // Some forums put a whole post in a blockquote.
  if (box.tag !== 'blockquote' || named.postBody.test(box.names)) return false;
  return box.element.hasAttribute('data-quote') || /^.{0,80} (?:said|wrote):/.test(box.label);
}

/** Cuts each author's panel down to its first line, and gives those lines. */
function keepOnlyNames(outline: Outline, root: Box): Set<Box> {
  const prose = outline.total(proseOf);
  const isProfile = (box: Box): boolean =>
    box.block === box &&
    box.length < MAX_PROFILE_LENGTH &&
    prose(box) < SHORT_LINE &&
    isNamed(box, named.poster);
  const names = new Set<Box>();
  for (const profile of outline.select(root, isProfile)) {
    const name = outline.within(profile).find(({ ownLength }) => ownLength > 1);
    if (!name) continue;
    names.add(name);
    outline.drop(profile, (box) => !box.holds(name) && !name.holds(box));
  }
  return names;
}

/** Words such as "Quote" and "Offline" come with every post. What people write is in paragraphs. */
function dropControls(outline: Outline, root: Box, names: Set<Box>): void {
  const counts = new Map<number, number>();
  for (const { ownHash } of outline.within(root))
    counts.set(ownHash, (counts.get(ownHash) ?? 0) + 1);
  outline.drop(root, (box) => {
    if (!box.isLine || box.length >= MAX_CONTROL_LENGTH || counts.get(box.ownHash)! < 3)
      return false;
    const isWritten =
      box.inCode || box.tag === 'p' || box.tag === 'td' || named.postBody.test(box.names);
    return !isWritten && !names.has(box) && !/\d/.test(box.label);
  });
}

export function trimThread(outline: Outline, root: Box, headline: Box | undefined): Box {
  const isExtra = (box: Box): boolean => quotesAnotherPost(box) || isNamed(box, named.aroundPost);
  dropMinor(outline, root, (box) => !box.holds(headline) && isExtra(box));
  dropControls(outline, root, keepOnlyNames(outline, root));
  return trimSections(outline, root, headline);
}
