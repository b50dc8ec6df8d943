/**
 * What has become of a slot: `null` if it was removed, or the node or the bare text of its value.
 * Bare text is laid out for its place, except in an appended slot, where it is compact.
 */
export type Edit<Node> = Node | string | null;

type Page<Node> = (Edit<Node> | undefined)[];

const PAGE_BITS = 5;
const PAGE_SIZE = 1 << PAGE_BITS;
/** JSON holds no such character. */
const SEPARATOR = '\0';
const MAX_PACKED_LENGTH = 256;

/**
 * The edits of a container by slot. A record has one, which needs no page. A loop over a large
 * container leaves one for each slot, and a page of short texts is then packed into one string.
 */
export class Edits<Node extends object> {
  size = 0;
  #firstSlot = -1;
  #first: Edit<Node> | undefined;
  #pages: Map<number, Page<Node> | string> | undefined;
  /** The pages that were changed since the last `pack`. */
  #changed: Set<number> | undefined;
  /** The page that was used last, as uses come in runs. */
  #open:
    { readonly number: number; readonly page: Page<Node>; readonly isChanged: boolean } | undefined;

  get(slot: number): Edit<Node> | undefined {
    if (slot === this.#firstSlot) return this.#first;
    return this.#page(slot >> PAGE_BITS)?.[slot & (PAGE_SIZE - 1)];
  }

  /** `undefined` removes the edit. */
  set(slot: number, edit: Edit<Node> | undefined): void {
    this.size += Number(edit !== undefined) - Number(this.get(slot) !== undefined);
    if (this.#firstSlot < 0) this.#firstSlot = slot;
    if (slot === this.#firstSlot) this.#first = edit;
    else this.#pageToChange(slot >> PAGE_BITS)[slot & (PAGE_SIZE - 1)] = edit;
  }

  /** The slots that have an edit, in order. */
  slots(): ArrayLike<number> & Iterable<number> {
    if (!this.#pages) return this.size > 0 ? [this.#firstSlot] : [];
    const slots = new Uint32Array(this.size);
    let count = 0;
    if (this.#first !== undefined) slots[count++] = this.#firstSlot;
    for (const number of this.#pages.keys()) {
      this.#page(number)!.forEach((edit, at) => {
        if (edit !== undefined) slots[count++] = number * PAGE_SIZE + at;
      });
    }
    return slots.sort();
  }

  pack(): void {
    const isShortText = (edit: Edit<Node> | undefined) =>
      edit === undefined || (typeof edit === 'string' && edit.length <= MAX_PACKED_LENGTH);
    for (const number of this.#changed ?? []) {
      const page = this.#page(number)!;
      if (page.every(isShortText)) this.#pages!.set(number, page.join(SEPARATOR));
    }
    this.#changed = this.#open = undefined;
  }

  #page(number: number): Page<Node> | undefined {
    if (this.#open?.number === number) return this.#open.page;
    const stored = this.#pages?.get(number);
    if (stored === undefined) return undefined;
    const page =
      typeof stored === 'string'
        ? stored.split(SEPARATOR).map((edit) => edit || undefined)
        : stored;
    this.#open = { number, page, isChanged: false };
    return page;
  }

  #pageToChange(number: number): Page<Node> {
    const page = this.#page(number) ?? [];
    if (this.#open?.number !== number || !this.#open.isChanged) {
      (this.#changed ??= new Set()).add(number);
      (this.#pages ??= new Map()).set(number, page);
      this.#open = { number, page, isChanged: true };
    }
    return page;
  }
}
