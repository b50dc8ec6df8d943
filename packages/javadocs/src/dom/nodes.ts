// Walks and tests cheerio's nodes without a selector, which would cost far more.
import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler';

export function isElement(node: AnyNode): node is Element {
  return node.type === 'tag';
}

export function isText(node: AnyNode): node is Text {
  return node.type === 'text';
}

export function isNamed<Name extends string>(
  node: AnyNode | null | undefined,
  name: Name,
): node is Element & { name: Name } {
  return node?.type === 'tag' && (node as Element).name === name;
}

/** Whether a node shows nothing: a comment, or white space. */
export function isBlank(node: AnyNode): boolean {
  return isText(node) ? !/\S/.test(node.data) : !isElement(node);
}

export function hasClass(node: AnyNode | null | undefined, names: RegExp): boolean {
  const classes = (node as Element | null | undefined)?.attribs?.class;
  return classes !== undefined && names.test(classes);
}

/** Matches any of these classes, in their kebab-case and camelCase spellings. */
export function classes(...names: string[]): RegExp {
  return new RegExp(`(?:^| )(?:${names.join('|').replaceAll('-', '-?')})(?: |$)`, 'i');
}

/** The node after this one and all that it holds, in document order. */
export function after(node: AnyNode, scope?: AnyNode): ChildNode | null {
  for (let at: AnyNode | null = node; at && at !== scope; at = at.parent) {
    if (at.next) return at.next;
  }
  return null;
}

/** The next node in document order. */
export function following(node: AnyNode, scope?: AnyNode): ChildNode | null {
  return (node as ParentNode).children?.[0] ?? after(node, scope);
}

/** The first element inside `scope` that passes the test. */
export function findElement(
  scope: AnyNode,
  test: (element: Element) => boolean,
): Element | undefined {
  for (let node = following(scope, scope); node; node = following(node, scope)) {
    if (isElement(node) && test(node)) return node;
  }
  return undefined;
}

/** The first element inside `scope` whose `href` is not empty. */
export function firstLinkIn(scope: AnyNode): Element | undefined {
  return findElement(scope, ({ attribs }) => !!attribs.href);
}

export function findElements(scope: AnyNode, test: (element: Element) => boolean): Element[] {
  const found: Element[] = [];
  for (let node = following(scope, scope); node; node = following(node, scope)) {
    if (isElement(node) && test(node)) found.push(node);
  }
  return found;
}

export function hasAncestor(node: AnyNode, test: (element: Element) => boolean): boolean {
  for (let at = node.parent; at; at = at.parent) if (isElement(at) && test(at)) return true;
  return false;
}

export function textOf(scope: AnyNode): string {
  let text = '';
  for (let node: AnyNode | null = scope; node; node = following(node, scope)) {
    if (isText(node)) text += node.data;
  }
  return text;
}

/** The generator's superscript after the name of a preview or restricted API. */
export function isPreviewMark(element: Element): boolean {
  return element.name === 'sup' && /^(?:PREVIEW|RESTRICTED)$/.test(textOf(element));
}

export function siblingsAfter(node: AnyNode): ChildNode[] {
  const siblings: ChildNode[] = [];
  for (let next = node.next; next; next = next.next) siblings.push(next);
  return siblings;
}

const formattingNames = new Set(
  'a b big code em font i nobr s small strike strong tt u'.split(' '),
);

/** An HTML parser reopens such an element around all that follows a comment that left it open. */
export function isFormatting(node: AnyNode): boolean {
  return isElement(node) && formattingNames.has(node.name);
}

export function structuralParent(node: AnyNode): ParentNode | null {
  let parent = node.parent;
  while (parent && isFormatting(parent)) parent = parent.parent;
  return parent;
}

/** The child elements, as they would be had no formatting element been left open. */
export function structuralChildren(parent: ParentNode, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (!isElement(child)) continue;
    if (formattingNames.has(child.name)) structuralChildren(child, found);
    else found.push(child);
  }
  return found;
}
