import { packages } from './workspace/paths.js';
import { handOver, main, noLoopbackProxy } from './workspace/run.js';
import { setUp } from './workspace/set-up.js';

const projects = new Set([...packages.map(({ folder }) => folder), 'tools']);

main(async () => {
  await setUp();
  const args = process.argv.slice(2).map((arg) => (projects.has(arg) ? `--project=${arg}` : arg));
  await handOver('vitest', args, { env: noLoopbackProxy });
});
