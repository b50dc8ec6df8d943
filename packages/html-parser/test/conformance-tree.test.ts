import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedData } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { MATHML_NAMESPACE, parseDocument, parseFragment, SVG_NAMESPACE } from '../src/index.js';
import { dump, parseChunks } from './helpers/trees.js';

const folder = sharedData('html5lib', 'tree-construction');

function readCases(file) {
  const text = readFileSync(join(folder, file), 'utf8');
  return `\n${text}`
    .split('\n#data\n')
    .slice(1)
    .map((entry) => ({
      html: /^([^]*?)\n?#errors\n/.exec(entry)[1],
      context: /\n#document-fragment\n(.*)/.exec(entry)?.[1],
      scripting: entry.includes('\n#script-on\n'),
      expected: entry.split('\n#document\n')[1].replace(/\n+$/, ''),
    }));
}

function contextOf(name) {
  const [prefix, localName] = name.split(' ');
  const namespaceURI = prefix === 'svg' ? SVG_NAMESPACE : MATHML_NAMESPACE;
  return localName ? { localName, namespaceURI } : name;
}

describe.skipIf(!folder)('html5lib tree-construction cases', () => {
  const files = folder ? readdirSync(folder) : [];

  test.each(files)('%s: whole, and a character at a time with a callback', (file) => {
    for (const { html, context, scripting, expected } of readCases(file)) {
      if (context) {
        const fragment = parseFragment(html, { context: contextOf(context), scripting });
        expect.soft(dump(fragment), `${context}: ${html}`).toBe(expected);
      } else {
        expect.soft(dump(parseDocument(html, { scripting })), html).toBe(expected);
        const streamed = parseChunks(html.split(''), { scripting, onNode() {} });
        expect.soft(dump(streamed), html).toBe(expected);
      }
    }
  });

  test('there are 1,422 cases, of which 8 need the scripting flag', () => {
    const cases = files.flatMap(readCases);
    expect([cases.length, cases.filter(({ scripting }) => scripting).length]).toEqual([1422, 8]);
  });
});
