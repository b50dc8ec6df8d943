import { tableByTag, type Tag } from '../common/tags.js';
import type { Element } from '../dom/element.js';
import { FormattingEntry, type OpenElement } from './entries.js';

/** The Noah's Ark clause allows this many alike. */
const MAX_ALIKE = 3;

/**
 * The list of active formatting elements. Markers are not stored but counted: an entry is after
 * the last marker if its level is the current one. No operation walks the list.
 */
export class FormattingElements {
  #last: FormattingEntry | null = null;
  #level = 0;
  readonly #lastByTag = tableByTag<FormattingEntry>();
  /** By name and attributes. Only filled once a name has more entries than the clause allows. */
  readonly #alike = new Map<string, FormattingEntry[]>();

  /** Whether the last entry is no longer open. While it is, there is nothing to reconstruct. */
  get endsClosed(): boolean {
    return this.#last !== null && !this.#last.open.isOpen;
  }

  insertMarker(): void {
    this.#level++;
  }

  clearToLastMarker(): void {
    while (this.#last !== null && this.#last.level === this.#level) this.remove(this.#last);
    if (this.#level > 0) this.#level--;
  }

  push(open: OpenElement, model: Element): void {
    const { tag } = open.type;
    const previous = (this.#lastByTag[tag] = firstListed(this.#lastByTag[tag]));
    const entry = new FormattingEntry(open, model, this.#level, previous);
    open.formatting = entry;
    this.#lastByTag[tag] = entry;
    this.#insertAfter(entry, this.#last);
    if (previous !== null) this.#limitAlike(entry);
  }

  remove(entry: FormattingEntry): void {
    if (!entry.isListed) return;
    entry.isListed = false;
    entry.open.formatting = null;
    this.#detach(entry);
  }

  moveAfter(entry: FormattingEntry, previous: FormattingEntry): void {
    this.#detach(entry);
    this.#insertAfter(entry, previous);
  }

  /** The last entry with this tag after the last marker. */
  last(tag: Tag): FormattingEntry | null {
    const entry = (this.#lastByTag[tag] = firstListed(this.#lastByTag[tag]));
    return entry !== null && entry.level === this.#level ? entry : null;
  }

  /** The entry from which the list must be reconstructed. */
  firstToReopen(): FormattingEntry | null {
    let first: FormattingEntry | null = null;
    let entry = this.#last;
    while (entry !== null && !entry.open.isOpen && entry.level === this.#level) {
      first = entry;
      entry = entry.previous;
    }
    return first;
  }

  #insertAfter(entry: FormattingEntry, previous: FormattingEntry | null): void {
    const next = previous?.next ?? null;
    entry.previous = previous;
    entry.next = next;
    if (previous !== null) previous.next = entry;
    if (next === null) this.#last = entry;
    else next.previous = entry;
  }

  #detach({ previous, next }: FormattingEntry): void {
    if (previous !== null) previous.next = next;
    if (next === null) this.#last = previous;
    else next.previous = previous;
  }

  #limitAlike(newest: FormattingEntry): void {
    let entry: FormattingEntry | null = newest;
    for (let count = 0; count < MAX_ALIKE; count++) {
      entry = previousAtLevel(entry);
      if (entry === null) return;
    }
    const unindexed: FormattingEntry[] = [];
    for (entry = newest; entry !== null && !entry.isIndexed; entry = previousAtLevel(entry)) {
      unindexed.push(entry);
    }
    for (const added of unindexed.reverse()) {
      const key = `${added.level} ${signatureOf(added.model)}`;
      const alike = this.#alike.get(key)?.filter(({ isListed }) => isListed) ?? [];
      if (alike.push(added) > MAX_ALIKE) this.remove(alike[0]);
      this.#alike.set(key, alike);
      added.isIndexed = true;
    }
  }
}

function firstListed(start: FormattingEntry | null): FormattingEntry | null {
  let entry = start;
  while (entry !== null && !entry.isListed) entry = entry.previousOfSameName;
  return entry;
}

function previousAtLevel(entry: FormattingEntry): FormattingEntry | null {
  const previous = (entry.previousOfSameName = firstListed(entry.previousOfSameName));
  return previous?.level === entry.level ? previous : null;
}

/** NUL is a safe separator: the tokenizer leaves none in a name or value. */
function signatureOf({ localName, attributeList }: Element): string {
  const attributes = attributeList.map(({ name, value }) => `\0${name}\0${value}`);
  return localName + attributes.sort().join('');
}
