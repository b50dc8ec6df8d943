import type { Element } from '../dom/element.js';
import { Flow } from './flow.js';
import type { Block, ListItem } from './model.js';
import { integerOf } from './nodes.js';

/** Gathers the items of a list, at whatever depth they stand, and numbers them as a browser does. */
export class ListBuilder {
  /** Takes what stands in the list but in no item, such as a list directly in it. */
  readonly outsideItems: Flow;
  readonly #list: Element;
  readonly #strays: Block[] = [];
  readonly #before: Block[] = [];
  readonly #items: (ListItem & { value: number | undefined })[] = [];

  constructor(list: Element) {
    this.#list = list;
    this.outsideItems = new Flow(this.#strays);
  }

  addItem(element: Element): ListItem {
    this.#placeStrays();
    const item = { number: 0, value: integerOf(element, 'value'), blocks: [] };
    this.#items.push(item);
    return item;
  }

  finish(): Block[] {
    this.#placeStrays();
    const step = this.#list.hasAttribute('reversed') ? -1 : 1;
    let next = integerOf(this.#list, 'start') ?? (step === 1 ? 1 : this.#items.length);
    for (const item of this.#items) {
      item.number = item.value ?? next;
      next = item.number + step;
    }
    const items = this.#items.filter(({ blocks }) => blocks.some(({ type }) => type !== 'rule'));
    if (items.length === 0) return this.#before;
    return [...this.#before, { type: 'list', isOrdered: this.#list.localName === 'ol', items }];
  }

  #placeStrays(): void {
    const blocks = this.#items.at(-1)?.blocks ?? this.#before;
    for (const block of this.outsideItems.finish()) blocks.push(block);
    this.#strays.length = 0;
  }
}
