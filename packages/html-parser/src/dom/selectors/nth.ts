// `:nth-child()` and its kin.

import { Tag } from '../../common/tags.js';
import type { Element } from '../element.js';
import { type GroupOf, placeOf } from '../sibling-places.js';
import { NodeType } from '../types.js';
import type { Query, Test } from './query.js';
import type { Scanner } from './scanner.js';

const FORMULA = /odd|even|([+-]?)(\d*)n(?:\s*([+-]?)\s*(\d+))?|([+-]?\d+)/iy;

/** `An+B`: the places `first`, `first + step` and so on. */
export interface Formula {
  step: number;
  first: number;
}

export function readFormula(scanner: Scanner): Formula {
  const [written, sign, factor, offsetSign = '', offset = '0', only] =
    scanner.match(FORMULA) ?? scanner.unexpected();
  if (only !== undefined) return { step: 0, first: Number(only) };
  if (sign === undefined) return { step: 2, first: /odd/i.test(written) ? 1 : 0 };
  return { step: Number(sign + (factor || '1')), first: Number(offsetSign + offset) };
}

function includes({ step, first }: Formula, place: number): boolean {
  if (step === 0) return place === first;
  return (place - first) % step === 0 && (place - first) / step >= 0;
}

const byNodeType: GroupOf = (node) => node.nodeType;

const byElementType: GroupOf = (node) => {
  if (node.nodeType !== NodeType.Element) return null;
  const { tag, localName, namespaceURI } = node.elementType;
  return tag === Tag.Other ? `${localName} ${namespaceURI}` : tag;
};

/** Each sibling is asked many times, which would multiply in nested selectors but for a memo. */
function byAnswerTo(test: Test, query: Query): GroupOf {
  const answers = new Map<Element, boolean>();
  return (node) =>
    node.nodeType === NodeType.Element &&
    (answers.get(node) ?? answers.set(node, test(node, query)).get(node));
}

export function nthTest(name: string, formula: Formula, of?: Test): Test {
  const fromEnd = name.includes('last');
  const highest = formula.step > 0 ? Infinity : formula.first;
  if (of === undefined) {
    const groupOf = name.endsWith('of-type') ? byElementType : byNodeType;
    return (element) =>
      includes(formula, placeOf(element, groupOf, element.treeOwner, fromEnd, highest));
  }
  const groupsFor = (query: Query) => byAnswerTo(of, query);
  return (element, query) => {
    const passes = query.memos.answer(groupsFor, query);
    return (
      passes(element) === true &&
      includes(formula, placeOf(element, passes, query, fromEnd, highest))
    );
  };
}
