// Fits a document into a length, by dropping the detail that matters least.
import { counted } from '@skein/core';

/** One way to write a block. */
export interface Form {
  text: string;
  /** Lower ranks are kept first. */
  rank: number;
  /** What a reader misses without it: a noun to count, or a phrase that starts with "the". */
  what: string;
}

export interface Block {
  /** From the shortest to the whole. Each replaces the one before it. */
  forms: Form[];
  /** The title of the list whose item this is. It is written before the first item that is kept. */
  list?: { title: string };
}

/** For each block, how many of its forms have been taken. */
type Choice = number[];

const gap = '\n\n';
const shortNotice = '*The rest is left out.*';

function write(blocks: Block[], choice: Choice): string {
  let text = '';
  let list: Block['list'];
  blocks.forEach((block, index) => {
    if (choice[index] === 0) return;
    const isNextItem = block.list && block.list === list;
    if (text) text += isNextItem ? '\n' : gap;
    if (block.list && !isNextItem) text += block.list.title + gap;
    text += block.forms[choice[index] - 1].text;
    list = block.list;
  });
  return text;
}

export function writeWhole(blocks: Block[]): string {
  return write(
    blocks,
    blocks.map(({ forms }) => forms.length),
  );
}

/** Takes forms by rank. After one that does not fit, none of its kind is taken, so no gap opens. */
function choose(blocks: Block[], room: number): Choice {
  const steps = blocks
    .flatMap(({ forms }, index) => forms.map((form, level) => ({ form, level, index })))
    .sort((a, b) => a.form.rank - b.form.rank);
  const choice = blocks.map(() => 0);
  const opened = new Set<Block['list']>();
  const stopped = new Set<string>();
  let used = -gap.length;
  for (const { form, level, index } of steps) {
    const { forms, list } = blocks[index];
    if (choice[index] !== level || stopped.has(form.what)) continue;
    const lead = !list ? gap.length : opened.has(list) ? 1 : list.title.length + 2 * gap.length;
    const cost = form.text.length + (level > 0 ? -forms[level - 1].text.length : lead);
    if (used + cost > room) {
      stopped.add(form.what);
      continue;
    }
    used += cost;
    choice[index]++;
    opened.add(list);
  }
  return choice;
}

function noticeOf(blocks: Block[], choice: Choice, dropped: string[]): string {
  const counts = new Map<string, number>();
  blocks.forEach(({ forms }, index) => {
    const missed = choice[index] === 0 ? forms.slice(0, 1) : forms.slice(choice[index]);
    for (const { what } of missed) counts.set(what, (counts.get(what) ?? 0) + 1);
  });
  const items = [...counts].map(([what, count]) =>
    what.startsWith('the ') ? what : counted(count, what),
  );
  return `*Left out: ${[...items, ...dropped].join(', ')}.*`;
}

/**
 * As much of the blocks as `maxLength` allows, and a last line that says what is missing.
 *
 * @param dropped What the blocks already lack.
 */
export function fit(blocks: Block[], maxLength: number, dropped: string[]): string {
  for (const describe of [
    (choice: Choice) => noticeOf(blocks, choice, dropped),
    () => shortNotice,
    () => '…',
  ]) {
    // The notice takes room, which can make it longer in turn.
    for (let reserved = 0; reserved < maxLength;) {
      const choice = choose(blocks, maxLength - reserved);
      if (choice[0] === 0) break;
      const notice = gap + describe(choice);
      const text = write(blocks, choice) + notice;
      if (text.length <= maxLength) return text;
      reserved = Math.max(reserved + 1, notice.length);
    }
  }
  return [shortNotice, '…', ''].find(({ length }) => length <= maxLength)!;
}
