// Reads CSV as spreadsheets save it: with commas, semicolons or tabs, quotes and empty rows.

import { check } from '../checks.js';
import { OcppError } from '../errors.js';
import { readConfigText } from './config-file.js';

export interface Row {
  /** The line of the file on which it begins, from 1. */
  line: number;
  cells: string[];
}

/** The first of these that stands outside quotes in the first row separates the cells. */
function delimiterOf(text: string): string {
  const firstRow = /[^\r\n]*[^\s][^\r\n]*/.exec(text.slice(0, 10_000))?.[0] ?? '';
  return /[\t;,]/.exec(firstRow.replace(/"[^"]*"/g, ''))?.[0] ?? ',';
}

/** Where the quoted cell that opens at `start` has its closing quote. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** The rows that are not empty. Spaces around a cell count only inside its quotes. */
export function readTable(path: string): Row[] {
  const whole = readConfigText(path).replace(/\r\n?/g, '\n');
  // Excel's own way to name the delimiter.
  const hint = /^"?sep=([,;\t|])"?(?=\n)/i.exec(whole);
  const text = `${whole.slice(hint?.[0].length)}\n`;
  const plainCell = new RegExp(`[^${hint?.[1] ?? delimiterOf(text)}\\n]*`, 'y');
  // `="007"` is how a spreadsheet is made to keep leading zeros.
  const openingQuote = / *=?"/y;
  const rows: Row[] = [];
  let line = 1;
  let row: Row = { line, cells: [] };
  for (let at = 0; at < text.length; at++) {
    let quoted = '';
    openingQuote.lastIndex = at;
    if (openingQuote.test(text)) {
      const end = closingQuote(text, openingQuote.lastIndex - 1);
      if (end < 0)
        throw new OcppError(
          'OCPP_INVALID_CONFIG',
          `${path}: line ${line} has a quote that is never closed`,
        );
      quoted = text.slice(openingQuote.lastIndex, end).replaceAll('""', '"');
      line += quoted.split('\n').length - 1;
      at = end + 1;
    }
    plainCell.lastIndex = at;
    const [rest] = plainCell.exec(text)!;
    row.cells.push(quoted.replace(/^="(.*)"$/, '$1') + rest.trim());
    at += rest.length;
    if (text[at] !== '\n') continue;
    if (row.cells.some((cell) => cell.trim() !== '')) rows.push(row);
    row = { line: ++line, cells: [] };
  }
  return rows;
}

/** A column's title without letter case, spaces and punctuation. */
export function titleKey(title: string): string {
  return title.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** Refuses a long number that a spreadsheet has rounded, such as `1.23E+13`. */
export function checkNotRounded(field: string, cell: string): string {
  if (!/^\d(?:[.,]\d+)?E\+\d+$/.test(cell)) return cell;
  throw check.invalid(field, 'saved as text: the spreadsheet has rounded it to a number');
}
