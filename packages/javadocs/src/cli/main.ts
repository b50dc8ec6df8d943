#!/usr/bin/env node
import { numberOption, printable, runCommand, usageErrors, writeOut } from '@skein/core';
import { Command } from 'commander';
import { version } from '../../package.json';
import { toMarkdown } from '../markdown/to-markdown.js';
import type { SearchResult } from '../search/results.js';
import { lookUp, noMatch } from './answer.js';
import { jsonPieces, writeJson } from './json-output.js';
import { writeMarkdown } from './markdown-folder.js';
import {
  readSource,
  type SourceFlags,
  sourceHelp,
  StrictFailure,
  withSourceFlags,
} from './source.js';

const name = 'skein-javadocs';

interface Flags extends SourceFlags {
  output?: string;
  markdown?: string;
  limit?: number;
  json?: boolean;
  brief?: boolean;
  maxLength?: number;
  links?: string;
  inherited?: boolean;
}

function tell(line: string): void {
  process.stderr.write(`${name}: ${printable(line)}\n`);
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

function describe({ entity, reference, score }: SearchResult, asJson = false): string {
  const { entityType, signature, summary, url } = entity;
  if (asJson) return JSON.stringify({ reference, entityType, signature, summary, url, score });
  return [reference, entityType, url].map(printable).join('\t');
}

async function search(
  source: string,
  query: string,
  flags: Flags,
  signal: AbortSignal,
): Promise<void> {
  const results = (await readSource(source, flags, signal)).search(query, { limit: flags.limit });
  if (results.length === 0) throw noMatch(query);
  await writeOut(results.map((result) => `${describe(result, flags.json)}\n`).join(''));
}

async function show(
  source: string,
  query: string,
  flags: Flags,
  signal: AbortSignal,
): Promise<void> {
  const docs = await readSource(source, flags, signal);
  const [named] = lookUp(docs, query);
  const best = named ?? docs.search(query, { limit: 1 })[0];
  if (!best) throw noMatch(query);
  if (!named) tell(`Nothing is named "${query}"; this is the nearest, ${best.reference}`);
  const { brief, maxLength, links, inherited } = flags;
  const lines = toMarkdown(best.entity, { members: !brief, maxLength, links, inherited }).split(
    '\n',
  );
  await writeOut(lines.map((line) => line.split('\t').map(printable).join('\t')).join('\n'));
}

function createProgram(signal: AbortSignal): Command {
  const program: Command = withSourceFlags(new Command(name))
    .description('Reads a Javadoc site, and writes it as JSON or Markdown.')
    .version(version)
    .enablePositionalOptions()
    .configureOutput(usageErrors(name))
    .argument('<source>', sourceHelp)
    .option('-o, --output <file>', 'write the JSON to this file, not to stdout')
    .option('-m, --markdown <folder>', 'write one Markdown file for each module, package and type')
    .action((source: string, flags: Flags) => scrape(source, flags, signal))
    // A flag such as --repository also counts where it stands before the subcommand.
    .hook('preSubcommand', (_, subcommand) => {
      for (const [flag, value] of Object.entries(program.opts()))
        subcommand.setOptionValue(flag, value);
    });

  withSourceFlags(program.command('search'))
    .description('list what matches a name or some words, best first')
    .argument('<source>', sourceHelp)
    .argument('<query>', 'such as List, List#add, "add(int, E)" or "read file lines"')
    .option(
      '-n, --limit <n>',
      'most results (default: 25)',
      numberOption('--limit', { min: 1, integer: true }),
    )
    .option('--json', 'write JSON Lines')
    .action((source: string, query: string, flags: Flags) => search(source, query, flags, signal));

  withSourceFlags(program.command('show'))
    .description('write one module, package, type or member as Markdown')
    .argument('<source>', sourceHelp)
    .argument('<query>', 'such as List, List#add or "List#add(int, Object)"')
    .option('--brief', "list a type's members without their comments")
    .option(
      '--max-length <n>',
      'most characters; detail is dropped to fit',
      numberOption('--max-length', { min: 1, integer: true }),
    )
    .option('--links <none|url>', 'write no links, or link to the site at this address')
    .option('--no-inherited', "leave out a type's inherited members")
    .action((source: string, query: string, flags: Flags) => show(source, query, flags, signal));

  withSourceFlags(program.command('mcp'))
    .description('serve the Model Context Protocol on stdio')
    .argument('[sources...]', sourceHelp)
    .action(async (sources: string[], flags: Flags) => {
      const { serve } = await import('./mcp.js');
      await serve(sources, flags, signal);
    });
  return program;
}

runCommand(name, async (signal) => {
  const program = createProgram(signal);
  if (process.argv.length <= 2) return program.outputHelp();
  await program.parseAsync().catch((error: unknown) => {
    if (!(error instanceof StrictFailure)) throw error;
    tell(error.message);
    process.exitCode = 2;
  });
});
