import { createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { savedForms, serve, tempFolder } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HtmlParser, parse, parseDocument, parseStream } from '../src/index.js';
import { withCode } from './helpers/errors.js';
import { eventsOf } from './helpers/events.js';
import { check, cuts, soup } from './helpers/soup.js';
import { chunksOf, cut, dump, parseChunks } from './helpers/trees.js';

const PAGE = '<!DOCTYPE html>\n<title>Café\n€</title>\n<p class="a">😀 &amp; more</p>';

describe('wherever the input is cut', () => {
  const pieces = [
    ...'<>/!-?="\' \r\n\0&#;]ax1',
    ...['<a ', '<!--', '-->', '--!>', '<script>', '</script', '<script ', '<title>', '</title'],
    ...[
      '<style>',
      '</style',
      '<svg>',
      '<![CDATA[',
      ']]>',
      '&not',
      'in;',
      '&#x',
      '<!doctype ',
      '<pre>',
    ],
  ];
  const fragments = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' });

  test('the events are the same', () => {
    check(3000, fragments, cuts, (parts, positions) => {
      const html = parts.join('');
      const whole = JSON.stringify(eventsOf([html]));
      expect(JSON.stringify(eventsOf(cut(html, positions)))).toBe(whole);
      expect(JSON.stringify(eventsOf(html.split('')))).toBe(whole);
    });
  });

  test('a tag is reported by the write that ends it', () => {
    const inTag = fc.string({ unit: fc.constantFrom(...'a ="\'/>'), maxLength: 12, size: 'max' });
    check(1000, inTag, (rest) => {
      let reported = false;
      let html = '<x';
      const parser = new HtmlParser((node) => (reported ||= node.nodeType === 1));
      parser.write(html);
      for (const char of rest) {
        parser.write(char);
        html += char;
        expect(reported).toBe(parse(html).children.length > 0);
      }
    });
  });

  test('the tree from bytes is the same', () => {
    check(500, soup(), cuts, fc.constantFrom('utf-8', 'utf-16le'), (html, positions, encoding) => {
      const chunks = cut(Buffer.from(`\uFEFF${html}`, encoding), positions);
      expect(dump(parseChunks(chunks))).toBe(dump(parseDocument(html)));
    });
  });
});

describe('HtmlParser', () => {
  test.each([undefined, 'utf-8'])('lets the caller reuse its buffer (encoding %s)', (encoding) => {
    const html = PAGE.repeat(30);
    const parser = new HtmlParser({ encoding });
    const buffer = Buffer.alloc(7);
    for (const chunk of chunksOf(Buffer.from(html), buffer.length)) {
      parser.write(buffer.subarray(0, chunk.copy(buffer)));
      buffer.fill('#');
    }
    expect(dump(parser.end())).toBe(dump(parseDocument(html)));
  });

  test('takes text and bytes in turn', () => {
    const chunks = [Buffer.from('é'), 'ü', Buffer.from('ñ'), Uint8Array.of(0xc3), '!'];
    expect(parseChunks(chunks).body.textContent).toBe('éüñ\uFFFD!');
    expect(parseChunks(['a', Buffer.from('é')]).body.textContent).toBe('aé');
  });

  test('refuses to go on after the end', () => {
    const parser = new HtmlParser();
    parser.end();
    expect(() => parser.write('x')).toThrow(withCode('HTML_PARSER_CLOSED'));
    expect(() => parser.end()).toThrow(withCode('HTML_PARSER_CLOSED'));
  });
});

describe('parseStream', () => {
  const chunks = () => chunksOf(Buffer.from(PAGE), 5);

  test.each([
    ['a Node.js stream', () => Readable.from(chunks())],
    ['a web stream', () => Readable.toWeb(Readable.from(chunks()))],
    ['an array', chunks],
    ['one buffer', () => Buffer.from(PAGE)],
    [
      'an async generator of text',
      async function* () {
        yield* PAGE.split('');
      },
    ],
  ])('reads %s', async (_, source) => {
    expect(dump(await parseStream(source()))).toBe(dump(parseDocument(PAGE)));
  });

  test('reads the body of a response', async () => {
    const { origin } = await serve((_, response) =>
      response.end(Buffer.from('<title>\x80', 'latin1')),
    );
    const { body } = await fetch(origin);
    expect((await parseStream(body, { encoding: 'latin1' })).title).toBe('€');
  });

  test.each(savedForms(PAGE))('reads a file saved as %s', async (_, bytes) => {
    const path = join(tempFolder(), 'page.html');
    writeFileSync(path, bytes);
    for (const page of [
      await parseStream(createReadStream(path)),
      parseDocument(readFileSync(path)),
    ]) {
      expect([page.compatMode, page.title, page.querySelector('.a').textContent]).toEqual([
        'CSS1Compat',
        'Café €',
        '😀 & more',
      ]);
    }
  });

  test("rejects with the source's error", async () => {
    const missing = createReadStream(join(tempFolder(), 'missing.html'));
    await expect(parseStream(missing)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test('an abort closes a source that has stalled', async () => {
    const source = new PassThrough();
    const controller = new AbortController();
    const parsing = parseStream(source, { signal: controller.signal });
    controller.abort(new Error('stop'));
    await expect(parsing).rejects.toThrow('stop');
    expect(source.destroyed).toBe(true);
  });

  test('a failed parse cancels a web stream', async () => {
    let cancelled = false;
    const source = new ReadableStream({
      pull: (controller) => controller.enqueue('<p>'),
      cancel: () => void (cancelled = true),
    });
    await expect(parseStream(source, { maxNodes: 9 })).rejects.toEqual(
      withCode('HTML_TOO_MANY_NODES'),
    );
    expect([cancelled, source.locked]).toEqual([true, false]);
  });
});
