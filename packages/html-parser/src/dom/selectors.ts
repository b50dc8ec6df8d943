import { compile, type Options } from 'css-select';
import { asciiLowerCase } from '../common/ascii.js';
import { type Attr, findAttribute } from '../common/attr.js';
import { Category } from '../common/element-types.js';
import { HtmlParserError } from '../errors.js';
import type { Element } from './element.js';
import { documentOf } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

type AnyNode = ChildNode | ParentNode;

export type ElementTest = (element: Element) => boolean;

/** css-select lower-cases the names in a selector, so SVG's `viewBox` is asked for as `viewbox`. */
function attributeOf(element: Element, lowerCaseName: string): Attr | null | undefined {
  return element.elementType.categories & Category.Foreign
    ? element.attributeList.find(({ name }) => asciiLowerCase(name) === lowerCaseName)
    : findAttribute(element.attributeList, lowerCaseName);
}

const adapter: Options<AnyNode, Element>['adapter'] = {
  isTag: (node) => node.nodeType === NodeType.Element,
  getName: (element) => element.elementType.lowerCaseName,
  getAttributeValue: (element, name) => attributeOf(element, name)?.value,
  hasAttrib: (element, name) => attributeOf(element, name) != null,
  getParent: (node) => node.parentNode,
  getChildren: (node) => node.childNodes as ChildNode[],
  getSiblings: (node) => (node.parentNode?.childNodes as ChildNode[] | undefined) ?? [node],
  prevElementSibling: (node) => node.previousElementSibling,
  getText: (node) => (node.nodeType === NodeType.Comment ? '' : (node.textContent ?? '')),
  // Only css-select's own traversal calls this, and ours is used instead.
  removeSubsets: (nodes) => nodes,
};

/** Where css-select's answer is not the DOM's: it lets `:empty` hold white space. */
const pseudos = {
  empty: (element: Element) =>
    element.childNodes.every((node) =>
      node.nodeType === NodeType.Text ? node.data === '' : node.nodeType !== NodeType.Element,
    ),
};

/** `scope` is what `:scope` stands for. */
export function compileSelector(selector: string, scope: ParentNode): ElementTest {
  const text = String(selector);
  try {
    if (/(?:^|(?<!\\)[>+~])$/.test(text.trim())) throw new Error('it ends too early');
    const quirksMode = /[.#]/.test(text) && documentOf(scope)?.quirks === true;
    const context = scope.nodeType === NodeType.Document ? undefined : scope;
    return compile(text, { adapter, pseudos, quirksMode, relativeSelector: false }, context);
  } catch (cause) {
    const message = `${JSON.stringify(text)} is not a valid selector: ${(cause as Error).message}`;
    throw new HtmlParserError('HTML_INVALID_SELECTOR', message, { cause });
  }
}
