/** All that the parser needs of an element. It may be frozen. */
export interface FactoryElement extends FactoryParent {
  setAttribute(name: string, value: string): unknown;
}

/** All that the parser needs of a fragment. It may be frozen. */
export interface FactoryParent {
  appendChild(node: never): unknown;
}

/** Makes nodes of the caller's own kind. A DOM `document` is one. */
export interface NodeFactory {
  createDocumentFragment(): FactoryParent;
  createElementNS(namespaceURI: string, name: string): FactoryElement;
  createTextNode(data: string): unknown;
  createComment(data: string): unknown;
  /** Without it, a processing instruction becomes a comment. */
  createProcessingInstruction?(target: string, data: string): unknown;
  /** Without it, or a DOM `implementation`, the doctype is left out. */
  createDocumentType?(name: string, publicId: string, systemId: string): unknown;
}

export type FragmentOf<Factory extends NodeFactory> = ReturnType<Factory['createDocumentFragment']>;

/** A DOM `document` gives a new document. Any other factory gives a fragment. */
export type DocumentOf<Factory extends NodeFactory> = Factory extends {
  implementation: { createHTMLDocument(title?: string): infer Document };
}
  ? Document
  : FragmentOf<Factory>;

type MadeBy<Method> = Method extends (...parameters: never[]) => infer Node ? Node : never;

/** Any node but the root that a factory makes. */
export type NodeOf<Factory extends NodeFactory> = MadeBy<
  Factory[Exclude<keyof NodeFactory, 'createDocumentFragment'> & keyof Factory]
>;
