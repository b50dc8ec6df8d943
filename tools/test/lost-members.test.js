import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { lostMembers } from '../release/lost-members.js';

const released = `
  interface Page { title: string; links: { url: string }[] }
  interface Options { depth?: number; scope?: 'host' | 'any' }
  export type Code = 'A' | 'B';
  export declare function stop(): void;
  export declare class Crawler {
    private cache;
    static limit: number;
    constructor(start: string, options?: Options);
    next(): Promise<Page | undefined>;
  }`;

test.each([
  ['private cache;', 'extra(): void;', []],
  ["'A' | 'B'", "'A' | 'B' | 'C'", []],
  ['Options', 'Settings', []],
  ['export declare function stop(): void;', '', ['stop']],
  ['export declare function stop(): void;', 'export type stop = 1;', ['stop, as a value']],
  ["'A' | 'B'", "'A'", ['Code: "B"']],
  ['static limit: number;', '', ['Crawler.limit']],
  ['next()', 'after()', ['Crawler.next']],
  [', options?: Options', '', ['Crawler(options)']],
  ['depth?: number;', '', ['Crawler(options).depth']],
  [" | 'any'", '', ['Crawler(options).scope: "any"']],
  ['url: string', 'href: string', ['Crawler.next().links.url']],
])('changing %s to "%s" loses %j', (from, to, lost) => {
  const folder = tempFolder();
  const paths = [released, released.replaceAll(from, to)].map((code, index) => {
    writeFileSync(join(folder, `${index}.ts`), code);
    return join(folder, `${index}.ts`);
  });
  const program = ts.createProgram(paths, { lib: ['lib.es5.d.ts'], types: [] });
  const files = paths.map((path) => program.getSourceFile(path));
  expect(lostMembers(program.getTypeChecker(), ...files)).toEqual(lost);
});
