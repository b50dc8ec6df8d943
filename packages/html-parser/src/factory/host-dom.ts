import type { Attr } from '../common/attr.js';
import { HTML_NAMESPACE, SVG_NAMESPACE } from '../common/namespaces.js';
import type { Element } from '../dom/element.js';
import type { DocumentType } from '../dom/leaves.js';
import type { NodeFactory } from './types.js';

// A real DOM refuses some names that its own parser accepts, such as `@click`, and would read
// `o:p` as a prefix and a local name. Such nodes are had from that parser instead. The tokenizer
// ends a name at white space, `/` and `>`, so a name cannot become other markup here.

/** A node of a factory. The optional members are those of a real DOM. */
export interface HostNode {
  appendChild(node: unknown): unknown;
  setAttribute(name: string, value: string): unknown;
  setAttributeNS?(namespaceURI: string, name: string, value: string): unknown;
  removeChild?(node: unknown): unknown;
  content?: HostNode;
  firstChild?: HostNode;
  prefix?: string | null;
  innerHTML?: string;
  attributes?: {
    removeNamedItem?(name: string): { value: string };
    setNamedItem?(attribute: unknown): unknown;
  };
}

export interface HostFactory extends NodeFactory {
  implementation?: {
    createHTMLDocument?(): HostNode & HostFactory;
    createDocumentType?: NodeFactory['createDocumentType'];
  };
}

/** The first element that the host's own parser makes of a tag, if it has a parser. */
function parseTag(factory: NodeFactory, namespaceURI: string, tag: string): HostNode | undefined {
  const template = factory.createElementNS(HTML_NAMESPACE, 'template') as HostNode;
  if (!('innerHTML' in template) || !template.content) return undefined;
  const isHtml = namespaceURI === HTML_NAMESPACE;
  template.innerHTML = isHtml ? tag : `<${namespaceURI === SVG_NAMESPACE ? 'svg' : 'math'}>${tag}`;
  return isHtml ? template.content.firstChild : template.content.firstChild?.firstChild;
}

export function createElement(factory: NodeFactory, source: Element): HostNode {
  const namespaceURI = source.namespaceURI!;
  const { localName } = source;
  let element: HostNode | undefined;
  try {
    element = factory.createElementNS(namespaceURI, localName) as HostNode;
    if (element.prefix) element = parseTag(factory, namespaceURI, `<${localName}>`) ?? element;
  } catch (error) {
    element = isRefusedName(error) ? parseTag(factory, namespaceURI, `<${localName}>`) : undefined;
    if (!element) throw error;
  }
  for (const attribute of source.attributeList) setAttribute(factory, element, attribute);
  return element;
}

function setAttribute(factory: NodeFactory, element: HostNode, attribute: Attr): void {
  const { name, value, namespaceURI } = attribute;
  try {
    if (namespaceURI && element.setAttributeNS) element.setAttributeNS(namespaceURI, name, value);
    else element.setAttribute(name, value);
  } catch (error) {
    const donor = isRefusedName(error) ? parseTag(factory, HTML_NAMESPACE, `<i ${name}>`) : null;
    const parsed = donor?.attributes?.removeNamedItem?.(name);
    if (!parsed || !element.attributes?.setNamedItem) throw error;
    parsed.value = value;
    element.attributes.setNamedItem(parsed);
  }
}

function isRefusedName(error: unknown): boolean {
  const { name, code } = Object(error) as { name?: unknown; code?: unknown };
  return (
    name === 'InvalidCharacterError' || name === 'NamespaceError' || code === 'HTML_INVALID_NAME'
  );
}

/** `undefined` if the factory cannot make this doctype. */
export function createDoctype(factory: HostFactory, source: DocumentType): unknown {
  const maker = factory.createDocumentType ? factory : factory.implementation;
  try {
    return maker?.createDocumentType?.(source.name, source.publicId, source.systemId);
  } catch (error) {
    if (isRefusedName(error)) return undefined;
    throw error;
  }
}

/** A new, empty document, if the factory is a DOM `document`. */
export function createDocument(factory: HostFactory): (HostNode & HostFactory) | undefined {
  const document = factory.implementation?.createHTMLDocument?.();
  while (document?.firstChild) document.removeChild!(document.firstChild);
  return document;
}
