// Tells which form each control belongs to, which on an old page need not be one around it.
import { type Document, type Element, parseDocument } from '@skein/html-parser';

const FORMS_AND_CONTROLS = 'form, button, input, select, textarea';

/**
 * A browser's parser gives a control to the form that was written around it, even where a table or
 * a stray end tag has closed that form in the tree. The tree does not keep this, so the markup is
 * parsed again, with positions.
 */
function ownersAsWritten(elements: Element[], markup: string): Map<Element, Element> {
  const owners = new Map<Element, Element>();
  const written = parseDocument(markup, { positions: true }).querySelectorAll(FORMS_AND_CONTROLS);
  // The user has changed the document.
  if (written.length !== elements.length) return owners;
  const endTags = markup.matchAll(/<!--[^]*?(?:-->|$)|<script[^]*?(?:<\/script|$)|(<\/form\b)/gi);
  const marks: { at: number; element?: Element }[] = [
    ...elements.map((element, index) => ({
      at: written[index].sourceCodeLocation?.startOffset ?? 0,
      element,
    })),
    ...[...endTags].filter(([, endTag]) => endTag).map(({ index }) => ({ at: index })),
  ];
  let form: Element | undefined;
  for (const { element } of marks.sort((one, other) => one.at - other.at)) {
    if (!element || element.localName === 'form') form = element;
    else if (form) owners.set(element, form);
  }
  return owners;
}

/** Each control of a page with its form, in the order of the page. */
export function formOwners(document: Document, markup: string): Map<Element, Element> {
  const elements = [...document.querySelectorAll(FORMS_AND_CONTROLS)];
  const owners = new Map<Element, Element>();
  let asWritten: Map<Element, Element> | undefined;
  for (const control of elements.filter((element) => element.localName !== 'form')) {
    const id = control.getAttribute('form');
    const owner =
      id === null
        ? (control.closest('form') ??
          (asWritten ??= ownersAsWritten(elements, markup)).get(control))
        : document.getElementById(id);
    if (owner?.localName === 'form') owners.set(control, owner);
  }
  return owners;
}
