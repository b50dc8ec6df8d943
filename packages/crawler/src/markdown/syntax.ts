function backticksAround(code: string, atLeast: number): string {
  let length = atLeast;
  for (const [run] of code.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}

export function codeSpan(code: string): string {
  const ticks = backticksAround(code, 1);
  const padding = ticks.length > 1 ? ' ' : '';
  return ticks + padding + code + padding + ticks;
}

export function codeBlock(code: string, language: string): string {
  const fence = backticksAround(code, 3);
  return `${fence}${language}\n${code.replace(/\r\n?/g, '\n')}\n${fence}`;
}

export function quote(markdown: string): string {
  return markdown
    .split('\n')
    .map((line) => (line ? `> ${line}` : '>'))
    .join('\n');
}

export function listItem(marker: string, markdown: string): string {
  return `${marker} ${markdown.replace(/\n(?!\n)/g, `\n${' '.repeat(marker.length + 1)}`)}`;
}

export function oneLine(markdown: string): string {
  return markdown.replace(/\s+/g, ' ').trim();
}

/** A GitHub-flavoured table, whose first row is its head. */
export function table([head = [], ...body]: string[][]): string {
  const width = body.reduce((widest, row) => Math.max(widest, row.length), head.length);
  const wideHead = Array.from({ length: width }, (_, column) => head[column] ?? '');
  return [wideHead, wideHead.map(() => '---'), ...body]
    .map((row) => `| ${row.map((cell) => cell.replace(/\\?\|/g, '\\|')).join(' | ')} |`)
    .join('\n');
}

/** An address as the target of a link or image, unless it is one that runs or embeds something. */
export function destination(address: string | null, base: string): string | undefined {
  const url = address === null ? null : URL.parse(address, base);
  if (!url || !['http:', 'https:', 'mailto:', 'tel:'].includes(url.protocol)) return undefined;
  return url.href.replace(
    /[ ()<>\\`]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
