import { isAscii, isUtf8 } from 'node:buffer';
import { decodeHtml } from '@skein/html-parser';
import type { Document } from 'domhandler';
import { parseMended } from './mend.js';

const SNIFFED_BYTES = 1024;

/** Older generators wrote in their platform's charset, and did not say so. */
function guessCharset(bytes: Buffer): string | undefined {
  const isDeclared = /charset/i.test(bytes.toString('latin1', 0, SNIFFED_BYTES));
  return isDeclared || isUtf8(bytes) ? undefined : 'windows-1252';
}

/** Most pages are ASCII, whatever they declare. UTF-16 has NULs, and ISO-2022-JP has escapes. */
function isPlainAscii(bytes: Buffer): boolean {
  return isAscii(bytes) && !bytes.includes(0) && !bytes.includes(0x1b);
}

export function parsePage(bytes: Buffer, charset?: string): Document {
  if (isPlainAscii(bytes)) return parseMended(bytes.toString('latin1'));
  return parseMended(decodeHtml(bytes, { encoding: charset ?? guessCharset(bytes) }));
}
