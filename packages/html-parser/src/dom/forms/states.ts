// The states of form controls that selectors ask about.

import { asciiLowerCase } from '../../common/ascii.js';
import { HTML_NAMESPACE } from '../../common/namespaces.js';
import { Tag } from '../../common/tags.js';
import type { Element } from '../element.js';
import type { Memos } from '../owner.js';
import { inherited } from '../selectors/query.js';
import { isDefaultButton, isInDisabledFieldset, isInput, radioGroupOf } from './groups.js';
import { inputTypeOf, isTypedIn } from './inputs.js';
import { isDisabledOption, selectedOptionsOf, selectOf } from './options.js';

const CONTROLS = [Tag.button, Tag.fieldset, Tag.input, Tag.select, Tag.textarea];

/** `undefined` for an element that can be neither disabled nor enabled. */
export function isDisabled(element: Element, memos: Memos): boolean | undefined {
  const { tag } = element.elementType;
  if (tag === Tag.option || tag === Tag.optgroup) {
    if (tag === Tag.option ? isDisabledOption(element) : element.hasAttribute('disabled')) {
      return true;
    }
    const select = selectOf(element, memos);
    return select !== null && isDisabled(select, memos);
  }
  if (!CONTROLS.includes(tag)) return undefined;
  return element.hasAttribute('disabled') || isInDisabledFieldset(element, memos);
}

export function isSelected(element: Element, memos: Memos): boolean {
  if (element.elementType.tag !== Tag.option) return false;
  const select = selectOf(element, memos);
  if (select === null) return element.hasAttribute('selected');
  return memos.answer(selectedOptionsOf, select).has(element);
}

export function isChecked(element: Element, memos: Memos): boolean {
  if (element.elementType.tag !== Tag.input) return isSelected(element, memos);
  if (!element.hasAttribute('checked')) return false;
  if (isInput(element, 'radio')) return radioGroupOf(element, memos).checked === element;
  return isInput(element, 'checkbox');
}

export function isDefault(element: Element, memos: Memos): boolean {
  if (element.elementType.tag === Tag.option) return element.hasAttribute('selected');
  const isCheckable = isInput(element, 'checkbox') || isInput(element, 'radio');
  return isCheckable ? element.hasAttribute('checked') : isDefaultButton(element, memos);
}

export function isIndeterminate(element: Element, memos: Memos): boolean {
  if (element.tagName === 'PROGRESS') return !element.hasAttribute('value');
  return isInput(element, 'radio') && radioGroupOf(element, memos).checked === null;
}

/** `undefined` for an element that is no control. */
export function isRequired(element: Element): boolean | undefined {
  const { tag } = element.elementType;
  if (tag === Tag.button) return false;
  if (tag !== Tag.input && tag !== Tag.select && tag !== Tag.textarea) return undefined;
  const type = tag === Tag.input ? inputTypeOf(element) : 'text';
  const canBe = isTypedIn(type) || /^(?:checkbox|file|radio)$/.test(type);
  return canBe && element.hasAttribute('required');
}

function ownEditability(element: Element): boolean | undefined {
  if (element.namespaceURI !== HTML_NAMESPACE) return false;
  const written = asciiLowerCase(element.attributeValue('contenteditable') ?? 'inherit');
  if (written === 'false') return false;
  return written === '' || written === 'true' || written === 'plaintext-only' || undefined;
}

/** `undefined` outside HTML. */
export function isWritable(element: Element, memos: Memos): boolean | undefined {
  const { tag, namespaceURI } = element.elementType;
  if (namespaceURI !== HTML_NAMESPACE) return undefined;
  if (tag !== Tag.input && tag !== Tag.textarea) {
    return inherited(element, ownEditability, memos) === true;
  }
  if (tag === Tag.input && !isTypedIn(inputTypeOf(element))) return false;
  return !element.hasAttribute('readonly') && !isDisabled(element, memos);
}

export function showsPlaceholder(element: Element): boolean {
  const { tag } = element.elementType;
  const takesOne =
    tag === Tag.textarea ||
    (tag === Tag.input &&
      /^(?:email|number|password|search|tel|text|url)$/.test(inputTypeOf(element)));
  return takesOne && element.hasAttribute('placeholder') && element.value === '';
}
