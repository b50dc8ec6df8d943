import type { Element } from '../dom/element.js';
import type { Block, Cell } from './model.js';
import { childElements, integerOf } from './nodes.js';

const MAX_COLUMN_SPAN = 1000;
/** A cell with more blocks than this is a column of a page, unless the table has headers. */
const MAX_BLOCKS_IN_CELL = 5;
const sectionOrder = ['thead', 'tbody', 'tfoot'];

export interface TableReader {
  isShown(element: Element): boolean;
  blocksOf(element: Element): Block[];
}

function rowsOf(section: Element, reader: TableReader): Cell[][] {
  const named = (parent: Element, pattern: RegExp): Element[] =>
    childElements(parent).filter((child) => pattern.test(child.localName) && reader.isShown(child));
  const rows = named(section, /^tr$/);
  return rows.map((row, index) =>
    named(row, /^t[dh]$/).map((cell) => {
      const rowsLeft = rows.length - index;
      const rowSpan = integerOf(cell, 'rowspan') ?? 1;
      return {
        isHeader: cell.localName === 'th' || section.localName === 'thead',
        columnSpan: Math.min(Math.max(integerOf(cell, 'colspan') ?? 1, 1), MAX_COLUMN_SPAN),
        rowSpan: rowSpan === 0 ? rowsLeft : Math.min(Math.max(rowSpan, 1), rowsLeft),
        blocks: reader.blocksOf(cell),
      };
    }),
  );
}

function holdsData(table: Element, rows: Cell[][]): boolean {
  if (/^(?:presentation|none)$/.test(table.getAttribute('role') ?? '')) return false;
  const cells = rows.flat();
  if (rows.length < 2 || cells.every(({ blocks }) => blocks.length === 0)) return false;
  if (cells.some(({ isHeader }) => isHeader)) return true;
  const rowsWithColumns = rows.filter((row) => row.length > 1).length;
  if (rowsWithColumns === 0) return false;
  const laysOut = (block: Block): boolean =>
    block.type === 'table' || (rowsWithColumns === 1 && block.type === 'heading');
  return !cells.some(({ blocks }) => blocks.length > MAX_BLOCKS_IN_CELL || blocks.some(laysOut));
}

/** A table with its caption before it, or only the content of one that lays out a page. */
export function readTable(table: Element, reader: TableReader): Block[] {
  const parts = childElements(table).filter((part) => reader.isShown(part));
  const captions = parts.filter(({ localName }) => localName === 'caption');
  const rows = sectionOrder
    .flatMap((name) => parts.filter(({ localName }) => localName === name))
    // Only a script can put rows directly in a table.
    .concat(parts.some(({ localName }) => localName === 'tr') ? [table] : [])
    .flatMap((section) => rowsOf(section, reader));
  const content: Block[] = holdsData(table, rows)
    ? [{ type: 'table', rows }]
    : rows.flat().flatMap(({ blocks }) => blocks);
  return captions.flatMap((caption) => reader.blocksOf(caption)).concat(content);
}
