import type { Comment, DocumentType, ProcessingInstruction, Text } from './leaves.js';
import type { Document } from './document.js';
import type { DocumentFragment } from './fragment.js';
import type { Element } from './element.js';

export const enum NodeType {
  Element = 1,
  Text = 3,
  ProcessingInstruction = 7,
  Comment = 8,
  Document = 9,
  DocumentType = 10,
  DocumentFragment = 11,
}

/** A node that can have a parent. Testing `nodeType` narrows it. */
export type ChildNode = Element | Text | Comment | ProcessingInstruction | DocumentType;

/** A node that can have children. */
export type ParentNode = Element | Document | DocumentFragment;

export type AnyNode = ChildNode | ParentNode;
