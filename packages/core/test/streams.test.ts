import { Readable } from 'node:stream';
import { savedForms } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { limitBytes, mapConcurrent, readJsonLines, sleep, toJsonLine } from '../src/index.js';
import { collect } from './helpers/client.js';

function counting() {
  const state = { read: 0, closed: false };
  function* numbers() {
    try {
      while (state.read < 1000) yield state.read++;
    } finally {
      state.closed = true;
    }
  }
  return { state, source: numbers() };
}

function inChunks(bytes, size) {
  const starts = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) => n * size);
  return Readable.from(starts.map((start) => bytes.subarray(start, start + size)));
}

describe('mapConcurrent', () => {
  test('gives every result once, within the concurrency, whatever finishes first', async () => {
    const inputs = [fc.array(fc.nat(3)), fc.integer({ min: 1, max: 5 }), fc.boolean()];
    const property = fc.asyncProperty(...inputs, async (waits, concurrency, ordered) => {
      let [running, most] = [0, 0];
      const map = async (ms, index) => {
        most = Math.max(most, ++running);
        await sleep(ms);
        running--;
        return index;
      };
      const results = await collect(mapConcurrent(waits, map, { concurrency, ordered }));
      expect(ordered ? results : results.sort((a, b) => a - b)).toEqual([...waits.keys()]);
      expect(most).toBe(Math.min(concurrency, waits.length));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('a stalled reader holds the source back, and leaving closes it', async () => {
    const { state, source } = counting();
    const results = mapConcurrent(source, (n) => n, { concurrency: 4 });
    await results.next();
    await sleep(20);
    expect(state.read).toBe(5);
    await results.return();
    await expect.poll(() => state.closed).toBe(true);
  });

  test('a failure is thrown, and aborts the other work', async () => {
    const signals = [];
    const map = (n, _index, signal) => {
      signals.push(signal);
      return n === 2 ? Promise.reject(new Error('two')) : sleep(3_600_000, signal);
    };
    const results = mapConcurrent(counting().source, map, { concurrency: 3 });
    await expect(collect(results)).rejects.toThrow('two');
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true]);
  });

  test('a signal ends the wait for a silent source', async () => {
    const options = { concurrency: 1, signal: AbortSignal.timeout(10) };
    const results = mapConcurrent(new Readable({ read() {} }), String, options);
    await expect(collect(results)).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});

describe('JSON Lines', () => {
  test('values come back wherever the bytes are cut', async () => {
    const values = fc.array(fc.jsonValue({ stringUnit: 'binary', maxDepth: 1 }), { maxLength: 4 });
    const property = fc.asyncProperty(values, fc.integer({ min: 1, max: 9 }), async (all, size) => {
      const bytes = Buffer.from(all.map(toJsonLine).join(''));
      const read = await collect(readJsonLines(inChunks(bytes, size)));
      expect(JSON.stringify(read)).toBe(JSON.stringify(all));
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test.each(savedForms('{"a":"é"}\n2'))('%s reads like a clean file', async (_name, bytes) => {
    expect(await collect(readJsonLines(inChunks(bytes, 1)))).toEqual([{ a: 'é' }, 2]);
  });

  test('a broken or overlong line is named', async () => {
    const read = (text, options) => collect(readJsonLines(inChunks(Buffer.from(text), 3), options));
    await expect(read('1\n\n{')).rejects.toThrow(/^Line 3 is not valid JSON/);
    await expect(read('1\n123456', { maxLineLength: 5 })).rejects.toThrow(/^Line 2 is longer/);
    expect(() => toJsonLine(undefined)).toThrow(/undefined/);
  });
});

test('limitBytes allows exactly its limit', async () => {
  const pass = (limit) => collect(inChunks(Buffer.alloc(10), 4).pipe(limitBytes(limit)));
  expect(Buffer.concat(await pass(10))).toHaveLength(10);
  await expect(pass(9)).rejects.toMatchObject({ code: 'STREAM_TOO_LARGE' });
});
