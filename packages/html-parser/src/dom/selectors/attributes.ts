// Selectors of names, ids, classes and attributes.

import { asciiLowerCase, hasToken, words } from '../../common/ascii.js';
import { Category } from '../../common/element-types.js';
import { interned } from '../../common/strings.js';
import { Tag, tagOf } from '../../common/tags.js';
import type { Element } from '../element.js';
import type { Test } from './query.js';
import { type Scanner, unescape } from './scanner.js';

/** HTML compares the values of these in any letter case. */
const CASELESS = `accept accept-charset align alink axis bgcolor charset checked clear codetype color
  compact declare defer dir direction disabled enctype face frame hreflang http-equiv lang language
  link media method multiple nohref noresize noshade nowrap readonly rel rev rules scope scrolling
  selected shape target text type valign valuetype vlink`;

const OPERATOR = /[~|^$*!]?=/y;
const UNQUOTED_VALUE = /(?!["'])(?:\\(?:[\da-f]{1,6}[\t\n\f\r ]?|[^])|[^\t\n\f\r \]\\])*/iy;

const COMPARISONS: Record<string, (value: string, wanted: string) => boolean> = {
  '=': (value, wanted) => value === wanted,
  '~=': (value, wanted) => isOneToken(wanted) && hasToken(value, wanted),
  '|=': (value, wanted) => value === wanted || value.startsWith(`${wanted}-`),
  '^=': (value, wanted) => wanted !== '' && value.startsWith(wanted),
  '$=': (value, wanted) => wanted !== '' && value.endsWith(wanted),
  '*=': (value, wanted) => wanted !== '' && value.includes(wanted),
};

function isOneToken(text: string): boolean {
  return /^[^\t\n\f\r ]+$/.test(text);
}

export function typeTest(lowerCaseName: string): Test {
  const tag = tagOf(lowerCaseName);
  if (tag !== Tag.Other) return (element) => element.elementType.nameTag === tag;
  return ({ elementType }) =>
    elementType.nameTag === Tag.Other && elementType.lowerCaseName === lowerCaseName;
}

export function idTest(id: string): Test {
  const lowerCaseId = asciiLowerCase(id);
  return (element, query) => {
    const value = element.attributeValue('id');
    if (value === null || value.length !== id.length) return false;
    return query.isQuirks ? asciiLowerCase(value) === lowerCaseId : value === id;
  };
}

export function classTest(name: string): Test {
  if (!isOneToken(name)) return () => false;
  const lowerCaseName = asciiLowerCase(name);
  return (element, query) => {
    const value = element.attributeValue('class');
    if (value === null) return false;
    return query.isQuirks ? hasToken(asciiLowerCase(value), lowerCaseName) : hasToken(value, name);
  };
}

function isForeign(element: Element): boolean {
  return (element.elementType.categories & Category.Foreign) !== 0;
}

type ValueTest = (value: string, element: Element) => boolean;

function attributeTest(name: string, inAnyNamespace: boolean, passes: ValueTest): Test {
  return (element) => {
    if (inAnyNamespace || isForeign(element)) {
      return element.attributeList.some(
        (each) =>
          asciiLowerCase(inAnyNamespace ? each.localName : each.name) === name &&
          passes(each.value, element),
      );
    }
    const value = element.attributeValue(name);
    return value !== null && passes(value, element);
  };
}

function valueTest(name: string, operator: string, wanted: string, flag?: string): ValueTest {
  const compare = COMPARISONS[operator];
  if (flag === 's' || (flag !== 'i' && !words(CASELESS).includes(name))) {
    return (value) => compare(value, wanted);
  }
  const lowerCase = asciiLowerCase(wanted);
  return (value, element) =>
    flag !== 'i' && isForeign(element)
      ? compare(value, wanted)
      : compare(asciiLowerCase(value), lowerCase);
}

/** Reads what follows a `[`. */
export function readAttributeSelector(scanner: Scanner): Test {
  scanner.skipSpace();
  const inAnyNamespace = scanner.take('*|');
  if (!inAnyNamespace) scanner.take('|');
  let written = scanner.next === ':' ? '' : scanner.name();
  while (scanner.take(':')) written += `:${scanner.name()}`;
  const name = interned(asciiLowerCase(written));
  scanner.skipSpace();
  if (scanner.take(']')) return attributeTest(name, inAnyNamespace, () => true);

  const operator = scanner.match(OPERATOR)?.[0] ?? scanner.unexpected();
  scanner.match(/[\t\n\f\r ]*/y);
  const wanted =
    scanner.optionalString() ??
    unescape(scanner.match(UNQUOTED_VALUE)?.[0] ?? scanner.refuse('a string is not closed'));
  scanner.skipSpace();
  const flag = scanner.match(/[is]/iy)?.[0].toLowerCase();
  scanner.skipSpace();
  scanner.expect(']');
  if (operator !== '!=') {
    return attributeTest(name, inAnyNamespace, valueTest(name, operator, wanted, flag));
  }
  // For css-select's `!=`, a missing attribute is an empty one.
  if (wanted === '') return attributeTest(name, inAnyNamespace, (value) => value !== '');
  const isEqual = attributeTest(name, inAnyNamespace, valueTest(name, '=', wanted, flag));
  return (element, query) => !isEqual(element, query);
}
