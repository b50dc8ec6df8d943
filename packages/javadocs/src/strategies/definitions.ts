// Reads a `dl`, however its items were left open.
import type { AnyNode, ChildNode, Element } from 'domhandler';
import { isElement, isFormatting, isNamed } from '../dom/nodes.js';

/** A `dt` or `dd`, and the nodes that are its own. */
export interface Definition {
  element: Element;
  nodes: ChildNode[];
}

function isDefinition(node: AnyNode): boolean {
  return isElement(node) && (node.name === 'dd' || node.name === 'dt');
}

/** Generator 6 closes neither `<P>` nor `<DD>`, and a lenient parser nests the one in the other. */
function startsNext(node: ChildNode): boolean {
  return isDefinition(node) || (isNamed(node, 'p') && node.children.some(isDefinition));
}

export function definitionsOf(list: Element, found: Definition[] = []): Definition[] {
  for (const element of list.children) {
    if (!isElement(element)) continue;
    if (isDefinition(element)) {
      const end = element.children.findIndex(startsNext);
      found.push({ element, nodes: end < 0 ? element.children : element.children.slice(0, end) });
      if (end >= 0) definitionsOf(element, found);
    } else if (element.name === 'p' || isFormatting(element)) {
      definitionsOf(element, found);
    }
  }
  return found;
}
