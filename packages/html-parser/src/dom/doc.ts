import { asciiLowerCase } from '../common/ascii.js';
import { NO_ATTRIBUTES } from '../common/attr.js';
import { elementTypeOf } from '../common/element-types.js';
import { HTML_NAMESPACE } from '../common/namespaces.js';
import { DocumentFragment } from './document.js';
import { Element } from './element.js';
import { Comment, ProcessingInstruction, Text } from './leaves.js';
import { validElementName, validTarget } from './names.js';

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
    new ProcessingInstruction(validTarget(target), String(data)),
  createElementNS: (namespaceURI: string | null, name: string): Element =>
    new Element(elementTypeOf(namespaceURI || null, validElementName(name)), NO_ATTRIBUTES),
  createElement: (name: string): Element =>
    Doc.createElementNS(HTML_NAMESPACE, asciiLowerCase(String(name))),
});
