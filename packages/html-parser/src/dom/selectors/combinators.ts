// Each function turns a test into one that asks whether some related element passes it.

import type { Element } from '../element.js';
import { following } from '../traversal.js';
import { NodeType } from '../types.js';
import {
  firstAnswer,
  foldUp,
  type Step,
  type Test,
  toNext,
  toParent,
  toPrevious,
} from './query.js';

/** `<` is css-select's: `a < b` is a `b` that has an `a` as a child. */
export type Combinator = ' ' | '>' | '+' | '~' | '<';

type Relation = (test: Test) => Test;

function oneStep(step: Step): Relation {
  return (test) => (element, query) => {
    const other = step(element);
    return other !== null && test(other, query);
  };
}

function anySteps(step: Step): Relation {
  return (test) =>
    function someAlong(element, query) {
      for (let other = step(element); other !== null; other = step(other)) {
        if (--query.credit < 0) {
          const decide = (each: Element) => test(each, query) || undefined;
          return firstAnswer(other, step, decide, query.memos.table(someAlong)) === true;
        }
        if (test(other, query)) return true;
      }
      return false;
    };
}

const someChild: Relation = (test) =>
  function hasChild(element, query) {
    const known = query.memos.table<Element, boolean>(hasChild);
    if (known.has(element)) return known.get(element)!;
    let child = element.firstElementChild;
    while (child !== null && !test(child, query)) child = child.nextElementSibling;
    if (element.firstChild !== null) known.set(element, child !== null);
    return child !== null;
  };

const someDescendant: Relation = (test) =>
  function hasDescendant(element, query) {
    let node = element.firstChild;
    for (; node !== null && --query.credit >= 0; node = following(node, element)) {
      if (node.nodeType === NodeType.Element && test(node, query)) return true;
    }
    if (node === null) return false;
    const known = query.memos.table<Element, boolean>(hasDescendant);
    const sumUp = (parent: Element) => {
      let child = parent.firstElementChild;
      while (child !== null && !known.get(child) && !test(child, query)) child = toNext(child);
      return child !== null;
    };
    return foldUp(element, sumUp, known);
  };

/** From the element on the right of a combinator to that on its left. */
export const LOOKING_LEFT: Record<Combinator, Relation> = {
  ' ': anySteps(toParent),
  '>': oneStep(toParent),
  '+': oneStep(toPrevious),
  '~': anySteps(toPrevious),
  '<': someChild,
};

/** The other way, for `:has()`. */
export const LOOKING_RIGHT: Record<Combinator, Relation> = {
  ' ': someDescendant,
  '>': someChild,
  '+': oneStep(toNext),
  '~': anySteps(toNext),
  '<': oneStep(toParent),
};
