import { existsSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { packages, root } from '../workspace/paths.js';
import { handOver, main, noLoopbackProxy } from '../workspace/run.js';
import { install, setUp } from '../workspace/set-up.js';

const bench = join(root, 'tools', 'bench');
const scriptOf = (folder) => join(bench, folder, 'index.js');
const folders = packages.map(({ folder }) => folder).filter((name) => existsSync(scriptOf(name)));

main(async () => {
  const [folder, ...args] = process.argv.slice(2);
  if (!folders.includes(folder)) {
    throw new Error(`Usage: npm run bench -- <${folders.join(' | ')}> [case]`);
  }
  await setUp();
  await install(bench);
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${memory}`);
  await handOver(process.execPath, [scriptOf(folder), ...args], { env: noLoopbackProxy });
});
