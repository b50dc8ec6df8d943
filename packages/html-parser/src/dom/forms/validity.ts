// The standard's constraint validation, for `:valid`, `:invalid` and the range selectors.

import { Tag } from '../../common/tags.js';
import type { Element } from '../element.js';
import type { Memos } from '../owner.js';
import { inherited } from '../selectors/query.js';
import { forEachElement } from '../traversal.js';
import type { ParentNode } from '../types.js';
import { resolveUrl } from '../urls.js';
import { formOf, radioGroupOf, treeOf } from './groups.js';
import { inputTypeOf, inputValue, toFloat } from './inputs.js';
import { optionsOf, optionValue, selectedOptionsOf, isDropDown } from './options.js';
import { isDisabled, isRequired } from './states.js';

const EMAIL =
  /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)*$/i;

const DAY_MS = 86_400_000;

/** For each type that has an order: its text as a number of its own units, and its default step. */
const SCALES: Record<string, [toNumber: (text: string) => number, step: number]> = {
  number: [(text) => toFloat(text) ?? NaN, 1],
  date: [(text) => Date.parse(`${text}T00:00Z`) / DAY_MS, 1],
  month: [(text) => Number(text.slice(0, -3) || NaN) * 12 + Number(text.slice(-2)), 1],
  week: [weekNumber, 1],
  time: [(text) => Date.parse(`1970-01-01T${text}Z`) / 1000, 60],
  'datetime-local': [(text) => Date.parse(`${text.replace(' ', 'T') || '?'}Z`) / 1000, 60],
};

function weekNumber(text: string): number {
  const [year, week] = text.split('-W');
  // 4 January is always in week 1, and 1 January 1970 was a Thursday.
  return Math.floor((Date.parse(`${year}-01-04T00:00Z`) / DAY_MS + 3) / 7) + Number(week);
}

const asDatalist = (element: Element) => element.elementType.tag === Tag.datalist || undefined;

/** The standard's "candidate for constraint validation". */
function isCandidate(element: Element, memos: Memos): boolean {
  const { tag } = element.elementType;
  if (isRequired(element) === undefined || isDisabled(element, memos)) return false;
  if (inherited(element, asDatalist, memos)) return false;
  if (tag === Tag.select) return true;
  if (tag === Tag.button) return !/^(?:button|reset)$/i.test(element.attributeValue('type') ?? '');
  const isBarred =
    tag === Tag.input && /^(?:button|hidden|image|reset)$/.test(inputTypeOf(element));
  return !isBarred && !element.hasAttribute('readonly');
}

function numbersOf(input: Element): Record<'value' | 'min' | 'max' | 'written', number> {
  const [toNumber] = SCALES[inputTypeOf(input)];
  const read = (name: string) => toNumber(input.attributeValue(name) ?? '');
  const value = toNumber(inputValue(input));
  return { value, min: read('min'), max: read('max'), written: read('value') };
}

/** `undefined` for an element that has no range. */
export function isInRange(element: Element, memos: Memos): boolean | undefined {
  if (element.elementType.tag !== Tag.input || !isCandidate(element, memos)) return undefined;
  const type = inputTypeOf(element);
  if (!Object.hasOwn(SCALES, type)) return type === 'range' || undefined;
  const { value, min, max } = numbersOf(element);
  if (Number.isNaN(min) && Number.isNaN(max)) return undefined;
  // A range of times may run past midnight.
  if (type === 'time' && min > max) return !(value < min && value > max);
  return !(value < min || value > max);
}

function isOnStep(input: Element): boolean {
  const written = input.attributeValue('step');
  if (written?.toLowerCase() === 'any') return true;
  const step = Math.max(0, toFloat(written) ?? 0) || SCALES[inputTypeOf(input)][1];
  const numbers = numbersOf(input);
  const base = [numbers.min, numbers.written].find(Number.isFinite) ?? 0;
  const steps = (numbers.value - base) / step;
  return !(Math.abs(steps - Math.round(steps)) > 1e-7);
}

function fitsPattern(input: Element, value: string): boolean {
  const pattern = input.attributeValue('pattern');
  try {
    return (
      pattern === null || new RegExp(`^(?:${new RegExp(pattern, 'v').source})$`, 'v').test(value)
    );
  } catch {
    // The standard ignores a pattern that does not compile.
    return true;
  }
}

function isValidInput(input: Element, memos: Memos): boolean {
  const type = inputTypeOf(input);
  if (type === 'radio') {
    const { isRequired, checked } = radioGroupOf(input, memos);
    return !isRequired || checked !== null || !input.attributeValue('name');
  }
  if (type === 'checkbox') return !isRequired(input) || input.hasAttribute('checked');
  const value = inputValue(input);
  if (value === '') return !isRequired(input);
  if (Object.hasOwn(SCALES, type)) return isInRange(input, memos) !== false && isOnStep(input);
  if (/^(?:color|range|submit)$/.test(type)) return true;
  const values = type === 'email' && input.hasAttribute('multiple') ? value.split(',') : [value];
  if (type === 'email' && !values.every((each) => EMAIL.test(each))) return false;
  if (type === 'url' && resolveUrl(value) === undefined) return false;
  return values.every((each) => fitsPattern(input, each));
}

function hasChoice(select: Element): boolean {
  const [first] = optionsOf(select);
  const [selected] = selectedOptionsOf(select);
  const canHavePlaceholder = isDropDown(select) && !select.hasAttribute('multiple');
  const isPlaceholder = canHavePlaceholder && first?.parentNode === select && !optionValue(first);
  return selected !== undefined && !(selected === first && isPlaceholder);
}

/** The forms and other elements that own or hold an invalid control. */
function findSpoiled(root: ParentNode, memos: Memos): Record<'forms' | 'holders', Set<Element>> {
  const spoiled = { forms: new Set<Element>(), holders: new Set<Element>() };
  forEachElement(root, (control) => {
    if (!isCandidate(control, memos) || isValid(control, memos)) return;
    spoiled.forms.add(formOf(control, memos) ?? control);
    let holder = control.parentElement;
    for (; holder && !spoiled.holders.has(holder); holder = holder.parentElement) {
      spoiled.holders.add(holder);
    }
  });
  return spoiled;
}

/** `undefined` for an element that is neither valid nor invalid. */
export function isValid(element: Element, memos: Memos): boolean | undefined {
  const { tag } = element.elementType;
  if (tag === Tag.form || tag === Tag.fieldset) {
    const root = treeOf(element, memos);
    const known = memos.table<ParentNode, ReturnType<typeof findSpoiled>>(findSpoiled);
    if (!known.has(root)) known.set(root, findSpoiled(root, memos));
    return !known.get(root)![tag === Tag.form ? 'forms' : 'holders'].has(element);
  }
  if (!isCandidate(element, memos)) return undefined;
  if (tag === Tag.input) return isValidInput(element, memos);
  return !isRequired(element) || (tag === Tag.select ? hasChoice(element) : element.value !== '');
}
