import type { Document } from '../document/document.js';
import { nameAt, slotsNamed, type ById } from '../document/lookup.js';
import type { Node } from '../document/node.js';
import { render } from '../document/patches.js';
import { textOf, type Span } from '../json/source.js';

/** Goes through an array, and keeps its place while records come and go or the file is replaced. */
export class Cursor {
  /** The id of the record that was given last. */
  id: string | undefined;
  readonly #naming: ById;
  /** The array as it was then. Its slots hold for as long as it has the same document and text. */
  #array: Node | undefined;
  #document: Document | undefined;
  #slot = -1;
  #nextId: string | undefined;

  constructor(naming: ById) {
    this.#naming = naming;
  }

  /** The JSON of the next element. If it throws, the cursor stays where it was. */
  next(document: Document, array: Node): string | undefined {
    const isSame =
      !this.#array || (this.#document === document && isSamePlace(this.#array.span, array.span));
    const slot = firstKept(array, isSame ? this.#slot + 1 : this.#resume(array));
    if (slot >= array.slotCount) return undefined;
    const isEdited = array.edits?.get(slot) !== undefined;
    const json = isEdited ? render(document.element(array, slot)) : textOf(array.items.at(slot));
    const id = nameAt(array, slot, this.#naming);
    const following = firstKept(array, slot + 1);
    this.#nextId = following < array.slotCount ? nameAt(array, following, this.#naming) : undefined;
    this.id = id;
    this.#document = document;
    this.#array = array;
    this.#slot = slot;
    return json;
  }

  /** The slot to go on from in new text: by a neighbour's id, or else by the index. */
  #resume(array: Node): number {
    const slotOf = (id: string | undefined): number | undefined => {
      const slots = id === undefined ? [] : slotsNamed(array, this.#naming, id, 2);
      return slots.length === 1 ? slots[0] : undefined;
    };
    const next = slotOf(this.#nextId);
    if (next !== undefined) return next;
    const last = slotOf(this.id);
    if (last !== undefined) return last + 1;
    const wasRemoved =
      this.id !== undefined && slotsNamed(array, this.#naming, this.id, 1).length === 0;
    return array.slotOfIndex(this.#array!.indexOf(this.#slot + (wasRemoved ? 0 : 1)));
  }
}

function isSamePlace(a: Span, b: Span): boolean {
  return a.source === b.source && a.start === b.start;
}

function firstKept(array: Node, slot: number): number {
  while (array.isRemoved(slot)) slot++;
  return slot;
}
