import { createHash } from 'node:crypto';
import { isRecord } from '@skein/core';
import { type Document, type Element, sniffEncoding } from '@skein/html-parser';
import { CrawlerError } from '../errors.js';
import { requestedUrl } from '../urls.js';
import { type FormEntry, formEntries, isSubmitButton } from './form-fields.js';
import { formOwners } from './form-owners.js';
import { baseOf, resolveLink } from './links.js';
import { percentEncode, sendsUtf8 } from './percent-encode.js';

/**
 * Values by the names of a form's controls. A list gives a name several values. `true` checks a
 * box or presses a button, and `false` or `null` leaves the name out.
 */
export type FormFields = Readonly<
  Record<string, string | number | boolean | null | undefined | readonly (string | number)[]>
>;

/** The request of a form. */
export interface FormSubmission {
  url: string;
  method: 'GET' | 'POST';
  headers: Record<string, string>;
  /** Bytes only where a page in a legacy encoding sends its form unescaped. */
  body?: string | Uint8Array;
}

/** The page that a form is on. */
interface FormPage {
  url: string;
  markup: string;
  encoding?: string;
}

function badForm(problem: string, url: string): CrawlerError {
  return new CrawlerError('CRAWL_INVALID_REQUEST', `${problem} (${url})`, { url });
}

/** The first encoding of `accept-charset` that exists, else the page's. */
function encodingOf(form: Element, ofPage: string): string {
  // A label that names no encoding yields to this declaration, which means `replacement`.
  const probe = Buffer.from('<meta charset=iso-2022-kr>');
  const accepted = (form.getAttribute('accept-charset') ?? '')
    .split(/[\s,]+/)
    .map((encoding) => sniffEncoding(probe, { encoding }))
    .find((encoding) => encoding !== 'replacement');
  const encoding = accepted ?? ofPage;
  return sendsUtf8(encoding) ? 'utf-8' : encoding;
}

/** The entries with `fields` over them, each in the place of the first control of its name. */
function filledIn(entries: FormEntry[], fields: FormFields, controls: Element[]): FormEntry[] {
  const given = new Map<string, FormEntry[]>();
  for (const [name, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    const box = controls.findLast((control) => control.getAttribute('name') === name);
    const values = value === true ? (box?.getAttribute('value') ?? 'on') : value;
    const texts = values === false || values === null ? [] : [values].flat().map(String);
    given.set(
      name,
      texts.map((text) => [name, text]),
    );
  }
  const take = (name: string): FormEntry[] | undefined => given.get(name)?.splice(0);
  return [...entries.flatMap((entry) => take(entry[0]) ?? [entry]), ...[...given.values()].flat()];
}

function urlEncoded(entries: FormEntry[], encoding: string): string {
  const encode = (text: string): string =>
    percentEncode(text, encoding, /[^\w*. -]/g).replaceAll(' ', '+');
  return entries.map(([name, value]) => `${encode(name)}=${encode(value)}`).join('&');
}

function encoded(text: string, encoding: string): string | Uint8Array {
  if (encoding === 'utf-8' || !/[^\0-\x7f]/.test(text)) return text;
  return Buffer.from(unescape(percentEncode(text, encoding, /%/g)), 'latin1');
}

function bodyOf(entries: FormEntry[], enctype: string | undefined, encoding: string) {
  if (enctype === 'text/plain') {
    const text = entries.map(([name, value]) => `${name}=${value}\r\n`).join('');
    return { type: enctype, body: encoded(text, encoding) };
  }
  if (enctype !== 'multipart/form-data') {
    return { type: 'application/x-www-form-urlencoded', body: urlEncoded(entries, encoding) };
  }
  // The same values make the same body, which is a part of the request's identity.
  const boundary = createHash('sha256').update(JSON.stringify(entries)).digest('hex').slice(0, 40);
  const parts = entries.map(([name, value, isFile]) => {
    const file = isFile ? '; filename=""\r\nContent-Type: application/octet-stream' : '';
    const quoted = name.replace(/["\r\n]/g, encodeURIComponent);
    return `--${boundary}\r\nContent-Disposition: form-data; name="${quoted}"${file}\r\n\r\n${value}\r\n`;
  });
  const body = encoded(`${parts.join('')}--${boundary}--\r\n`, encoding);
  return { type: `${enctype}; boundary=${boundary}`, body };
}

/** The button that `fields` names, else the first, which is the one that Enter presses. */
function pressedButton(controls: Element[], fields: FormFields): Element | undefined {
  const buttons = controls.filter(
    (control) => isSubmitButton(control) && control.matches(':enabled'),
  );
  const valueOf = (button: Element): unknown => fields[button.getAttribute('name') ?? ''];
  const named = buttons.filter(
    (button) => ![undefined, null, false].includes(valueOf(button) as null),
  );
  const exact = named.find((button) => button.getAttribute('value') === String(valueOf(button)));
  return exact ?? named[0] ?? buttons[0];
}

/** Sites check these against forgery. They follow a browser's default referrer policy. */
function sourceHeaders(page: URL, target: URL, isPost: boolean): Record<string, string> {
  const isDowngrade = page.protocol === 'https:' && target.protocol === 'http:';
  const referer = page.origin === target.origin ? requestedUrl(page) : `${page.origin}/`;
  return {
    ...(!isDowngrade && { referer }),
    ...(isPost && { origin: isDowngrade ? 'null' : page.origin }),
  };
}

/**
 * The request that a browser would make for a form, with `fields` over its own values. The selector
 * finds the form, the button to press, or anything else in the form.
 */
export function formRequest(
  document: Document,
  selector: string | Element,
  fields: FormFields = {},
  { url, markup, encoding: pageEncoding = 'utf-8' }: FormPage,
): FormSubmission {
  if (!isRecord(fields) || Object.values(fields).flat().some(isRecord)) {
    throw badForm("A form's fields must be an object of texts, numbers, booleans or lists", url);
  }
  const found = typeof selector === 'string' ? document.querySelector(selector) : selector;
  const owners = formOwners(document, markup);
  const form = found && (owners.get(found) ?? found.closest('form'));
  if (!form) {
    const name = typeof selector === 'string' ? JSON.stringify(selector) : 'the element';
    throw badForm(`No form was found for ${name}`, url);
  }
  const controls = [...owners.keys()].filter((control) => owners.get(control) === form);
  const submitter =
    owners.has(found) && isSubmitButton(found) ? found : pressedButton(controls, fields);
  const setting = (name: string): string | null =>
    submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);

  const base = baseOf(document.querySelector('base[href]')?.getAttribute('href'), url);
  const target = resolveLink(setting('action')?.trim() || url, base, pageEncoding);
  const method = setting('method')?.toLowerCase();
  if (!target || method === 'dialog') throw badForm('The form is sent to no http(s) address', url);

  const encoding = encodingOf(form, pageEncoding);
  const withCrLf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
  const entries = filledIn(formEntries(controls, submitter, encoding), fields, controls).map(
    ([name, value, isFile]): FormEntry => [withCrLf(name), withCrLf(value), isFile],
  );
  const headers = sourceHeaders(new URL(url), target, method === 'post');
  if (method !== 'post') {
    target.search = `?${urlEncoded(entries, encoding)}`;
    return { url: requestedUrl(target), method: 'GET', headers };
  }
  const { type, body } = bodyOf(entries, setting('enctype')?.toLowerCase(), encoding);
  return {
    url: requestedUrl(target),
    method: 'POST',
    headers: { ...headers, 'content-type': type },
    body,
  };
}
