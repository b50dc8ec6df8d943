// The types of `input`, and the standard's "value sanitization algorithm" of each.

import { asciiLowerCase } from '../../common/ascii.js';
import type { Element } from '../element.js';

const FLOAT = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?$/;

export function toFloat(text: string | null): number | undefined {
  return text !== null && FLOAT.test(text) && Number.isFinite(+text) ? +text : undefined;
}

function oneLine(value: string): string {
  return value.replace(/[\r\n]/g, '');
}

function trimmed(value: string): string {
  return /[^\t\n\f\r ](?:[^]*[^\t\n\f\r ])?/.exec(oneLine(value))?.[0] ?? '';
}

/** The start of a day as a `Date`, if there is such a day. */
function dayOf(text: string): Date | undefined {
  const [year, month, day] = (/^(\d{4,})-(\d\d)-(\d\d)$/.exec(text) ?? []).slice(1).map(Number);
  const date = new Date(new Date(0).setUTCFullYear(year, month - 1, day));
  return year > 0 && date.getUTCMonth() === month - 1 ? date : undefined;
}

function isWeek(text: string): boolean {
  const [, year, week] = /^(\d{4,})-W(\d\d)$/.exec(text) ?? [];
  const thursdays = ['01-01', '12-31'].map((day) => dayOf(`${year}-${day}`)?.getUTCDay() === 4);
  return +year > 0 && +week >= 1 && +week <= (thursdays.includes(true) ? 53 : 52);
}

function localDateTime(value: string): string {
  const [, day = '', time = ''] = /^([^T ]*)[T ](.*)$/.exec(value) ?? [];
  if (!dayOf(day) || !TIME.test(time)) return '';
  return `${day}T${time.replace(/\.0+$|(?<=\.\d*[1-9])0+$/, '').replace(/(?<=:\d\d):00$/, '')}`;
}

function rangeValue(value: string, input: Element): string {
  const number = (name: string) => toFloat(input.attributeValue(name));
  const min = number('min') ?? 0;
  const max = Math.max(min, number('max') ?? 100);
  let result = Math.min(max, Math.max(min, toFloat(value) ?? (min + max) / 2));
  if (asciiLowerCase(input.attributeValue('step') ?? '') !== 'any') {
    const step = Math.max(0, number('step') ?? 0) || 1;
    const base = number('min') ?? number('value') ?? 0;
    let stepped = base + Math.round((result - base) / step) * step;
    if (stepped > max) stepped -= step;
    else if (stepped < min) stepped += step;
    if (stepped >= min && stepped <= max) result = stepped;
  }
  return String(Number(result.toPrecision(15)));
}

/** The types whose value a user edits. */
const SANITIZERS: Record<string, (value: string, input: Element) => string> = {
  text: oneLine,
  search: oneLine,
  tel: oneLine,
  password: oneLine,
  url: trimmed,
  email: (value, input) =>
    input.hasAttribute('multiple') ? value.split(',').map(trimmed).join() : trimmed(value),
  number: (value) => (toFloat(value) === undefined ? '' : value),
  date: (value) => (dayOf(value) ? value : ''),
  month: (value) => (dayOf(`${value}-01`) ? value : ''),
  week: (value) => (isWeek(value) ? value : ''),
  time: (value) => (TIME.test(value) ? value : ''),
  'datetime-local': localDateTime,
  range: rangeValue,
  color: (value) =>
    /^#(?:[\da-f]{3}){1,2}$/i.test(value)
      ? value.toLowerCase().replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3')
      : '#000000',
};

/** The `type`, in lower case. An unknown one is `text`. */
export function inputTypeOf(input: Element): string {
  const type = asciiLowerCase(input.attributeValue('type') ?? '');
  const isKnown =
    Object.hasOwn(SANITIZERS, type) ||
    /^(?:button|checkbox|file|hidden|image|radio|reset|submit)$/.test(type);
  return isKnown ? type : 'text';
}

export function isEditedByUser(type: string): boolean {
  return Object.hasOwn(SANITIZERS, type);
}

/** Whether a user types the value, so that `readonly` applies. */
export function isTypedIn(type: string): boolean {
  return isEditedByUser(type) && type !== 'range' && type !== 'color';
}

export function inputValue(input: Element): string {
  const type = inputTypeOf(input);
  const written = input.attributeValue('value');
  if (isEditedByUser(type)) return SANITIZERS[type](input.rareData?.value ?? written ?? '', input);
  if (type === 'file') return '';
  return written ?? (type === 'checkbox' || type === 'radio' ? 'on' : '');
}
