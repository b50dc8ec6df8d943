// A form control's `value`.

import type { Element } from '../element.js';
import { childText } from '../traversal.js';
import { inputTypeOf, inputValue, isEditedByUser } from './inputs.js';
import { optionsOf, optionValue, selectedOptionsOf } from './options.js';

export function valueOf(element: Element): string | undefined {
  switch (element.tagName) {
    case 'INPUT':
      return inputValue(element);
    case 'TEXTAREA':
      return (element.rareData?.value ?? childText(element)).replace(/\r\n?/g, '\n');
    case 'SELECT': {
      const [first] = element.treeOwner.memos.answer(selectedOptionsOf, element);
      return first === undefined ? '' : optionValue(first);
    }
    case 'OPTION':
      return optionValue(element);
    case 'OUTPUT':
      return element.textContent;
    case 'BUTTON':
    case 'DATA':
    case 'PARAM':
      return element.attributeValue('value') ?? '';
    default:
      return undefined;
  }
}

/** As in a browser, what a user could have typed or chosen does not change the markup. */
export function setValue(control: Element, value: string): void {
  const { tagName } = control;
  if (tagName === 'TEXTAREA' || (tagName === 'INPUT' && isEditedByUser(inputTypeOf(control)))) {
    control.ensureRareData().value = value;
  } else if (tagName === 'SELECT') {
    const option = optionsOf(control).find((each) => optionValue(each) === value);
    control.ensureRareData().chosenOption = option ?? null;
  } else if (tagName === 'OUTPUT') {
    control.textContent = value;
  } else {
    control.setAttribute('value', value);
  }
  control.treeOwner.forgetMemos();
}
