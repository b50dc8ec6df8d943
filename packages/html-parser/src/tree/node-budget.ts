import { type ChildNode, NodeType } from '../dom/types.js';
import { HtmlParserError } from '../errors.js';

const FREE_COPIES = 1_000_000;
const COPIES_PER_NODE = 4;
const FREE_SEARCH_STEPS = 20_000_000;
const SEARCH_STEPS_PER_NODE = 100;

/**
 * Counts nodes against `maxNodes`. The standard copies unclosed formatting elements into each
 * later block, so a small page can ask for billions. By default only such copies are limited.
 */
export class NodeBudget {
  readonly #maxNodes: number;
  readonly #limitsCopies: boolean;
  #nodes = 0;
  #copies = 0;
  #searchSteps = 0;

  constructor(maxNodes: number | undefined) {
    if (maxNodes !== undefined && !(typeof maxNodes === 'number' && maxNodes >= 1)) {
      const message = `"maxNodes" must be a number from 1 up, not ${String(maxNodes)}`;
      throw new HtmlParserError('HTML_INVALID_OPTION', message);
    }
    // No heap holds more nodes than this, and a small integer compares faster than Infinity.
    this.#maxNodes = Math.min(maxNodes ?? Infinity, 2 ** 30 - 1) | 0;
    this.#limitsCopies = maxNodes === undefined;
  }

  countNode(): void {
    if (++this.#nodes > this.#maxNodes) refuse(this.#maxNodes, 'nodes');
  }

  /** A copy's attributes count as well, for one tag can have any number of them. */
  countCopy(copy: ChildNode): void {
    const size = 1 + (copy.nodeType === NodeType.Element ? copy.attributeList.length : 0);
    if (!this.#limitsCopies) {
      this.#nodes += size - 1;
      return this.countNode();
    }
    const limit = FREE_COPIES + COPIES_PER_NODE * this.#nodes;
    this.#copies += size;
    if (this.#copies > limit) refuse(limit, 'copies of its own nodes');
  }

  /** Each `<template for>` may search the whole tree for its marker. */
  countSearchStep(): void {
    const limit = FREE_SEARCH_STEPS + SEARCH_STEPS_PER_NODE * this.#nodes;
    if (this.#limitsCopies && ++this.#searchSteps > limit) refuse(limit, 'steps to find markers');
  }
}

function refuse(limit: number, what: string): never {
  const message = `The markup makes more than ${limit} ${what}. Set a higher "maxNodes" to parse it`;
  throw new HtmlParserError('HTML_TOO_MANY_NODES', message);
}
