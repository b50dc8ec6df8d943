// Reads and writes the CSS declarations of a `style` attribute. Values are kept as written.

import { asciiLowerCase } from '../common/ascii.js';

export interface Declaration {
  value: string;
  isImportant: boolean;
}

const PIECE =
  /url\(\s*[^\s"')][^)]*\)?|\/\*[^]*?(?:\*\/|$)|"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?|\\[^]?|[^]/gi;
const DECLARATION = /^\s*([\w\x80-\uffff-]+)\s*:([^]*)$/;
const IMPORTANT = /!\s*important$/i;

/** Splits at the semicolons that stand outside strings, brackets and comments. */
function splitDeclarations(text: string): string[] {
  if (!/["'([{\\]|\/\*/.test(text)) return text.split(';');
  const parts = [''];
  let depth = 0;
  for (const [piece] of text.matchAll(PIECE)) {
    if ('([{'.includes(piece)) depth++;
    else if (')]}'.includes(piece) && depth > 0) depth--;
    if (piece === ';' && depth === 0) parts.push('');
    else if (!piece.startsWith('/*')) parts[parts.length - 1] += piece;
  }
  return parts;
}

/** Custom properties keep their letter case. */
export function propertyName(name: string): string {
  return name.startsWith('--') ? name : asciiLowerCase(name);
}

export function parseDeclarations(text: string): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  for (const part of splitDeclarations(text)) {
    const match = DECLARATION.exec(part);
    if (match === null) continue;
    const name = propertyName(match[1]);
    const written = match[2].trim();
    const value = written.replace(IMPORTANT, '').trimEnd();
    const isImportant = value !== written;
    if (value === '' || (declarations.get(name)?.isImportant && !isImportant)) continue;
    declarations.delete(name);
    declarations.set(name, { value, isImportant });
  }
  return declarations;
}

/** Whether this makes one declaration, and leaves nothing open that would swallow the next. */
export function isOneDeclaration(name: string, value: string): boolean {
  const parts = splitDeclarations(`${name}:${value};`);
  const isWhole = parts.length === 2 && parts[1] === '';
  return isWhole && DECLARATION.exec(parts[0])?.[1] === name && !IMPORTANT.test(value);
}

export function serializeDeclarations(declarations: Map<string, Declaration>): string {
  const each = [...declarations].map(
    ([name, { value, isImportant }]) => `${name}: ${value}${isImportant ? ' !important' : ''};`,
  );
  return each.join(' ');
}
