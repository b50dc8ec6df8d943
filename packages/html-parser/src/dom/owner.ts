// What the nodes of one document share: its address and mode, and what is remembered of its tree.

import { listOf } from '../common/list-of.js';
import { Tag } from '../common/tags.js';
import { AttributeWatch } from './attribute-watch.js';
import type { Attributed } from './attributed.js';
import type { Document } from './document.js';
import type { Element } from './element.js';
import { IdIndex } from './id-index.js';
import type { Numberings } from './sibling-places.js';
import { contentOf, descend, findElement } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

const MAX_LOGGED_CHANGES = 256;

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
  /** How often `querySelector` was asked for an id. */
  idQueries = 0;
  /** How often an element was moved or given another `class` or `name`, which live lists follow. */
  changeCount = 0;
  /** The elements of the latest such changes. It is begun for the first live list. */
  #changed: Element[] | null = null;
  #memos: Memos | null = null;
  #numberings: WeakMap<ParentNode, Numberings> | null = null;
  readonly #attributeWatch = new AttributeWatch();
  readonly #bases = new Set<Element>();
  /** Made by the first look-up. */
  #ids: IdIndex | null = null;

  get keepsMemos(): boolean {
    return this !== NO_OWNER;
  }

  /** Memos that last until the tree changes. They must not rest on the data of a text node. */
  get memos(): Memos {
    this.#attributeWatch.start();
    return this.shapeMemos;
  }

  /** The same, for answers that rest on no attribute either. */
  get shapeMemos(): Memos {
    return this.keepsMemos ? (this.#memos ??= new Memos()) : new Memos();
  }

  /** The first `base` element that has an `href`. */
  get baseElement(): Element | null {
    return this.#bases.size === 0 ? null : this.memos.answer(this.#findBase, this.root);
  }

  addBase(base: Element): void {
    if (this.keepsMemos) this.#bases.add(base);
  }

  handedOutAttributes(element: Attributed): void {
    if (this.keepsMemos) this.#attributeWatch.add(element);
  }

  forgetMemos(): void {
    this.#memos = null;
  }

  /** These last until the children of this parent change. */
  numberingsOf(parent: ParentNode): Numberings {
    const all = (this.#numberings ??= new WeakMap());
    return all.get(parent) ?? all.set(parent, new Map()).get(parent)!;
  }

  /** The elements that changed since `changeCount` was `count`, or `null` if that is not known. */
  changedSince(count: number): Element[] | null {
    if (!this.keepsMemos) return null;
    this.#attributeWatch.start();
    const changed = (this.#changed ??= listOf<Element[]>());
    const start = changed.length - (this.changeCount - count);
    return start < 0 ? null : changed.slice(start);
  }

  moved(node: ChildNode, parent: ParentNode): void {
    this.forgetMemos();
    this.#numberings?.delete(parent);
    if (node.nodeType === NodeType.Element) this.#log(node);
  }

  inserted(node: ChildNode, parent: ParentNode): void {
    this.moved(node, parent);
    if (node.treeOwner !== this) {
      this.#adopt(node);
      if (node.nodeType === NodeType.Element) descend(node, undefined, (each) => this.#adopt(each));
    }
    if (this.#ids !== null && node.nodeType === NodeType.Element) {
      this.#ids.add(node);
      this.#ids.addInside(node);
      if (!this.#ids.isWorthKeeping) this.#ids = null;
    }
  }

  attributeChanged(element: Element, name: string): void {
    // No memo rests on these, and loops that ask and change in turn mostly change them.
    if (name !== 'class' && name !== 'style' && !name.startsWith('data-')) this.forgetMemos();
    if (name === 'class' || name === 'name') this.#log(element);
    if (name === 'id') this.#ids?.add(element);
  }

  /** The first element inside `root` that `matches`, which only one with this id can. */
  firstWithId(
    root: ParentNode,
    id: string,
    matches: (element: Element) => boolean,
  ): Element | null {
    if (!this.keepsMemos) return findElement(root, matches);
    this.#attributeWatch.start();
    return (this.#ids ??= new IdIndex()).first(root, id, matches);
  }

  /** An element went to another document, from which it may come back changed. */
  lost(element: Element): void {
    this.#numberings?.delete(element);
    this.#numberings?.delete(contentOf(element));
    this.#log(element);
  }

  #log(element: Element): void {
    this.changeCount++;
    if (this.#changed?.push(element) === 2 * MAX_LOGGED_CHANGES) {
      this.#changed.splice(0, MAX_LOGGED_CHANGES);
    }
  }

  #adopt(node: ChildNode): undefined {
    const former = node.treeOwner;
    node.treeOwner = this;
    if (node.nodeType !== NodeType.Element) return;
    node.writtenAt = -1;
    former.lost(node);
    if (node.attributeMap !== null) this.handedOutAttributes(node);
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
