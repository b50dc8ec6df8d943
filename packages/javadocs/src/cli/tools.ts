// What the tools of the command `mcp` answer.
import { counted } from '@skein/core';
import { JavadocsError } from '../errors.js';
import type { Javadocs } from '../javadocs.js';
import { type Block, fit, writeWhole } from '../markdown/fit.js';
import { toMarkdown } from '../markdown/to-markdown.js';
import type { SearchResult } from '../search/results.js';
import { lookUp, noMatch } from './answer.js';
import type { Libraries, Library } from './libraries.js';
import { describeSize } from './source.js';

interface Limit {
  maxLength: number;
}

const LOADED_LENGTH = 4000;
/** The share of an answer that the list of other matches may take. */
const OTHERS_SHARE = 0.2;

function loaded({ all, linked }: Libraries): Javadocs {
  if (all.length > 0) return linked;
  throw new JavadocsError(
    'JAVADOCS_NO_MATCH',
    'No library is loaded; call "load" with its Maven coordinates',
  );
}

function toList(title: string, what: string, lines: string[], rank = 0): Block[] {
  const list = { title };
  return lines.map((line, index) => ({
    forms: [{ text: `- ${line}`, rank: rank && rank + index, what }],
    list,
  }));
}

function write(blocks: Block[], maxLength: number): string {
  const whole = writeWhole(blocks);
  return whole.length <= maxLength ? whole : fit(blocks, maxLength, []);
}

function describe({ entity, reference }: SearchResult): string {
  const facts = entity.deprecation ? `${entity.entityType}, deprecated` : entity.entityType;
  return `${reference} (${facts})${entity.summary ? `: ${entity.summary}` : ''}`;
}

function packagesOf({ name, docs }: Library): Block[] {
  const failed =
    docs.problems.length > 0 ? `; ${counted(docs.problems.length, 'page')} could not be read` : '';
  const title = {
    forms: [{ text: `${name} has ${describeSize(docs)}${failed}.`, rank: 0, what: 'source' }],
  };
  return [title, ...toList('Packages:', 'package', [...docs.getPackages().keys()], 1)];
}

export function searchTool(
  libraries: Libraries,
  { query, limit, maxLength }: Limit & { query: string; limit: number },
): string {
  const results = loaded(libraries).search(query, { limit });
  if (results.length === 0) throw noMatch(query);
  return write(toList('Best first:', 'result', results.map(describe)), maxLength);
}

export function showTool(
  libraries: Libraries,
  { reference, maxLength }: Limit & { reference: string },
): string {
  const docs = loaded(libraries);
  const [best, ...rest] = lookUp(docs, reference);
  if (!best) throw noMatch(reference, docs.search(reference));
  const others = rest
    .filter(({ score }) => score >= 0.98 * best.score)
    .map((each) => each.reference);
  const footer =
    others.length > 0
      ? `\n${write(toList('Also named so:', 'other', others), Math.floor(OTHERS_SHARE * maxLength))}`
      : '';
  return toMarkdown(best.entity, { links: 'none', maxLength: maxLength - footer.length }) + footer;
}

export function listTool({ all }: Libraries, { maxLength }: Limit): string {
  return all.length > 0 ? write(all.flatMap(packagesOf), maxLength) : 'No library is loaded.';
}

export async function loadTool(
  libraries: Libraries,
  coordinates: string,
  signal: AbortSignal,
): Promise<string> {
  return write(packagesOf(await libraries.load(coordinates, signal)), LOADED_LENGTH);
}
