// Turns the edits of a node into patches of its text, in the layout of what surrounds them.
import {
  format,
  formatLike,
  itemLayout,
  nestedLayout,
  newLine,
  separator,
} from '../json/layout.js';
import type { PatchSink } from '../json/patch-list.js';
import { isContainer } from '../json/tokens.js';
import type { Node } from './node.js';

/** Applies patches to the text of a node as they come. */
class Renderer implements PatchSink {
  readonly #node: Node;
  readonly #parts: string[] = [];
  #position: number;

  constructor(node: Node) {
    this.#node = node;
    this.#position = node.span.start;
  }

  add(start: number, end: number, text: string): void {
    this.#parts.push(this.#node.read(this.#position, start), text);
    this.#position = end;
  }

  addItem(): void {}

  end(): string {
    this.#parts.push(this.#node.read(this.#position));
    return this.#parts.join('');
  }
}

/** The JSON of a node with its changes. */
export function render(node: Node): string {
  if (!node.edits?.size) return node.json ?? node.read();
  const renderer = new Renderer(node);
  patch(node, renderer);
  return renderer.end();
}

/** The bare text that can stand for a node among its parent's edits. */
export function bareText(node: Node): string {
  const { item, parent } = node;
  const json = render(node);
  // Finding a layout reads the file, and most new values are scalars, which need none.
  if (!item || !node.isNew || !isContainer(node.opener)) return json;
  return formatLike(item, json, itemLayout(item, parent!.layout));
}

/** Gives `sink` the patches that bring the text of `node` up to date. */
export function patch(node: Node, sink: PatchSink): void {
  const { edits } = node;
  if (!edits?.size) return;
  const { items } = node;
  const slots = edits.slots();
  let keepsNone = items.count === 0;
  let at = 0;
  for (; at < slots.length && slots[at] < items.count; at++) {
    const slot = slots[at];
    const edit = edits.get(slot)!;
    if (edit === null) {
      while (slots[at] + 1 < items.count && node.isRemoved(slots[at] + 1)) at++;
      keepsNone = slots[at] - slot + 1 === items.count;
      if (!keepsNone) cut(node, slot, slots[at], sink);
    } else if (typeof edit === 'string') {
      const { start, end } = items.at(slot);
      sink.add(start, end, edit);
    } else if (edit.span === edit.item) {
      patch(edit, sink);
    } else {
      sink.add(edit.item!.start, edit.item!.end, bareText(edit));
    }
  }
  const appended: number[] = [];
  for (; at < slots.length; at++) if (!node.isRemoved(slots[at])) appended.push(slots[at]);
  if (keepsNone) clear(node, appended.length > 0, sink);
  if (appended.length > 0) append(node, appended, keepsNone, sink);
}

/** Cuts out a run of items with the comma after it, or before it at the container's end. */
function cut({ items }: Node, first: number, last: number, sink: PatchSink): void {
  if (last + 1 < items.count) sink.add(items.at(first).keyStart, items.at(last + 1).keyStart, '');
  else sink.add(items.at(first - 1).end, items.at(last).end, '');
}

/** Cuts out all items, and leaves the white space around them if others take their place. */
function clear({ items, span }: Node, isRefilled: boolean, sink: PatchSink): void {
  if (isRefilled && items.count > 0) {
    sink.add(items.at(0).keyStart, items.at(items.count - 1).end, '');
  } else if (isRefilled || items.count > 0) {
    sink.add(span.start + 1, span.end - 1, '');
  }
}

function append(node: Node, slots: number[], keepsNone: boolean, sink: PatchSink): void {
  const { items, span } = node;
  const last = items.count > 0 ? items.at(items.count - 1) : undefined;
  const layout = last ? itemLayout(last, node.layout) : nestedLayout(node.layout);
  const position = last?.end ?? span.end - 1;
  const insert = (text: string) => sink.add(position, position, text);
  let lead = !keepsNone ? separator(layout) : last ? '' : newLine(layout);
  for (const slot of slots) {
    const edit = node.edits!.get(slot)!;
    const json = typeof edit === 'string' ? edit : render(edit);
    const key = node.isObject ? JSON.stringify(node.keyAt(slot)) + layout.colon : '';
    sink.addItem(span.start, lead.length);
    insert(lead + key);
    lead = separator(layout);
    // Joined to its key, the value would be copied, and the copy kept for the whole save.
    insert(last ? formatLike(last, json, layout) : format(json, layout));
  }
  if (!last) insert(newLine(node.layout));
}
