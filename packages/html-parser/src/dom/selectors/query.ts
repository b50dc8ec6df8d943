// What the tests of a selector share while one query runs, and the walks that keep it linear.

import type { Element } from '../element.js';
import { Memos } from '../owner.js';
import type { Numberings } from '../sibling-places.js';
import type { ParentNode } from '../types.js';

export type Test = (element: Element, query: Query) => boolean;

export type Step = (element: Element) => Element | null;

export const toParent: Step = (element) => element.parentElement;
export const toPrevious: Step = (element) => element.previousElementSibling;
export const toNext: Step = (element) => element.nextElementSibling;

const FIRST_CREDIT = 100;

export class Query {
  /** The node that was asked. */
  readonly scope: ParentNode;
  readonly isQuirks: boolean;
  /** Remembering costs more than a short walk, so this many steps are taken without it. */
  credit = FIRST_CREDIT;
  #memos: Memos | null = null;

  constructor(scope: ParentNode) {
    this.scope = scope;
    this.isQuirks = scope.treeOwner.mode === 'quirks';
  }

  /** Memos for this query alone. */
  get memos(): Memos {
    return (this.#memos ??= new Memos());
  }

  /** Places among siblings that hold for this query alone. */
  numberingsOf(parent: ParentNode): Numberings {
    return this.memos.table(parent);
  }

  /** Memos that later queries use too, until the tree changes. */
  get treeMemos(): Memos {
    return this.scope.treeOwner.keepsMemos ? this.scope.treeOwner.memos : this.memos;
  }
}

/**
 * The first answer that `decide` gives, from `start` on along `step`. It is noted for each element
 * on the way, so that none is asked twice.
 */
export function firstAnswer<Answer>(
  start: Element | null,
  step: Step,
  decide: (element: Element) => Answer | undefined,
  known: Map<Element, Answer | null>,
): Answer | null {
  const passed: Element[] = [];
  let answer: Answer | null | undefined;
  for (let element = start; element !== null && answer === undefined; element = step(element)) {
    answer = known.get(element);
    if (answer !== undefined) break;
    passed.push(element);
    answer = decide(element);
  }
  for (const element of passed) known.set(element, answer ?? null);
  return answer ?? null;
}

/** What the nearest of `element` and its ancestors has to say. */
export function inherited<Answer>(
  element: Element,
  decide: (element: Element) => Answer | undefined,
  memos: Memos,
): Answer | null {
  return firstAnswer(element, toParent, decide, memos.table(decide));
}

/** Sums up an element from its children's sums, innermost first, and notes each in `known`. */
export function foldUp<Sum>(
  root: Element,
  sumUp: (element: Element) => Sum,
  known: Map<Element, Sum>,
): Sum {
  if (known.has(root)) return known.get(root)!;
  const unknown = [root];
  for (let index = 0; index < unknown.length; index++) {
    for (let child = unknown[index].firstElementChild; child; child = child.nextElementSibling) {
      if (!known.has(child)) unknown.push(child);
    }
  }
  for (const element of unknown.reverse()) known.set(element, sumUp(element));
  return known.get(root)!;
}

export function allOf(tests: Test[]): Test {
  const [first, second] = tests;
  if (tests.length === 1) return first;
  if (tests.length === 2)
    return (element, query) => first(element, query) && second(element, query);
  return (element, query) => {
    for (let index = 0; index < tests.length; index++)
      if (!tests[index](element, query)) return false;
    return true;
  };
}

export function anyOf(tests: Test[]): Test {
  if (tests.length === 1) return tests[0];
  return (element, query) => {
    for (let index = 0; index < tests.length; index++)
      if (tests[index](element, query)) return true;
    return false;
  };
}
