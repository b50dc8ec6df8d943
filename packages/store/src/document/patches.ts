// Turns the edits of a node into patches of its text, in the layout of what surrounds them.
import type { Item } from '../json/items.js';
import {
  format,
  formatLike,
  itemLayout,
  nestedLayout,
  newLine,
  separator,
} from '../json/layout.js';
import type { Patch } from '../json/patch.js';
import { isContainer } from '../json/tokens.js';
import type { Node } from './node.js';

/** The patches that bring the text of `node` up to date, in order. */
export function patchesOf(node: Node): Patch[] {
  const patches: Patch[] = [];
  collect(node, patches);
  return patches;
}

/** The JSON of a node with its changes. */
export function render(node: Node): string {
  if (!node.edits?.size) return node.json ?? node.read();
  const parts: string[] = [];
  let position = node.span.start;
  for (const { start, end, text } of patchesOf(node)) {
    parts.push(node.read(position, start), text);
    position = end;
  }
  parts.push(node.read(position));
  return parts.join('');
}

/** The bare text that can stand for a node among its parent's edits. */
export function bareText(node: Node): string {
  const { item, parent } = node;
  const json = render(node);
  // Finding a layout reads the file, and most new values are scalars, which need none.
  if (!item || !node.isNew || !isContainer(node.opener)) return json;
  return formatLike(item, json, itemLayout(item, parent!.layout));
}

function collect(node: Node, patches: Patch[]): void {
  const { edits } = node;
  if (!edits?.size) return;
  const { items } = node;
  const slots = edits.size === 1 ? [...edits.keys()] : Float64Array.from(edits.keys()).sort();
  let keepsNone = items.count === 0;
  let at = 0;
  for (; at < slots.length && slots[at] < items.count; at++) {
    const slot = slots[at];
    const edit = edits.get(slot)!;
    if (edit === null) {
      while (slots[at] + 1 < items.count && node.isRemoved(slots[at] + 1)) at++;
      keepsNone = slots[at] - slot + 1 === items.count;
      if (!keepsNone) patches.push(removal(node, slot, slots[at]));
    } else if (typeof edit === 'string') {
      patches.push(replacement(items.at(slot), edit));
    } else if (edit.span === edit.item) {
      collect(edit, patches);
    } else {
      patches.push(replacement(edit.item!, bareText(edit)));
    }
  }
  const appended: number[] = [];
  for (; at < slots.length; at++) if (!node.isRemoved(slots[at])) appended.push(slots[at]);
  if (keepsNone) clear(node, appended.length > 0, patches);
  if (appended.length > 0) append(node, appended, keepsNone, patches);
}

function replacement({ start, end }: Item, text: string): Patch {
  return { start, end, text };
}

/** Cuts out a run of items with the comma after it, or before it at the container's end. */
function removal({ items }: Node, first: number, last: number): Patch {
  return last + 1 < items.count
    ? { start: items.at(first).keyStart, end: items.at(last + 1).keyStart, text: '' }
    : { start: items.at(first - 1).end, end: items.at(last).end, text: '' };
}

/** Cuts out all items, and leaves the white space around them if others take their place. */
function clear({ items, span }: Node, isRefilled: boolean, patches: Patch[]): void {
  if (isRefilled && items.count > 0) {
    patches.push({ start: items.at(0).keyStart, end: items.at(items.count - 1).end, text: '' });
  } else if (isRefilled || items.count > 0) {
    patches.push({ start: span.start + 1, end: span.end - 1, text: '' });
  }
}

function append(node: Node, slots: number[], keepsNone: boolean, patches: Patch[]): void {
  const { items, span } = node;
  const last = items.count > 0 ? items.at(items.count - 1) : undefined;
  const layout = last ? itemLayout(last, node.layout) : nestedLayout(node.layout);
  const position = last?.end ?? span.end - 1;
  const insert = (text: string, adds?: Patch['adds']) =>
    patches.push({ start: position, end: position, text, adds });
  const between = separator(layout);
  const afterComma = { container: span.start, lead: between.length };
  for (const slot of slots) {
    const edit = node.edits!.get(slot)!;
    const json = typeof edit === 'string' ? edit : render(edit);
    const key = node.isObject ? JSON.stringify(node.keyAt(slot)) + layout.colon : '';
    if (keepsNone && slot === slots[0]) {
      const lead = last ? '' : newLine(layout);
      insert(lead + key, { container: span.start, lead: lead.length });
    } else {
      insert(between + key, afterComma);
    }
    // Joined to its key, the value would be copied, and the copy kept for the whole save.
    insert(last ? formatLike(last, json, layout) : format(json, layout));
  }
  if (!last) insert(newLine(node.layout));
}
