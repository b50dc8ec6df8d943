// Finds the addresses in a list as people keep it: one a line, with notes, or as a table's column.

const addressHeading = /^(?:\w+[ _-])?(?:url|uri|address|domain|link|(?:web)?site)(?:e?s)?$/i;
const looksLikeAddress = /:\/\/|^\s*"?[\w-]+\.[a-z\d]+[\w.-]*(?:[:/,;"\t]|\s*$)/i;
/** A line. A line break inside a spreadsheet's quoted cell does not end it. */
const rowPattern = /((?:[^"\r\n]+|(?<![^,;\t\r\n])"[^"]*(?:""[^"]*)*"(?!")|")*)(?:\r\n?|\n|$)/g;

interface Row {
  line: number;
  text: string;
}

export interface AddressCell {
  line: number;
  address: string;
  /** A heading names its column. */
  isInColumn?: boolean;
  /** It was cut at a comma or semicolon that may be a part of it. */
  isGuess?: boolean;
}

/** Without empty rows and Excel's `sep=` line. */
function rowsOf(text: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  for (const [, row] of text.matchAll(rowPattern)) {
    if (!/^[\s,;"]*$|^"?sep=."?$/.test(row)) rows.push({ line, text: row });
    line += row.split(/\r\n?|\n/).length;
  }
  return rows;
}

const isComment = (text: string): boolean => /^[\s,;"]*#/.test(text);

function cellsOf(row: string, delimiter: string): string[] {
  const cell = `(?:^|${delimiter}) *(?:"([^"]*(?:""[^"]*)*)"(?!")|([^${delimiter}]*))`;
  // The space lets an empty first cell match without passing over the delimiter after it.
  const matches = [...` ${row}`.matchAll(new RegExp(cell, 'g'))];
  return matches.map(([, quoted, plain]) => (quoted?.replaceAll('""', '"') ?? plain).trim());
}

function headingOf(row: string): { delimiter?: string; column: number } | undefined {
  const delimiter = /[\t,;]/.exec(row.replace(/"[^"]*"/g, ''))?.[0];
  const cells = cellsOf(row, delimiter ?? '\t');
  const exact = cells.findIndex((cell) => /^urls?$/i.test(cell));
  const column = exact >= 0 ? exact : cells.findIndex((cell) => addressHeading.test(cell));
  return column < 0 || looksLikeAddress.test(row) ? undefined : { delimiter, column };
}

const withoutNote = (text: string): string =>
  text.replace(/\s#(?![^"]*"(?:[,;\t]|$)).*/, '').trim();

/** What every row has, other than between digits or before a `name=`, is no part of an address. */
function sharedDelimiter(rows: Row[]): string | undefined {
  const patterns = [/(?<!\d),(?!_|\w+=)|,(?![\d_-]|\w+=)/, /;(?!\w+=)/];
  const shared = patterns.findIndex((pattern) => rows.every(({ text }) => pattern.test(text)));
  return rows.length > 1 ? ',;'[shared] : undefined;
}

/** A delimiter where no address has one: after the host or a slash, or before another cell's look. */
function ownDelimiter(row: string): string | undefined {
  if (/^"[^"]*"$/.test(row)) return undefined;
  const afterAddress = /^"[^"]*" *([,;])|^(?:https?:\/\/)?[^/?]*?([,;])|\/([,;])(?!\w+=)/i;
  const beforeCell = /([,;])(?:$|[,;"\s]|[^,;/]* |[\p{Lu}\p{Lo}][^,;/=&_]*(?:[,;]|$))/u;
  return (afterAddress.exec(row) ?? beforeCell.exec(row))?.slice(1).find(Boolean);
}

function withoutHeading(all: Row[]): AddressCell[] {
  const rows = all.filter(({ text }) => !isComment(text));
  const shared = sharedDelimiter(rows);
  return rows.map(({ line, text }) => {
    const row = withoutNote(text);
    const delimiter = row.includes('\t') ? '\t' : (ownDelimiter(row) ?? shared ?? '\t');
    const cells = cellsOf(row, delimiter);
    const address = cells.find((cell) => /^https?:\/\//i.test(cell)) ?? cells.find(Boolean) ?? '';
    return { line, address, isGuess: delimiter !== '\t' && row.startsWith(address + delimiter) };
  });
}

/** The text of each address in a list. Rows above a heading are a title, unless they are addresses. */
export function addressCells(text: string): AddressCell[] {
  const rows = rowsOf(text);
  for (const [index, row] of rows.entries()) {
    // `#,URL` is a heading.
    if (isComment(row.text) && !/^"?#"?[,;\t]/.test(row.text)) continue;
    if (looksLikeAddress.test(row.text)) break;
    const { delimiter, column } = headingOf(row.text) ?? {};
    if (column === undefined) continue;
    const below = rows.slice(index + 1);
    if (!delimiter) return withoutHeading(below);
    return below.flatMap(({ line, text }) => {
      const address = withoutNote(cellsOf(text, delimiter)[column] ?? '');
      // A title may begin with `#` as well.
      const isLeftOut = isComment(text) && (column === 0 || !looksLikeAddress.test(address));
      return address && !isLeftOut ? [{ line, address, isInColumn: true }] : [];
    });
  }
  return withoutHeading(rows);
}
