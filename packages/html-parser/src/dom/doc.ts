import { newElement, newElementNS, newInstruction } from './create.js';
import type { Element } from './element.js';
import { DocumentFragment } from './fragment.js';
import { Comment, type ProcessingInstruction, Text } from './leaves.js';
import { NO_OWNER } from './owner.js';

/**
 * The default factory, which makes the nodes of the lite DOM.
 *
 * @example
 * document.body.appendChild(Doc.createElement('hr'));
 */
export const Doc = Object.freeze({
  createDocumentFragment: (): DocumentFragment => new DocumentFragment(),
  createTextNode: (data: string): Text => new Text(String(data)),
  createComment: (data: string): Comment => new Comment(String(data)),
  createProcessingInstruction: (target: string, data: string): ProcessingInstruction =>
    newInstruction(NO_OWNER, target, data),
  createElementNS: (namespaceURI: string | null, name: string): Element =>
    newElementNS(NO_OWNER, namespaceURI, name),
  createElement: (name: string): Element => newElement(NO_OWNER, name),
});
