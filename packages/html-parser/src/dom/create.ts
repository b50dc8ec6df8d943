// Makes nodes from a caller's arguments, for `Doc` and for a document's `create…` methods.

import { asciiLowerCase } from '../common/ascii.js';
import { NO_ATTRIBUTES } from '../common/attr.js';
import { elementTypeOf } from '../common/element-types.js';
import { HTML_NAMESPACE } from '../common/namespaces.js';
import { Element } from './element.js';
import { ProcessingInstruction } from './leaves.js';
import { validElementName, validTarget } from './names.js';
import type { Owner } from './owner.js';

export function newElementNS(owner: Owner, namespaceURI: string | null, name: string): Element {
  const type = elementTypeOf(namespaceURI || null, validElementName(name));
  return new Element(type, NO_ATTRIBUTES, owner);
}

export function newElement(owner: Owner, name: string): Element {
  return newElementNS(owner, HTML_NAMESPACE, asciiLowerCase(String(name)));
}

export function newInstruction(owner: Owner, target: string, data: string): ProcessingInstruction {
  return new ProcessingInstruction(validTarget(target), String(data), undefined, owner);
}
