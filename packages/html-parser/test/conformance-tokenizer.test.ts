import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { sharedData } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { Tokenizer } from '../src/tokenizer/tokenizer.js';
import { State } from '../src/tokenizer/tokens.js';
import { tokenList } from './helpers/events.js';

// The cases set the tokenizer's state directly and expect no switch after a start tag. No public
// call does either, so this file alone reaches past the entry.

const folder = sharedData('html5lib', 'tokenizer');

const STATES = {
  'Data state': State.Data,
  'PLAINTEXT state': State.Plaintext,
  'RCDATA state': State.Rcdata,
  'RAWTEXT state': State.Rawtext,
  'Script data state': State.ScriptData,
  'CDATA section state': State.CdataSection,
};

/** These cases expect a comment, as they predate processing instructions. */
const NEWER_THAN_THE_CASES = new Map([
  ['<?namespace>', [['Instruction', 'namespace', '']]],
  ['<?foo-->', [['Instruction', 'foo--', '']]],
  ...['', ...'ABYZabyz'].map((letter) => [`<?${letter}`, []] as const),
]);

function tokenize(chunks, state, lastStartTag) {
  const { tokens, addText } = tokenList();
  const sink = {
    startTag({ name, attributes, selfClosing }) {
      const values = Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
      tokens.push(['StartTag', name, values, ...(selfClosing ? [true] : [])]);
      return State.Data;
    },
    endTag: (_tag, name) => tokens.push(['EndTag', name]),
    text: addText,
    comment: (data) => tokens.push(['Comment', data]),
    processingInstruction: (target, data) => tokens.push(['Instruction', target, data]),
    doctype: ({ name, publicId, systemId, forceQuirks }) =>
      tokens.push(['DOCTYPE', name, publicId, systemId, !forceQuirks]),
    allowsCdata: () => false,
    endOfFile() {},
  };
  const tokenizer = new Tokenizer(sink, STATES[state], lastStartTag);
  for (const chunk of chunks.slice(0, -1)) tokenizer.write(chunk);
  tokenizer.end(chunks.at(-1));
  return tokens;
}

function readCases(file) {
  const unescape = (value) => JSON.parse(JSON.stringify(value).replaceAll('\\\\u', '\\u'));
  const { tests } = JSON.parse(readFileSync(join(folder, file), 'utf8'));
  return tests.map((entry) => (entry.doubleEscaped ? unescape(entry) : entry));
}

describe.skipIf(!folder)('html5lib tokenizer cases', () => {
  const files = folder ? readdirSync(folder) : [];

  test.each(files)('%s: whole, cut in two, and a character at a time', (file) => {
    const failures = [];
    for (const { input, output, initialStates = ['Data state'], lastStartTag } of readCases(file)) {
      const expected = NEWER_THAN_THE_CASES.get(input) ?? output;
      const characters = input.split('');
      const halves = characters.map((_, cut) => [input.slice(0, cut), input.slice(cut)]);
      for (const state of initialStates) {
        for (const chunks of [[input], [...characters, ''], ...halves]) {
          const actual = tokenize(chunks, state, lastStartTag);
          if (!isDeepStrictEqual(actual, expected))
            failures.push({ chunks, state, actual, expected });
        }
      }
    }
    expect(failures.slice(0, 3)).toEqual([]);
  });

  test('there are 6,806 cases, of which eleven predate processing instructions', () => {
    const cases = files.flatMap(readCases);
    expect(cases).toHaveLength(6806);
    expect(cases.filter(({ input }) => NEWER_THAN_THE_CASES.has(input))).toHaveLength(11);
  });
});
