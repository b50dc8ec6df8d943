/** Makes text mean itself, whatever Markdown or HTML it looks like. */
export function escapeMarkdown(text: string): string {
  return text.replace(
    /[\\`*[\]<>|~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)|!$/gu,
    '\\$&',
  );
}

/** Keeps the start of each line from opening a heading, list or rule. */
export function escapeLineStarts(text: string): string {
  return text.replace(/^[#+=-]/gm, '\\$&').replace(/^(\d+)([.)])(?=\s|$)/gm, '$1\\$2');
}

function fenceFor(code: string, least: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

export function codeSpan(code: string): string {
  const text = code.replace(/\s+/g, ' ').trim();
  const fence = fenceFor(text, 1);
  const padding = text.includes('`') ? ' ' : '';
  return text && `${fence}${padding}${text}${padding}${fence}`;
}

export function codeBlock(code: string, language = ''): string {
  const fence = fenceFor(code, 3);
  return `${fence}${language}\n${code}\n${fence}`;
}

/** A link, or only its label where the address is none that is safe to open. */
export function link(label: string, url: string | undefined): string {
  if (!label || !url || !/^(?:https?|file|mailto|ftp):/i.test(url)) return label;
  const encode = (character: string): string =>
    character === '(' ? '%28' : character === ')' ? '%29' : encodeURIComponent(character);
  return `[${label}](${url.replace(/[\s()<>\\|`[\]"]/g, encode)})`;
}

export function listItem(marker: string, text: string): string {
  return `${marker} ${text.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length + 1)}`)}`;
}

export function paragraphs(...blocks: (string | false | null | undefined)[]): string {
  return blocks.filter(Boolean).join('\n\n');
}
