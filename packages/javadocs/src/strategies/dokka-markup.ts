// Dokka's javadoc format gives a field or an enum constant a row in a summary, and no details.
import type { CheerioAPI } from 'cheerio/slim';
import { type Element, Text } from 'domhandler';
import { lineOf } from '../dom/linked-text.js';
import { findElement, findElements, isElement, isNamed } from '../dom/nodes.js';
import { documentOf } from '../dom/page.js';
import { wrapCopies } from '../dom/selection.js';

function toDetails(row: Element): Element | [] {
  const cells = row.children.filter(isElement);
  const nameCell = cells.find(({ attribs }) => attribs.scope === 'row');
  if (!nameCell) return [];
  const name = lineOf([nameCell]);
  const signature = cells.slice(0, -1).flatMap((cell) => [...cell.children, new Text(' ')]);
  const parts = [
    wrapCopies([new Text(name)], 'h3'),
    wrapCopies(signature, 'pre'),
    wrapCopies(cells.at(-1)!.children, 'div', { class: 'block' }),
  ];
  return wrapCopies(parts, 'section', { class: 'detail', id: name });
}

/** The rows of a summary, each as the details that javadoc would have written. */
export function dokkaMembers($page: CheerioAPI, section: 'field' | 'constant'): Element[] {
  const id = section === 'field' ? 'field.summary' : 'enum.constant.summary';
  const summary = findElement(documentOf($page), ({ attribs }) => attribs.id === id)?.parent;
  return summary ? findElements(summary, (row) => isNamed(row, 'tr')).flatMap(toDetails) : [];
}
