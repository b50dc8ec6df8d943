import { Tag } from '../common/tags.js';
import type { Element } from '../dom/element.js';
import { contentOf } from '../dom/traversal.js';
import { type ChildNode, NodeType, type ParentNode } from '../dom/types.js';
import type { Text } from '../dom/leaves.js';

/**
 * Calls back for each node in the order they are made. A text node waits until nothing more can be
 * added to it, and the nodes after it wait with it.
 */
export class NodeReporter {
  readonly #openContainers: Set<ParentNode>;
  readonly #onNode: (node: ChildNode) => void;
  readonly #waiting: ChildNode[] = [];
  #reported = 0;

  constructor(onNode: (node: ChildNode) => void, root: ParentNode) {
    this.#openContainers = new Set([root]);
    this.#onNode = onNode;
  }

  opened(element: Element): void {
    this.#openContainers.add(contentOf(element));
  }

  closed(element: Element): void {
    this.#openContainers.delete(contentOf(element));
  }

  /** No text can grow after the end of the input. */
  finish(): void {
    this.#openContainers.clear();
    this.flush();
  }

  add(node: ChildNode): void {
    this.#waiting.push(node);
  }

  /** Called between tokens, when the tree and the stack agree. */
  flush(): void {
    const onNode = this.#onNode;
    const waiting = this.#waiting;
    while (this.#reported < waiting.length) {
      const node = waiting[this.#reported];
      if (node.nodeType === NodeType.Text && this.#canGrow(node)) return;
      this.#reported++;
      onNode(node);
    }
    waiting.length = this.#reported = 0;
  }

  #canGrow({ parentNode, nextSibling: next }: Text): boolean {
    if (next === null) return parentNode !== null && this.#openContainers.has(parentNode);
    // Text that is misplaced in a table joins the text before the table.
    const isTable = next.nodeType === NodeType.Element && next.elementType.tag === Tag.table;
    return isTable && this.#openContainers.has(next);
  }
}
