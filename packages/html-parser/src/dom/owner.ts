// What the nodes of one document share: its address and mode, and what is remembered of its tree.

import { Tag } from '../common/tags.js';
import type { Document } from './document.js';
import type { Element } from './element.js';
import { descend, findElement, forEachElement } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

/** How far a browser would follow the standards for a page, which its doctype decides. */
export type DocumentMode = 'no-quirks' | 'limited-quirks' | 'quirks';

/** Answers that were costly to find, each under a key that stands for the question. */
export class Memos {
  #tables: Map<unknown, Map<unknown, unknown>> | undefined;

  table<Key, Value>(question: unknown): Map<Key, Value> {
    let table = (this.#tables ??= new Map()).get(question);
    if (table === undefined) this.#tables.set(question, (table = new Map()));
    return table as Map<Key, Value>;
  }

  /** Calls `find` only the first time that it is asked about this subject. */
  answer<Subject, Value>(find: (subject: Subject) => Value, subject: Subject): Value {
    const table = this.table<Subject, Value>(find);
    if (!table.has(subject)) table.set(subject, find(subject));
    return table.get(subject)!;
  }
}

export class Owner {
  document: Document | null = null;
  /** The document, or the fragment that was parsed in its place. */
  root: ParentNode | null = null;
  url = 'about:blank';
  mode: DocumentMode = 'no-quirks';
  /** Whether it was parsed with scripting on. */
  scripting = false;
  /** The first chunk that was parsed. The serializer copies unchanged start tags from it. */
  markup = '';
  /** Goes up whenever a node is moved or an attribute changes. */
  version = 0;
  /** Goes up only when an element is moved. */
  elementsVersion = 0;
  /** Goes up only when a `class` or `name` attribute changes. */
  namesVersion = 0;

  #memos: Memos | null = null;
  #memosVersion = 0;
  readonly #bases = new Set<Element>();
  /** Made by the first look-up. It also holds elements that have left, or have another id now. */
  #ids: Map<string, Set<Element>> | null = null;
  #indexedRoots: WeakSet<ParentNode> | null = null;

  get keepsMemos(): boolean {
    return this !== NO_OWNER;
  }

  /** Memos that last until the tree changes. They must not rest on the data of a text node. */
  get memos(): Memos {
    if (!this.keepsMemos) return new Memos();
    if (this.#memosVersion !== this.version) this.#memos = null;
    this.#memosVersion = this.version;
    return (this.#memos ??= new Memos());
  }

  /** The first `base` element that has an `href`. */
  get baseElement(): Element | null {
    return this.#bases.size === 0 ? null : this.memos.answer(this.#findBase, this.root);
  }

  addBase(base: Element): void {
    if (this.keepsMemos) this.#bases.add(base);
  }

  moved(node: ChildNode): void {
    this.version++;
    if (node.nodeType === NodeType.Element) this.elementsVersion++;
  }

  inserted(node: ChildNode): void {
    this.moved(node);
    if (node.treeOwner !== this) {
      this.#adopt(node);
      if (node.nodeType === NodeType.Element) descend(node, undefined, (each) => this.#adopt(each));
    }
    if (this.#ids !== null && node.nodeType === NodeType.Element) {
      this.#indexId(node);
      forEachElement(node, (element) => this.#indexId(element));
    }
  }

  attributeChanged(element: Element, name: string): void {
    this.version++;
    if (name === 'class' || name === 'name') this.namesVersion++;
    if (name === 'id' && this.#ids !== null) this.#indexId(element);
  }

  elementById(root: ParentNode, id: string): Element | null {
    const hasId = (element: Element) => element.attributeValue('id') === id;
    if (!this.keepsMemos) return findElement(root, hasId);
    const candidates = this.#idsOf(root).get(id);
    if (candidates === undefined) return null;
    if (candidates.size === 1) {
      const [element] = candidates;
      return hasId(element) && root.contains(element) ? element : null;
    }
    const firsts = this.memos.table<ParentNode, Element | null>(candidates);
    if (!firsts.has(root)) {
      for (const element of candidates) {
        if (element.parentNode === null || !hasId(element)) candidates.delete(element);
      }
      const inside = [...candidates].filter((element) => root.contains(element));
      firsts.set(root, inside.length > 1 ? findElement(root, hasId) : (inside[0] ?? null));
    }
    return firsts.get(root)!;
  }

  #idsOf(root: ParentNode): Map<string, Set<Element>> {
    this.#ids ??= new Map();
    this.#indexedRoots ??= new WeakSet();
    if (!this.#indexedRoots.has(root)) {
      this.#indexedRoots.add(root);
      forEachElement(root, (element) => this.#indexId(element));
    }
    return this.#ids;
  }

  #indexId(element: Element): void {
    const id = element.attributeValue('id');
    if (id) this.#ids!.set(id, (this.#ids!.get(id) ?? new Set<Element>()).add(element));
  }

  #adopt(node: ChildNode): undefined {
    node.treeOwner = this;
    if (node.nodeType !== NodeType.Element) return;
    node.writtenAt = -1;
    if (node.templateContent !== null) node.templateContent.treeOwner = this;
    if (node.elementType.tag === Tag.base) this.addBase(node);
  }

  readonly #findBase = (root: ParentNode | null): Element | null => {
    const counts = (element: Element) => this.#bases.has(element) && element.hasAttribute('href');
    const inside = [...this.#bases].filter((base) => counts(base) && root?.contains(base));
    return inside.length > 1 ? findElement(root!, counts) : (inside[0] ?? null);
  };
}

/** Stands in for nodes that `Doc` made and that are in no tree yet. It remembers nothing. */
export const NO_OWNER = new Owner();
