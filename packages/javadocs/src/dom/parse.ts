import { isUtf8 } from 'node:buffer';
import { decodeHtml } from '@skein/html-parser';
import type { Document } from 'domhandler';
import { parseMended } from './mend.js';

const SNIFFED_BYTES = 1024;

/** Older generators wrote in their platform's charset, and did not say so. */
function guessCharset(bytes: Buffer): string | undefined {
  const isDeclared = /charset/i.test(bytes.toString('latin1', 0, SNIFFED_BYTES));
  return isDeclared || isUtf8(bytes) ? undefined : 'windows-1252';
}

export function parsePage(bytes: Buffer, charset = guessCharset(bytes)): Document {
  return parseMended(decodeHtml(bytes, { encoding: charset }));
}
