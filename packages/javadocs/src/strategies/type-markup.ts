// The signature, comment and supertypes on a type's page.
import type { CheerioAPI } from 'cheerio/slim';
import type { AnyNode, ChildNode, Element } from 'domhandler';
import { lineOf } from '../dom/linked-text.js';
import {
  classes,
  findElement,
  findElements,
  following,
  hasAncestor,
  hasClass,
  isElement,
  isNamed,
} from '../dom/nodes.js';
import { documentOf, oncePerPage } from '../dom/page.js';
import { parseTypeDeclaration } from '../java/declarations.js';
import { blocksAround, type DocComment, readBlocks } from './comment.js';
import { readFlatTypeComment } from './flat-comment.js';
import { anchorNameOf } from './member-markup.js';

const typeSignature = classes('type-signature');
const inheritanceTree = classes('inheritance');
const summaryMarker =
  /^(?:nested|field|enum|constructor|method|annotation|property).*[._-]summary$/;
const detailsMarker = /^(?:field|constructor|method)[._-]detail$/;
const authorsMarkup = classes('block', 'deprecation-block');

/** Before generator 5 the signature is a list of terms, without `pre`. */
function isBareSignature(element: Element): boolean {
  if (element.name !== 'dl') return false;
  return !findElement(element, ({ name }) => name === 'dd' || name === 'pre');
}

function isTypeSignature(element: Element): boolean {
  if (element.name === 'div') return hasClass(element, typeSignature);
  if (element.name !== 'pre' && !isBareSignature(element)) return false;
  if (!element.children.some(isElement) || !parseTypeDeclaration(lineOf([element]))) return false;
  return !hasAncestor(
    element,
    (outer) => outer.name === 'header' || hasClass(outer, authorsMarkup),
  );
}

export const typeSignatureOf = oncePerPage(($page): Element | undefined => {
  return findElement(documentOf($page), isTypeSignature);
});

export const typeCommentOf = oncePerPage(($page): DocComment => {
  const signature = typeSignatureOf($page);
  if (!signature) return { lists: [] };
  if (signature.name === 'dl') return readFlatTypeComment(signature);
  if (isNamed(signature.parent, 'dt'))
    return readFlatTypeComment(signature.parent.parent as Element);
  const blocks = blocksAround(signature);
  const listsAbove = blocks.slice(0, blocks.indexOf(signature)).filter(({ name }) => name === 'dl');
  return { ...readBlocks(blocks), listsAbove };
});

/** The steps of the tree above a class's signature, from `Object` down, each as a run of nodes. */
export function inheritanceTreeOf($page: CheerioAPI): ChildNode[][] {
  const signature = typeSignatureOf($page);
  const tree = findElement(
    documentOf($page),
    (element) =>
      element === signature || hasClass(element, inheritanceTree) || element.name === 'pre',
  );
  if (!tree || tree === signature) return [];
  const isStep = (node: AnyNode): boolean => isNamed(node, 'li') || hasClass(node, inheritanceTree);
  if (tree.name !== 'pre') {
    const steps = [tree, ...findElements(tree, isStep)];
    return steps.map(({ children }) => children.filter((child) => !isStep(child)));
  }
  // Generator 6 draws the tree as text, with an image before each step.
  const steps: ChildNode[][] = [[]];
  for (const node of tree.children) {
    if (isNamed(node, 'img')) steps.push([]);
    else steps.at(-1)!.push(node);
  }
  return steps.length > 1 ? steps : [];
}

/** The links in the summary of nested types, some of which a package page can omit. */
export function nestedTypeLinks($page: CheerioAPI): string[] {
  const links: string[] = [];
  let isNested = false;
  for (let node = following(documentOf($page)); node; node = following(node)) {
    if (!isElement(node) || (node.name !== 'a' && node.name !== 'section')) continue;
    const anchor = anchorNameOf(node) ?? '';
    if (detailsMarker.test(anchor)) break;
    if (summaryMarker.test(anchor)) {
      isNested = anchor.startsWith('nested');
    } else if (isNested && node.attribs.href) {
      links.push(node.attribs.href);
    }
  }
  return links;
}
