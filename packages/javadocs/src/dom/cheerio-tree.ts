// Has our parser make cheerio's nodes.
import { type Attribute, parse, parseFragment, type TreeAdapter } from '@skein/html-parser/parse5';
import { type ChildNode, Comment, Document, Element, type ParentNode, Text } from 'domhandler';
import { JavadocsError } from '../errors.js';

const MAX_DEPTH = 512;

/** The nodes arrive in document order, so this knows how deep each one is. */
class CheerioAdapter {
  readonly #open: ParentNode[] = [];

  createDocument(): Document {
    const document = new Document([]);
    this.#open.push(document);
    return document;
  }

  createDocumentFragment(): Document {
    return this.createDocument();
  }

  createElement(name: string, _namespace: string, attributes: Attribute[]): Element {
    const attribs: Record<string, string> = {};
    for (const { name, prefix, value } of attributes)
      attribs[prefix ? `${prefix}:${name}` : name] = value;
    return new Element(name, attribs);
  }

  createCommentNode(data: string): Comment {
    return new Comment(data);
  }

  appendChild(parent: ParentNode, node: ChildNode): void {
    const open = this.#open;
    while (open[open.length - 1] !== parent) open.pop();
    if (node instanceof Element && open.push(node) > MAX_DEPTH + 1)
      throw new JavadocsError(
        'JAVADOCS_TOO_LARGE',
        `Elements are nested more than ${MAX_DEPTH} deep`,
      );
    node.parent = parent;
    const { children } = parent;
    if (children.length === 0) {
      // A first `push` would reserve 17 places, and most elements have one child.
      parent.children = [node];
      return;
    }
    node.prev = children[children.length - 1];
    node.prev.next = node;
    children.push(node);
  }

  insertText(parent: ParentNode, text: string): void {
    this.appendChild(parent, new Text(text));
  }

  setTemplateContent(): void {}
  setDocumentType(): void {}
  setDocumentMode(): void {}
}

function options(): { treeAdapter: TreeAdapter<Document, Document>; scriptingEnabled: false } {
  // Without positions, the parser calls no other method.
  const treeAdapter = new CheerioAdapter() as unknown as TreeAdapter<Document, Document>;
  return { treeAdapter, scriptingEnabled: false };
}

export function parseDocument(html: string): Document {
  return parse(html, options());
}

/** A piece of HTML, such as a list of supertypes. */
export function parseMarkup(markup: string): Document {
  return parseFragment(markup, options());
}
