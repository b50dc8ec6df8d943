import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedData } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { HtmlEventParser, sniffEncoding } from '../src/index.js';

const folder = sharedData('html5lib', 'encoding');

function readCases() {
  return readdirSync(folder).flatMap((file) =>
    [
      ...readFileSync(join(folder, file), 'latin1').matchAll(/#data\n([^]*?)\n#encoding\n(.*)/g),
    ].map(([, data, label]) => ({ data, expected: new TextDecoder(label).encoding })),
  );
}

function sniffByteByByte(bytes) {
  const parser = new HtmlEventParser({});
  for (const byte of bytes) parser.write(Uint8Array.of(byte));
  parser.end();
  return parser.encoding;
}

describe.skipIf(!folder)('html5lib encoding cases', () => {
  test('every case, whole and byte by byte', () => {
    const cases = readCases();
    expect(cases).toHaveLength(82);
    for (const { data, expected } of cases) {
      const bytes = Buffer.from(data, 'latin1');
      const actual = sniffEncoding(bytes);
      expect(sniffByteByByte(bytes), data).toBe(actual);
      if (actual === expected) continue;
      // The cases take plain ASCII for windows-1252, and we for UTF-8. To tell our default from a
      // wrong finding, change the fallback: an XML declaration counts only if no <meta> does.
      const withFallback = Buffer.from(`<?xml encoding="windows-1252"?>${data}`, 'latin1');
      expect([actual, sniffEncoding(withFallback)], data).toEqual(['utf-8', expected]);
    }
  });
});
