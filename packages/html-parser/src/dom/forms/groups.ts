// How controls belong together: to a form, to a disabled fieldset, to a group of radio buttons.

import { Tag } from '../../common/tags.js';
import type { Element } from '../element.js';
import type { Memos } from '../owner.js';
import { firstAnswer, inherited, toParent } from '../selectors/query.js';
import { forEachElement } from '../traversal.js';
import { NodeType, type ParentNode } from '../types.js';
import { inputTypeOf } from './inputs.js';

const asForm = (element: Element) => (element.elementType.tag === Tag.form ? element : undefined);

function asRoot(element: Element): ParentNode | undefined {
  return element.parentElement === null ? (element.parentNode ?? element) : undefined;
}

export function treeOf(element: Element, memos: Memos): ParentNode {
  return inherited(element, asRoot, memos)!;
}

/** The standard's "form owner". */
export function formOf(control: Element, memos: Memos): Element | null {
  const id = control.attributeValue('form');
  if (id === null) return inherited(control, asForm, memos);
  const root = treeOf(control, memos);
  const named = root.nodeType === NodeType.Element ? null : root.getElementById(id);
  return named && (asForm(named) ?? null);
}

function firstLegendOf(fieldset: Element): Element | undefined {
  return fieldset.children.find((child) => child.elementType.tag === Tag.legend);
}

export function isInDisabledFieldset(control: Element, memos: Memos): boolean {
  const isDisabledByParent = (element: Element) => {
    const parent = element.parentElement;
    if (parent?.elementType.tag !== Tag.fieldset || !parent.hasAttribute('disabled')) return;
    return memos.answer(firstLegendOf, parent) !== element || undefined;
  };
  const known = memos.table<Element, true | null>(isInDisabledFieldset);
  return firstAnswer(control, toParent, isDisabledByParent, known) === true;
}

export function isInput(element: Element, type: string): boolean {
  return element.elementType.tag === Tag.input && inputTypeOf(element) === type;
}

function isSubmitButton(element: Element): boolean {
  if (element.elementType.tag !== Tag.button) {
    return isInput(element, 'submit') || isInput(element, 'image');
  }
  return !/^(?:button|reset)$/i.test(element.attributeValue('type') ?? '');
}

export interface RadioGroup {
  /** Of several that are marked, the last wins. */
  checked: Element | null;
  isRequired: boolean;
}

interface FormSurvey {
  radioGroups: Map<Element, RadioGroup>;
  defaultButtons: Map<Element | null, Element>;
}

function survey(root: ParentNode, memos: Memos): FormSurvey {
  const found: FormSurvey = { radioGroups: new Map(), defaultButtons: new Map() };
  const groupsByForm = new Map<Element | null, Map<string | Element, RadioGroup>>();
  function visit(element: Element): void {
    if (isSubmitButton(element)) {
      const form = formOf(element, memos);
      if (form && !found.defaultButtons.has(form)) found.defaultButtons.set(form, element);
    } else if (isInput(element, 'radio')) {
      const form = formOf(element, memos);
      const groups = groupsByForm.get(form) ?? new Map<string | Element, RadioGroup>();
      const name = element.attributeValue('name') || element;
      const group = groups.get(name) ?? { checked: null, isRequired: false };
      groupsByForm.set(form, groups.set(name, group));
      if (element.hasAttribute('checked')) group.checked = element;
      if (element.hasAttribute('required')) group.isRequired = true;
      found.radioGroups.set(element, group);
    }
  }
  if (root.nodeType === NodeType.Element) visit(root);
  forEachElement(root, visit);
  return found;
}

function surveyAround(element: Element, memos: Memos): FormSurvey {
  const root = treeOf(element, memos);
  const surveys = memos.table<ParentNode, FormSurvey>(survey);
  if (!surveys.has(root)) surveys.set(root, survey(root, memos));
  return surveys.get(root)!;
}

export function radioGroupOf(radio: Element, memos: Memos): RadioGroup {
  return surveyAround(radio, memos).radioGroups.get(radio)!;
}

export function isDefaultButton(element: Element, memos: Memos): boolean {
  if (!isSubmitButton(element)) return false;
  return surveyAround(element, memos).defaultButtons.get(formOf(element, memos)) === element;
}
