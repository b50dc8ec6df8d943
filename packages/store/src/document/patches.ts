import {
  COMPACT,
  format,
  formatLike,
  itemLayout,
  memberLayout,
  nestedLayout,
  newLine,
  separator,
  type Layout,
} from '../json/layout.js';
import type { Patch } from '../json/patch.js';
import type { Span } from '../json/source.js';
import { skipSeparator, skipSpace, skipSpaceBack, skipValue } from '../json/tokens.js';
import type { Node } from './node.js';

/** The patches that bring the text of `node` up to date, in order. `layout` is that of its place. */
export function patchesOf(node: Node, layout: Layout): Patch[] {
  const patches: Patch[] = [];
  collect(node, () => layout, patches);
  return patches.sort((a, b) => a.start - b.start);
}

/** The JSON of a node with its changes. Text that was compact stays so. */
export function render(node: Node): string {
  if (!hasChanges(node)) return node.json ?? node.read();
  let json = '';
  let position = node.span.start;
  for (const { start, end, text } of patchesOf(node, COMPACT)) {
    json += node.read(position, start) + text;
    position = end;
  }
  return json + node.read(position);
}

function hasChanges({ pushed, changed, removed }: Node): boolean {
  return Boolean(pushed?.length || changed?.size || removed?.size);
}

// Finding a layout reads the file, and most changes are of scalars, which need none.
function collect(node: Node, layout: () => Layout, patches: Patch[]): void {
  if (node.pushed?.length) pushElements(node.span, node.pushed, layout(), patches);
  for (const child of node.changed?.values() ?? []) {
    const { member } = child;
    if (!member) continue;
    if (child.span === member) {
      let own: Layout | undefined;
      collect(child, () => (own ??= memberLayout(member, layout())), patches);
      continue;
    }
    let text = render(child);
    if (/^[[{]/.test(text)) text = formatLike(member, text, memberLayout(member, layout()));
    patches.push({ start: member.start, end: member.end, text });
  }
  if (node.isObject) changeMembers(node, layout, patches);
}

function pushElements(array: Span, elements: string[], outer: Layout, patches: Patch[]): void {
  const { source, start, end } = array;
  const firstStart = skipSpace(source, start + 1);
  if (firstStart === end - 1) {
    patches.push({ start, end, text: format(`[${elements.join()}]`, outer) });
    return;
  }
  const first = { source, start: firstStart, end: skipValue(source, firstStart) };
  const lastEnd = skipSpaceBack(source, end - 1);
  const sample = first.end === lastEnd ? firstStart : skipSeparator(source, first.end);
  const layout = itemLayout({ source, start: sample }, outer);
  const text = elements.map((json) => separator(layout) + formatLike(first, json, layout)).join('');
  patches.push({ start: lastEnd, end: lastEnd, text });
}

function changeMembers(object: Node, outer: () => Layout, patches: Patch[]): void {
  const added = object.added();
  if (added.length === 0 && !object.removed?.size) return;
  const { members, span } = object;
  const removed = removedNumbers(object);
  const keepsNone = removed.length === members.count;
  const last = members.count > 0 ? members.at(members.count - 1) : undefined;
  if (keepsNone && (!last || added.length === 0)) {
    patches.push({ start: span.start + 1, end: span.end - 1, text: '' });
  } else {
    removeMembers(object, removed, patches);
  }
  if (added.length === 0) return;

  const layout = last ? memberLayout(last, outer()) : nestedLayout(outer());
  const position = last?.end ?? span.end - 1;
  const between = separator(layout);
  let lead = !keepsNone ? between : last ? '' : newLine(layout);
  for (const child of added) {
    const json = render(child);
    const value = last ? formatLike(last, json, layout) : format(json, layout);
    patches.push({
      start: position,
      end: position,
      text: lead + JSON.stringify(child.key) + layout.colon,
      adds: { object: span.start, key: child.key, lead: lead.length },
    });
    // Joined to its key, the value would be copied, and the copy kept for the whole save.
    patches.push({ start: position, end: position, text: value });
    lead = between;
  }
  if (!last) patches.push({ start: position, end: position, text: newLine(outer()) });
}

/** Duplicates go too: an earlier one would bring the key back. */
function removedNumbers({ members, removed }: Node): number[] {
  const numbers: number[] = [];
  for (const key of removed ?? []) {
    for (let at = members.find(key); at >= 0; at = members.find(key, at)) numbers.push(at);
  }
  return numbers.sort((a, b) => a - b);
}

/** Cuts out each run of members with the comma after it, or before it at the object's end. */
function removeMembers({ members }: Node, numbers: number[], patches: Patch[]): void {
  for (let at = 0; at < numbers.length; at++) {
    const first = numbers[at];
    while (numbers[at + 1] === numbers[at] + 1) at++;
    const isTail = numbers[at] === members.count - 1;
    patches.push({
      start: isTail && first > 0 ? members.at(first - 1).end : members.at(first).keyStart,
      end: isTail ? members.at(numbers[at]).end : members.at(numbers[at] + 1).keyStart,
      text: '',
    });
  }
}
