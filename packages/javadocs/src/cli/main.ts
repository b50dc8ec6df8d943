#!/usr/bin/env node
import { numberOption, printable, runCommand, usageErrors, writeOut } from '@skein/core';
import { Command } from 'commander';
import { version } from '../../package.json';
import { JavadocsError } from '../errors.js';
import { toMarkdown } from '../markdown/to-markdown.js';
import type { SearchResult } from '../search/results.js';
import { jsonPieces, writeJson, writeMarkdown } from './output.js';
import { readSource, type SourceFlags } from './source.js';

const name = 'skein-javadocs';
const sourceHelp = 'a URL, a folder or its index.html, a jar or zip, or a saved .json';

interface Flags extends SourceFlags {
  output?: string;
  markdown?: string;
  limit?: number;
  json?: boolean;
  brief?: boolean;
}

function withSource(command: Command): Command {
  return command
    .argument('<source>', sourceHelp)
    .option(
      '--concurrency <n>',
      'pages read at once (default: 6)',
      numberOption('--concurrency', { min: 1, max: 64, integer: true }),
    )
    .option('--delay <ms>', 'least time between two requests (default: 0)', numberOption('--delay'))
    .option(
      '--timeout <ms>',
      'deadline for each response (default: 30000)',
      numberOption('--timeout', { min: 1 }),
    )
    .option('--cache-dir <folder>', 'keep responses here, and revalidate them')
    .option('--user-agent <text>', 'the User-Agent header')
    .option('-q, --quiet', 'show no progress');
}

async function scrape(source: string, flags: Flags, signal: AbortSignal): Promise<void> {
  const docs = await readSource(source, flags, signal);
  if (flags.output) await writeJson(docs, flags.output, signal);
  if (flags.markdown) await writeMarkdown(docs, flags.markdown, signal);
  for (const piece of flags.output || flags.markdown ? [] : jsonPieces(docs)) {
    signal.throwIfAborted();
    await writeOut(piece);
  }
}

async function find(
  source: string,
  query: string,
  flags: Flags,
  signal: AbortSignal,
): Promise<SearchResult[]> {
  const results = (await readSource(source, flags, signal)).search(query, { limit: flags.limit });
  if (results.length === 0)
    throw new JavadocsError('JAVADOCS_NO_MATCH', `Nothing matches "${query}"`);
  return results;
}

function describe({ entity, reference, score }: SearchResult, asJson = false): string {
  const { entityType, signature, url } = entity;
  if (asJson) return JSON.stringify({ reference, entityType, signature, url, score });
  return [reference, entityType, url].map(printable).join('\t');
}

runCommand(name, async (signal) => {
  const program = withSource(new Command(name))
    .description('Reads a Javadoc site, and writes it as JSON or Markdown.')
    .version(version)
    .enablePositionalOptions()
    .configureOutput(usageErrors(name))
    .option('-o, --output <file>', 'write the JSON to this file, not to stdout')
    .option('-m, --markdown <folder>', 'write one Markdown file for each module, package and type')
    .action((source: string, flags: Flags) => scrape(source, flags, signal));

  withSource(program.command('search').description('list what matches a name, best first'))
    .argument('<query>', 'such as List, List#add or "add(int, E)"')
    .option(
      '-n, --limit <n>',
      'most results (default: 25)',
      numberOption('--limit', { min: 1, integer: true }),
    )
    .option('--json', 'write JSON Lines')
    .action(async (source: string, query: string, flags: Flags) => {
      const results = await find(source, query, flags, signal);
      await writeOut(results.map((result) => `${describe(result, flags.json)}\n`).join(''));
    });

  withSource(program.command('show').description('write the best match as Markdown'))
    .argument('<query>', 'as for search')
    .option('--brief', "list a type's members without their comments")
    .action(async (source: string, query: string, flags: Flags) => {
      const [{ entity }] = await find(source, query, flags, signal);
      const lines = toMarkdown(entity, { members: !flags.brief }).split('\n');
      await writeOut(lines.map((line) => line.split('\t').map(printable).join('\t')).join('\n'));
    });

  if (process.argv.length > 2) await program.parseAsync();
  else program.outputHelp();
});
