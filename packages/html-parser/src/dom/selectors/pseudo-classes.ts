// The pseudo-classes that take no argument.

import { words } from '../../common/ascii.js';
import { HTML_NAMESPACE, SVG_NAMESPACE, XLINK_NAMESPACE } from '../../common/namespaces.js';
import { Tag } from '../../common/tags.js';
import type { Element } from '../element.js';
import {
  isChecked,
  isDefault,
  isDisabled,
  isIndeterminate,
  isRequired,
  isSelected,
  isWritable,
  showsPlaceholder,
} from '../forms/states.js';
import { isInRange, isValid } from '../forms/validity.js';
import type { Owner } from '../owner.js';
import { findElement } from '../traversal.js';
import { NodeType } from '../types.js';
import type { Test } from './query.js';

/** States that only a user, a script or playback brings about. */
const LIVE_STATES = `active active-view-transition autofill buffering current focus focus-visible
  focus-within fullscreen future host hover interest-source interest-target modal past
  picture-in-picture playing popover-open seeking stalled target-after target-before target-current
  user-invalid user-valid visited volume-locked window-inactive xr-overlay -webkit-autofill
  -webkit-drag -webkit-full-screen`;

/** Those that are other selectors by a shorter name. From `checkbox` on, they are css-select's. */
export const ALIASES: Record<string, string> = {
  'only-child': ':first-child:last-child',
  'first-of-type': ':nth-of-type(1)',
  'last-of-type': ':nth-last-of-type(1)',
  'only-of-type': ':first-of-type:last-of-type',
  link: ':any-link',
  '-webkit-any-link': ':any-link',
  open: ':is(details, dialog)[open]',
  paused: 'audio, video',
  muted: ':paused[muted]',
  checkbox: '[type=checkbox]',
  file: '[type=file]',
  image: '[type=image]',
  password: '[type=password]',
  radio: '[type=radio]',
  reset: '[type=reset]',
  submit: '[type=submit]',
  button: 'button, input[type=button]',
  header: 'h1, h2, h3, h4, h5, h6',
  input: 'input, textarea, select, button',
  parent: ':not(:empty)',
  text: 'input:is(:not([type!=""]), [type=text])',
};

const isRoot: Test = ({ parentNode }) => parentNode?.nodeType === NodeType.Document;

function isEmpty(element: Element): boolean {
  for (let node = element.firstChild; node !== null; node = node.nextSibling) {
    if (node.nodeType === NodeType.Element) return false;
    if (node.nodeType === NodeType.Text && node.data !== '') return false;
  }
  return true;
}

function isLink(element: Element): boolean {
  const { tag, localName, namespaceURI } = element.elementType;
  if (tag === Tag.a || tag === Tag.area) return element.hasAttribute('href');
  // Chromium counts an image map too.
  if (tag === Tag.img) return element.hasAttribute('usemap');
  if (namespaceURI !== SVG_NAMESPACE || localName !== 'a') return false;
  return element.hasAttribute('href') || element.hasAttributeNS(XLINK_NAMESPACE, 'href');
}

const RESERVED_NAME =
  /^(?:annotation-xml|color-profile|font-face(?:-(?:src|uri|format|name))?|missing-glyph)$/;

/** No script has run, so no custom element is defined. */
function isDefined(element: Element): boolean {
  const { localName, namespaceURI } = element;
  const isCustom = /^[a-z].*-/.test(localName) && !RESERVED_NAME.test(localName);
  return namespaceURI !== HTML_NAMESPACE || !(isCustom || element.hasAttribute('is'));
}

/** The element that the fragment of the `url` option points to. */
function findTarget({ url, root }: Owner): Element | null {
  const fragment = /#(.+)/.exec(url)?.[1];
  if (fragment === undefined || root === null) return null;
  const named = (name: string) =>
    findElement(root, (each) => each.id === name) ??
    findElement(root, (each) => each.tagName === 'A' && each.attributeValue('name') === name);
  try {
    return named(fragment) ?? named(decodeURIComponent(fragment));
  } catch {
    return null;
  }
}

const TESTS: Record<string, Test> = {
  root: isRoot,
  scope: (element, query) =>
    query.scope.nodeType === NodeType.Document ? isRoot(element, query) : element === query.scope,
  empty: isEmpty,
  'first-child': (element) => element.previousElementSibling === null,
  'last-child': (element) => element.nextElementSibling === null,
  'any-link': isLink,
  defined: isDefined,
  target: (element, { treeMemos }) => treeMemos.answer(findTarget, element.treeOwner) === element,
  checked: (element, { treeMemos }) => isChecked(element, treeMemos),
  selected: (element, { treeMemos }) => isSelected(element, treeMemos),
  default: (element, { treeMemos }) => isDefault(element, treeMemos),
  indeterminate: (element, { treeMemos }) => isIndeterminate(element, treeMemos),
  disabled: (element, { treeMemos }) => isDisabled(element, treeMemos) === true,
  enabled: (element, { treeMemos }) => isDisabled(element, treeMemos) === false,
  required: (element) => isRequired(element) === true,
  optional: (element) => isRequired(element) === false,
  'read-write': (element, { treeMemos }) => isWritable(element, treeMemos) === true,
  'read-only': (element, { treeMemos }) => isWritable(element, treeMemos) === false,
  'placeholder-shown': showsPlaceholder,
  // These can rest on the text of a `textarea` or an `option`.
  valid: (element, { memos }) => isValid(element, memos) === true,
  invalid: (element, { memos }) => isValid(element, memos) === false,
  'in-range': (element, { treeMemos }) => isInRange(element, treeMemos) === true,
  'out-of-range': (element, { treeMemos }) => isInRange(element, treeMemos) === false,
};

export const never: Test = () => false;

export function pseudoClassTest(name: string): Test | undefined {
  if (Object.hasOwn(TESTS, name)) return TESTS[name];
  return words(LIVE_STATES).includes(name) ? never : undefined;
}
