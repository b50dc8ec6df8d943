import { asOneLine, type Cell } from './model.js';
import { writeLine } from './write-line.js';

/** Spans are ignored where they would make more empty cells than this for each real one. */
const MAX_SLOTS_PER_CELL = 64;
const FREE_SLOTS = 4096;

/** The column in which each cell starts, by HTML's table model. */
function columnsOf(rows: readonly Cell[][]): number[][] {
  let slotsLeft = FREE_SLOTS + MAX_SLOTS_PER_CELL * rows.flat().length;
  const freeFromRow: number[] = [];
  const columns: number[][] = [];
  for (const [rowIndex, row] of rows.entries()) {
    let column = 0;
    const starts = row.map(({ columnSpan, rowSpan }) => {
      while (freeFromRow[column] > rowIndex) column++;
      const start = column;
      // Only a span that reaches further down needs to be remembered.
      if (rowSpan === 1) column += columnSpan;
      else while (column < start + columnSpan) freeFromRow[column++] = rowIndex + rowSpan;
      return start;
    });
    columns.push(starts);
    slotsLeft -= starts.at(-1) ?? 0;
    if (slotsLeft < 0) return rows.map((cells) => cells.map((_, index) => index));
  }
  return columns;
}

/** A GFM table, whose first row is its head. A cell that spans others is written in the first. */
export function writeTable(rows: readonly Cell[][]): string {
  const columns = columnsOf(rows);
  const used = [...new Set(columns.flat())].sort((a, b) => a - b);
  const positions = new Map(used.map((column, position) => [column, position]));
  const [head, ...body] = rows.flatMap((row, rowIndex) => {
    const texts: (string | undefined)[] = [];
    for (const [index, { blocks }] of row.entries()) {
      texts[positions.get(columns[rowIndex][index])!] = writeLine(asOneLine(blocks), true);
    }
    return row.length > 0 ? [texts] : [];
  });
  head.length = used.length;
  return [head, used.map(() => '---'), ...body]
    .map((texts) => `| ${Array.from(texts, (text) => text ?? '').join(' | ')} |`)
    .join('\n');
}
