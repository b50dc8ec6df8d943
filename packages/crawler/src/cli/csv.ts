function csvCell(value: string | number): string {
  // With no line break in a cell, a row is a line, and a resumed crawl can tell a torn one.
  const text = String(value).replace(/[\r\n]+/g, ' ');
  // A spreadsheet runs what starts like this, and shows it as text after an apostrophe.
  const inert = /^\t|^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
  return /[",;\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvRow(cells: (string | number)[]): string {
  return `${cells.map(csvCell).join(',')}\r\n`;
}
