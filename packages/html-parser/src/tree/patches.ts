// `<template for=name>` puts its content in the place of an earlier `<?marker name="name">`, or of
// all from a `<?start name="name">` to its `<?end>`. The standard calls this content patching.

import type { ProcessingInstruction } from '../dom/leaves.js';
import { unlink } from '../dom/links.js';
import { following } from '../dom/traversal.js';
import { type ChildNode, NodeType, type ParentNode } from '../dom/types.js';
import { decodeReferences } from '../tokenizer/references.js';
import type { NodeBudget } from './node-budget.js';

const PSEUDO_ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')(?:\s+|$)/gy;

export interface Patch {
  parent: ParentNode;
  start: ProcessingInstruction;
  /** The content goes before it. A `marker` is its own end, and a `start` may have none. */
  end: ProcessingInstruction | null;
}

/** The `name` in an instruction's data, which must be well-formed attributes and nothing else. */
function nameOf({ data }: ProcessingInstruction): string | undefined {
  const attributes = new Map<string, string>();
  let length = 0;
  for (const [written, name, doubleQuoted, singleQuoted] of data.matchAll(PSEUDO_ATTRIBUTE)) {
    if (attributes.has(name)) return undefined;
    attributes.set(name, decodeReferences(doubleQuoted ?? singleQuoted, true));
    length += written.length;
  }
  return length === data.length ? attributes.get('name') : undefined;
}

function endOf(start: ProcessingInstruction): ProcessingInstruction | null {
  if (start.target === 'marker') return start;
  let depth = 0;
  for (let node = start.nextSibling; node !== null; node = node.nextSibling) {
    if (node.nodeType !== NodeType.ProcessingInstruction) continue;
    if (node.target === 'start') depth++;
    else if (node.target === 'end' && depth-- === 0) return node;
  }
  return null;
}

/** The markers that a parse has met and that no template has used yet. */
export class Markers {
  readonly #budget: NodeBudget;
  readonly #byName = new Map<string, Set<ChildNode>>();

  constructor(budget: NodeBudget) {
    this.#budget = budget;
  }

  add(node: ProcessingInstruction): void {
    const name = node.target === 'marker' || node.target === 'start' ? nameOf(node) : undefined;
    if (name) this.#byName.set(name, (this.#byName.get(name) ?? new Set<ChildNode>()).add(node));
  }

  /** The standard's "prepare content patching": finds the place and empties it. */
  open(name: string, scope: ParentNode): Patch | null {
    const start = this.#find(name, scope) as ProcessingInstruction | null;
    if (start === null) return null;
    const end = endOf(start);
    while (end !== start && start.nextSibling !== end) unlink(start.nextSibling!);
    return { parent: start.parentNode!, start, end };
  }

  close({ start, end }: Patch): void {
    this.#byName.get(nameOf(start) ?? '')?.delete(start);
    unlink(start);
    if (end !== null) unlink(end);
  }

  #find(name: string, scope: ParentNode): ChildNode | null {
    const candidates = this.#byName.get(name);
    if (candidates === undefined || candidates.size === 0) return null;
    if (candidates.size === 1) {
      const [marker] = candidates;
      let ancestor = marker.parentNode;
      for (; ancestor !== null && ancestor !== scope; ancestor = ancestor.parentNode) {
        this.#budget.countSearchStep();
      }
      return ancestor && marker;
    }
    let node = scope.firstChild;
    for (; node !== null && !candidates.has(node); node = following(node, scope)) {
      this.#budget.countSearchStep();
    }
    return node;
  }
}
