import { join } from 'node:path';
import { root } from './workspace/paths.js';
import { handOver, main, noLoopbackProxy } from './workspace/run.js';
import { setUp } from './workspace/set-up.js';

const commands = new Map([
  ['crawl', 'crawler'],
  ['javadocs', 'javadocs'],
  ['ocpp', 'ocpp-simulator'],
]);

const usage = `Usage:
  npm start                             an offline tour of the five libraries
  npm start -- crawl <url>              crawl a site
  npm start -- crawl check <url>        find its broken links
  npm start -- javadocs <source>        scrape a Javadoc site, folder or Maven library
  npm start -- ocpp <run|serve|csms>    simulate chargers
  npm start -- ocpp check <url>         check a central system

Each command answers --help.`;

main(async () => {
  const [command, ...args] = process.argv.slice(2);
  if (command === '--help' || command === '-h') return console.log(usage);
  if (command !== undefined && !commands.has(command)) {
    throw new Error(`There is no command "${command}".\n\n${usage}`);
  }
  await setUp();
  const script = command
    ? join(root, 'packages', commands.get(command), 'dist', 'cli.js')
    : join(root, 'tools', 'tour', 'index.js');
  // npm runs scripts at the root; the user's relative paths start where they typed.
  const cwd = process.env.INIT_CWD ?? process.cwd();
  await handOver(process.execPath, [script, ...args], { cwd, env: noLoopbackProxy });
});
