import { printable, writeOut } from '@skein/core';
import type { Command } from 'commander';
import { CrawlerError } from '../errors.js';
import { Client } from '../server/client.js';
import type { CrawlerAction } from '../server/protocol.js';
import { addServerFlags, type ServerFlags } from './server-flags.js';
import { gatherUrls } from './url-list.js';

const actions: [CrawlerAction, description: string, done: string][] = [
  ['pause', "pause some of the server's crawlers", 'paused'],
  ['resume', 'let paused crawlers go on', 'resumed'],
  ['end', "end some of the server's crawlers", 'ended'],
];

function writeLines(sites: string[], label = ''): Promise<void> {
  return writeOut(sites.map((site) => `${printable(`${label} ${site}`.trim())}\n`).join(''));
}

export function addClientCommands(program: Command, signal: AbortSignal): void {
  const clientOf = ({ port, host, token }: ServerFlags): Client =>
    new Client(port, host, { token, signal });

  function addSitesCommand(
    name: string,
    description: string,
    send: (client: Client, sites: string[]) => Promise<void>,
  ): void {
    addServerFlags(program.command(name).description(description))
      .argument('[site...]', 'URLs or bare domains')
      .option('-i, --input <file>', 'more sites, one a line ("-" reads stdin)')
      .action(async (words: string[], flags: ServerFlags & { input?: string }) => {
        const sites = await gatherUrls(words, flags.input, signal);
        if (sites.length > 0) return send(clientOf(flags), sites);
        throw new CrawlerError('CRAWL_INVALID_URL', `Name a site to ${name}, or --input <file>`);
      });
  }

  addSitesCommand('submit', 'ask the server to crawl sites', async (client, sites) => {
    const { response } = await client.crawl(sites);
    await writeLines(response.started, 'started');
    await writeLines(response.alreadyRunning, 'already running');
  });
  addServerFlags(program.command('list').description("list the server's running crawlers")).action(
    async (flags: ServerFlags) => writeLines(await clientOf(flags).listCrawlers()),
  );
  for (const [action, description, done] of actions) {
    addSitesCommand(action, description, async (client, sites) => {
      const { affected, notRunning } = (await client[action](sites)).response;
      await writeLines(affected, done);
      if (notRunning.length === 0) return;
      throw new CrawlerError(
        'CRAWL_SERVER_REFUSED',
        `No crawler runs for ${notRunning.join(', ')}`,
      );
    });
  }
}
