// On every generator a member is a heading, anchors that repeat its name, and a signature.
import type { CheerioAPI } from 'cheerio/slim';
import type { AnyNode, Element } from 'domhandler';
import {
  after,
  classes,
  findElement,
  following,
  hasAncestor,
  hasClass,
  isBlank,
  isElement,
  isFormatting,
  isNamed,
  structuralParent,
  textOf,
} from '../dom/nodes.js';
import { documentOf } from '../dom/page.js';
import { nameInKey, toMemberKey } from '../java/member-key.js';
import { lastSegment } from '../java/type-names.js';
import { block, blocksAround, type DocComment, readBlocks, scrollWrapper } from './comment.js';
import { dokkaMembers } from './dokka-markup.js';
import { isGeneratedAnchor, readFlatMemberComment } from './flat-comment.js';
import { isDokka } from './generators.js';

export type Section = 'field' | 'constructor' | 'method' | 'constant' | 'element';

const sectionMarker =
  /^(?:enum.|annotation.(?:type|interface).)?(field|constructor|method|constant|element|property).detail$/;
const elementSection = classes('member-details');
const memberBox = classes('detail', 'block-list');
const memberSignature = classes('member-signature');

function isHeading({ name }: Element): boolean {
  return name === 'h3' || name === 'h4';
}

export function anchorNameOf({ attribs }: Element): string | undefined {
  return attribs.id ?? attribs.name;
}

/** The element that holds just this member. Generator 6 has none. */
function boxOf(heading: Element): Element | undefined {
  const parent = structuralParent(heading);
  return hasClass(parent, memberBox) ? (parent as Element) : undefined;
}

function signatureAfter(heading: Element): Element | undefined {
  for (let node = after(heading); node; node = following(node)) {
    if (isNamed(node, 'pre') || hasClass(node, memberSignature)) return node as Element;
    if (!isBlank(node) && !isFormatting(node) && !hasClass(node, scrollWrapper)) break;
  }
  return undefined;
}

/** Generator 6 leaves paragraphs open. */
function canHoldAnchor(node: AnyNode): boolean {
  return isFormatting(node) || isNamed(node, 'p');
}

/** Up to generator 12 the anchors are empty elements just before the heading, or before its box. */
function anchorsBefore(heading: Element): Element[] {
  const anchors: Element[] = [];
  let node: AnyNode = heading;
  for (;;) {
    while (!node.prev && node.parent) node = node.parent;
    if (!node.prev) return anchors;
    node = node.prev;
    while (canHoldAnchor(node)) {
      const element = node as Element;
      if (element.name === 'a') anchors.unshift(element);
      if (element.children.length === 0) break;
      node = element.children.at(-1)!;
    }
    if (!isBlank(node) && !canHoldAnchor(node)) return anchors;
  }
}

function anchorsOfHeading(heading: Element): string[] {
  const box = boxOf(heading);
  if (box?.name === 'section' && box.attribs.id) {
    return heading.attribs.id ? [box.attribs.id, heading.attribs.id] : [box.attribs.id];
  }
  const elements = [...anchorsBefore(heading), heading];
  const signature = signatureAfter(heading);
  for (
    let node = following(heading);
    signature && node && node !== signature;
    node = following(node)
  ) {
    if (isNamed(node, 'a')) elements.push(node);
  }
  const ownName = lastSegment(textOf(heading).trim());
  return elements.flatMap((element) => {
    const anchor = anchorNameOf(element) ?? '';
    const name = lastSegment(nameInKey(toMemberKey(anchor)));
    return name && (name === ownName || name === '<init>') ? anchor : [];
  });
}

function memberAt(heading: Element): Element | undefined {
  const box = boxOf(heading);
  if (box?.name === 'section') return isNamed(box.parent, 'li') ? box.parent : box;
  if (!signatureAfter(heading) || anchorsOfHeading(heading).length === 0) return undefined;
  if (box) return box;
  if (anchorsBefore(heading).some(isGeneratedAnchor)) return heading;
  const inComment = hasAncestor(heading, (outer) => outer.name === 'dd' || hasClass(outer, block));
  return inComment ? undefined : heading;
}

/**
 * One node for each member of a section. It goes by document order, not by nesting, because a
 * stray tag in a comment can move every later member out of its section's element.
 */
export function findMembers($page: CheerioAPI, wanted: Section): Element[] {
  if ((wanted === 'field' || wanted === 'constant') && isDokka($page))
    return dokkaMembers($page, wanted);
  const members: Element[] = [];
  let section: string | undefined;
  for (let node = following(documentOf($page)); node; node = following(node)) {
    if (!isElement(node)) continue;
    if (node.name === 'section' || node.name === 'a') {
      const anchor = anchorNameOf(node);
      if (anchor) section = sectionMarker.exec(anchor)?.[1] ?? section;
      // Methods come last, and are most of a page.
      if (section === 'method' && wanted !== 'method') break;
      // The marker of an annotation's elements can precede its fields, and is then not repeated.
      if (node.name === 'section' && hasClass(node, elementSection)) section = 'element';
    } else if (section === wanted && isHeading(node)) {
      const member = memberAt(node);
      if (member && member !== members.at(-1)) members.push(member);
    }
  }
  return members;
}

function headingOf(member: Element | undefined): Element | undefined {
  return member && (isHeading(member) ? member : findElement(member, isHeading));
}

export function memberNameOf(member: Element | undefined): string {
  const heading = headingOf(member);
  return heading ? textOf(heading).trim() : '';
}

/** As the page spells them. A method that takes a type variable has two. */
export function anchorsOf(member: Element | undefined): string[] {
  const heading = headingOf(member);
  return heading ? anchorsOfHeading(heading) : [];
}

export function memberSignatureOf(member: Element | undefined): Element | undefined {
  const heading = headingOf(member);
  return heading && signatureAfter(heading);
}

export function memberCommentOf(member: Element | undefined): DocComment {
  const heading = headingOf(member);
  const signature = heading && signatureAfter(heading);
  if (!signature) return { lists: [] };
  return boxOf(heading) ? readBlocks(blocksAround(signature)) : readFlatMemberComment(signature);
}
