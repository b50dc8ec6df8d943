// Generator 6 has no classes and few containers: a comment is a run of siblings between landmarks.
import type { ChildNode, Comment, Element } from 'domhandler';
import {
  findElement,
  following,
  isBlank,
  isElement,
  isNamed,
  siblingsAfter,
} from '../dom/nodes.js';
import { copyUpTo, wrapCopies } from '../dom/selection.js';
import { type DocComment, firstShown, isCopiedLine, isDeprecationNotice } from './comment.js';
import { definitionsOf } from './definitions.js';

function isFiller(node: ChildNode): boolean {
  if (!isElement(node)) return isBlank(node);
  return node.name === 'hr' || (node.name === 'p' && node.children.every(isBlank));
}

function trimmed(nodes: ChildNode[]): ChildNode[] {
  const start = nodes.findIndex((node) => !isFiller(node));
  return start < 0 ? [] : nodes.slice(start, nodes.findLastIndex((node) => !isFiller(node)) + 1);
}

/** The generator's lists are empty or have bold labels. */
function isTagList(node: ChildNode | undefined): boolean {
  if (!isNamed(node, 'dl')) return false;
  const first = definitionsOf(node).find(({ nodes }) => firstShown(nodes));
  return !first || (first.element.name === 'dt' && isNamed(firstShown(first.nodes), 'b'));
}

function isLandmark(node: ChildNode): boolean {
  if (node.type === 'comment') return /^ ={3,} [A-Z ]+ ={3,} $/.test((node as Comment).data);
  return isNamed(node, 'a') && /_summary$|^navbar_bottom$/.test(node.attribs.name ?? '');
}

/** A tag that the comment leaves open holds the landmark, and the rest of the page. */
function upToLandmark(nodes: ChildNode[]): ChildNode[] {
  for (const [index, node] of nodes.entries()) {
    if (isLandmark(node)) return nodes.slice(0, index);
    for (let inner = following(node, node); inner; inner = following(inner, node)) {
      if (isLandmark(inner)) return [...nodes.slice(0, index), copyUpTo(node as Element, inner)];
    }
  }
  return nodes;
}

/** The comment of a type or package: what follows `start`, up to the next section. */
export function readCommentAfter(start: Element): DocComment {
  let nodes = trimmed(upToLandmark(siblingsAfter(start)));
  const lists: Element[] = [];
  if (isTagList(nodes.at(-1))) {
    lists.push(nodes.pop() as Element);
    nodes = trimmed(nodes);
  }
  // The first paragraph is the generator's, not the author's.
  const [first, ...rest] = nodes;
  if (isNamed(first, 'p')) nodes = [...first.children, ...rest];
  return { description: nodes.length > 0 ? wrapCopies(nodes) : undefined, lists };
}

/** The comment of the type whose signature is in this list. */
export function readFlatTypeComment(signatureList: Element): DocComment {
  const comment = readCommentAfter(signatureList);
  const above: Element[] = [];
  let sinceRule: ChildNode[] = [];
  for (const node of signatureList.parent!.children) {
    if (node === signatureList) break;
    if (isNamed(node, 'dl')) above.push(node);
    if (isNamed(node, 'hr')) sinceRule = [];
    else sinceRule.push(node);
  }
  if (isDeprecationNotice(sinceRule)) comment.deprecation = trimmed(sinceRule);
  return { ...comment, lists: [...comment.lists, ...above], listsAbove: above };
}

/** The generator's anchors hold an empty comment, which an author's do not. */
export function isGeneratedAnchor({ name, children }: Element): boolean {
  return name === 'a' && children.length === 1 && children[0].type === 'comment';
}

export function readFlatMemberComment(signature: Element): DocComment {
  const comment: DocComment = { lists: [] };
  for (let next = signature.next; next; next = next.next) {
    if (isBlank(next)) continue;
    if (!isNamed(next, 'dl')) break;
    // A tag that the comment leaves open, as in List<Object>, keeps all later members in its list.
    const nextMember = findElement(next, isGeneratedAnchor);
    const list = nextMember ? copyUpTo(next, nextMember) : next;
    if (isTagList(list)) comment.lists.push(list);
    else readDefinitions(list, comment);
    // A field's tags are a list directly in the list.
    comment.lists.push(...list.children.filter((child) => isNamed(child, 'dl')));
  }
  return comment;
}

function readDefinitions(list: Element, comment: DocComment): void {
  for (const definition of definitionsOf(list)) {
    let nodes = trimmed(definition.nodes);
    while (isTagList(nodes.at(-1))) {
      comment.lists.push(nodes.pop() as Element);
      nodes = trimmed(nodes);
    }
    if (nodes.length === 0 || isCopiedLine(nodes)) continue;
    if (isDeprecationNotice(nodes)) comment.deprecation = nodes;
    else comment.description ??= wrapCopies(nodes);
  }
}
