// What a form's controls send, by HTML's "constructing the entry list".
import type { Element } from '@skein/html-parser';

/** A name and its value. `isFile` marks a file control, in which nothing is chosen. */
export type FormEntry = [name: string, value: string, isFile?: boolean];

function typeOf(control: Element): string {
  const type = control.getAttribute('type')?.toLowerCase();
  if (control.localName === 'input') return type ?? 'text';
  if (control.localName !== 'button') return control.localName;
  return type === 'button' || type === 'reset' ? type : 'submit';
}

export function isSubmitButton(control: Element): boolean {
  return ['submit', 'image'].includes(typeOf(control));
}

function selectedValues(select: Element): string[] {
  return [...select.querySelectorAll('option:checked:enabled')].map(({ value = '' }) => value);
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
    if (control.matches(':disabled')) return [];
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
    if (type === 'file') return [[name, '', true]];
    const isCharset = type === 'hidden' && name.toLowerCase() === '_charset_';
    return [[name, isCharset ? encoding.replace('utf', 'UTF') : (control.value ?? '')]];
  });
}
