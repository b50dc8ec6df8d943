import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An empty folder, removed when the test ends. Its name has a space and an accent on purpose. */
export function tempFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'skein tést-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** One text as people's editors save it: pairs of a name and the bytes, for `test.each`. */
export function savedForms(text) {
  const marked = `\uFEFF${text}`;
  return [
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a BOM', Buffer.from(marked)],
    ['UTF-16LE', Buffer.from(marked, 'utf16le')],
    ['UTF-16BE', Buffer.from(marked, 'utf16le').swap16()],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['blank lines and stray spaces', Buffer.from(`\n \n${text.replaceAll('\n', '  \n\n')}\n\n`)],
  ];
}
