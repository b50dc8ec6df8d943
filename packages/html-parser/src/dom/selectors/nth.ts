// `:nth-child()` and its kin.

import type { Element } from '../element.js';
import type { ParentNode } from '../types.js';
import { type Query, type Step, type Test, toNext, toPrevious } from './query.js';
import type { Scanner } from './scanner.js';

const FORMULA = /odd|even|([+-]?)(\d*)n(?:\s*([+-]?)\s*(\d+))?|([+-]?\d+)/iy;

/** Counts are noted only once a walk is this long, and then once in so many steps. */
const LONG_WALK = 8;

/** Reads `An+B`, and gives a function that says whether a position, from 1, is among those. */
export function readFormula(scanner: Scanner): (position: number) => boolean {
  const [written, sign, factor, offsetSign = '', offset = '0', only] =
    scanner.match(FORMULA) ?? scanner.unexpected();
  let [step, first] = [Number(sign + (factor || '1')), Number(offsetSign + offset)];
  if (only !== undefined) [step, first] = [0, Number(only)];
  else if (sign === undefined) [step, first] = [2, /odd/i.test(written) ? 1 : 0];
  if (step === 0) return (position) => position === first;
  return (position) => (position - first) % step === 0 && (position - first) / step >= 0;
}

/** The place of `element` among those that count, from the end to which `step` leads. */
function positionOf(
  element: Element,
  step: Step,
  counts: (sibling: Element) => boolean,
  table: () => Map<Element, number>,
): number {
  let position = 0;
  let sibling: Element | null = element;
  for (let steps = 0; sibling !== null && steps < LONG_WALK; steps++, sibling = step(sibling)) {
    if (counts(sibling)) position++;
  }
  if (sibling === null) return position;

  const known = table();
  const passed: [Element, countBefore: number][] = [];
  for (let steps = 0; sibling !== null && !known.has(sibling); steps++, sibling = step(sibling)) {
    if (steps % LONG_WALK === 0) passed.push([sibling, position]);
    if (counts(sibling)) position++;
  }
  if (sibling !== null) position += known.get(sibling)!;
  for (const [each, countBefore] of passed) known.set(each, position - countBefore);
  return position;
}

function typeKey({ elementType }: Element): string {
  return `${elementType.localName} ${elementType.namespaceURI}`;
}

/** For each child, its place among those of its type, and how many of those there are. */
function numberByType(parent: ParentNode): Map<Element, [position: number, all: Element[]]> {
  const byType = new Map<string, Element[]>();
  const places = new Map<Element, [number, Element[]]>();
  for (let child = parent.firstElementChild; child !== null; child = child.nextElementSibling) {
    const all = byType.get(typeKey(child)) ?? [];
    byType.set(typeKey(child), all);
    places.set(child, [all.push(child), all]);
  }
  return places;
}

function positionInType(element: Element, step: Step, query: Query): number {
  const { localName, namespaceURI } = element;
  let position = 1;
  let steps = 0;
  for (let sibling = step(element); sibling !== null; sibling = step(sibling)) {
    if (++steps > 2 * LONG_WALK) {
      const [place, all] = query.treeMemos.answer(numberByType, element.parentNode!).get(element)!;
      return step === toPrevious ? place : all.length + 1 - place;
    }
    if (sibling.localName === localName && sibling.namespaceURI === namespaceURI) position++;
  }
  return position;
}

const always = () => true;

export function nthTest(name: string, isWanted: (position: number) => boolean, of?: Test): Test {
  const step = name.includes('last') ? toNext : toPrevious;
  if (name.endsWith('of-type')) {
    return (element, query) => isWanted(positionInType(element, step, query));
  }
  if (of === undefined) {
    return (element, query) =>
      isWanted(positionOf(element, step, always, () => query.treeMemos.table(step)));
  }
  return function nthOf(element, query) {
    // Each sibling is asked many times, which would multiply in nested selectors.
    const answers = query.memos.table<Element, boolean>(isWanted);
    const counts = (each: Element) =>
      answers.get(each) ?? answers.set(each, of(each, query)).get(each)!;
    return (
      counts(element) && isWanted(positionOf(element, step, counts, () => query.memos.table(nthOf)))
    );
  };
}
