// What a form's controls hold before anyone touches them, by HTML's "constructing the entry list".
import type { Document, Element } from '@skein/html-parser';

/** A name and its value. `isFile` marks a file control, in which nothing is chosen. */
export type FormEntry = [name: string, value: string, isFile?: boolean];

const CONTROLS = 'button, input, select, textarea';

function typeOf(control: Element): string {
  const type = control.getAttribute('type')?.toLowerCase();
  if (control.localName === 'input') return type ?? 'text';
  if (control.localName !== 'button') return control.localName;
  return type === 'button' || type === 'reset' ? type : 'submit';
}

export function isSubmitButton(control: Element): boolean {
  return ['submit', 'image'].includes(typeOf(control));
}

export function isDisabled(control: Element): boolean {
  for (let child = control; child.parentElement; child = child.parentElement) {
    const parent = child.parentElement;
    if (parent.localName !== 'fieldset' || !parent.hasAttribute('disabled')) continue;
    if (child !== [...parent.children].find(({ localName }) => localName === 'legend')) return true;
  }
  return control.hasAttribute('disabled');
}

/** Each control of a page with its form, in the order of the page. */
export function formOwners(document: Document): Map<Element, Element> {
  const owners = new Map<Element, Element>();
  // The parser leaves `<table><form><tr>` an empty form, which still owns the controls after it.
  let inTable: Element | undefined;
  for (const element of document.querySelectorAll(`form, ${CONTROLS}`)) {
    if (element.localName === 'form') {
      inTable = element.parentElement?.matches('table, thead, tbody, tfoot, tr')
        ? element
        : undefined;
      continue;
    }
    if (!inTable?.closest('table')?.contains(element)) inTable = undefined;
    const id = element.getAttribute('form');
    const owner = id === null ? (element.closest('form') ?? inTable) : document.getElementById(id);
    if (owner?.localName === 'form') owners.set(element, owner);
  }
  return owners;
}

function selectedValues(select: Element): string[] {
  const options = [...select.querySelectorAll('option')];
  const isEnabled = (option: Element): boolean =>
    !option.closest('option[disabled], optgroup[disabled]');
  let selected = options.filter((option) => option.hasAttribute('selected'));
  if (!select.hasAttribute('multiple')) {
    const isDropDown = !(Number(select.getAttribute('size')) > 1);
    const byDefault = isDropDown ? options.filter(isEnabled).slice(0, 1) : [];
    selected = selected.length > 0 ? selected.slice(-1) : byDefault;
  }
  const label = ({ textContent }: Element): string =>
    textContent.replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '');
  return selected.filter(isEnabled).map((option) => option.getAttribute('value') ?? label(option));
}

function rangeValue(control: Element): string {
  const [value, min = 0, max = 100] = ['value', 'min', 'max']
    .map((name) => parseFloat(control.getAttribute(name) ?? ''))
    .map((number) => (Number.isNaN(number) ? undefined : number));
  return String(Math.max(min, Math.min(max, value ?? Math.round((min + max) / 2))));
}

function inputValue(control: Element, type: string): string {
  const value = control.getAttribute('value') ?? '';
  if (type === 'hidden') return value;
  if (type === 'range') return rangeValue(control);
  if (type === 'color') return /^#[\da-f]{6}$/i.test(value) ? value.toLowerCase() : '#000000';
  const oneLine = value.replace(/[\r\n]/g, '');
  return type === 'email' || type === 'url' ? oneLine.trim() : oneLine;
}

function buttonEntries(button: Element, name: string): FormEntry[] {
  if (typeOf(button) === 'image')
    return ['x', 'y'].map((axis) => [name ? `${name}.${axis}` : axis, '0']);
  const label = button.localName === 'input' ? 'Submit' : '';
  return name ? [[name, button.getAttribute('value') ?? label]] : [];
}

/** What these controls send when `submitter` is pressed. */
export function formEntries(
  controls: readonly Element[],
  submitter: Element | undefined,
  encoding: string,
): FormEntry[] {
  const checkedRadios = new Map(
    controls
      .filter((control) => typeOf(control) === 'radio' && control.hasAttribute('checked'))
      .map((radio) => [radio.getAttribute('name'), radio]),
  );
  return controls.flatMap((control): FormEntry[] => {
    const name = control.getAttribute('name') ?? '';
    if (isDisabled(control)) return [];
    if (control === submitter) return buttonEntries(control, name);
    const type = typeOf(control);
    if (!name || ['submit', 'image', 'button', 'reset'].includes(type)) return [];
    if (type === 'checkbox' || type === 'radio') {
      const isChecked =
        type === 'radio' ? checkedRadios.get(name) === control : control.hasAttribute('checked');
      return isChecked ? [[name, control.getAttribute('value') ?? 'on']] : [];
    }
    if (control.localName === 'select')
      return selectedValues(control).map((value) => [name, value]);
    if (control.localName === 'textarea') return [[name, control.textContent]];
    if (type === 'file') return [[name, '', true]];
    const isCharset = type === 'hidden' && name.toLowerCase() === '_charset_';
    return [[name, isCharset ? encoding.replace('utf', 'UTF') : inputValue(control, type)]];
  });
}
