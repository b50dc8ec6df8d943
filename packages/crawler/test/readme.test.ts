import { readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { links, site } from './helpers/crawl.js';
import { ownRedis, redisServer } from './helpers/redis.js';

const examples = readmeExamples(new URL('../README.md', import.meta.url));

/** Serves the examples' site, and gives a way to run the example under a heading against it. */
async function exampleRunner(replace = {}) {
  const { origin } = await site({
    '/': `<title>Home</title>${links('/about', '/gone', '/admin/')}`,
    '/about': '<title>About</title>',
  });
  const cwd = tempFolder();
  return async (title) => {
    const output = await runExample(
      examples.find(({ heading }) => heading === title),
      {
        replace: { 'https://example.com': origin, ...replace },
        env: { CRAWL_DELAY_MS: '0' },
        cwd,
      },
    );
    return output.replaceAll(origin, '');
  };
}

test('every example has its test', () => {
  const headings = ['First example', 'Events', 'Resuming', 'Many machines'];
  const inPipelineTests = [
    'Rendering',
    'The stream pipeline',
    'Parts of your own',
    'Server and client',
  ];
  expect(examples.map(({ heading }) => heading)).toEqual([...headings, ...inPipelineTests]);
});

test('First example', async () => {
  const run = await exampleRunner();
  expect(await run('First example')).toBe('1 / Home\n2 /about About\n');
});

test('Events', async () => {
  const run = await exampleRunner();
  expect(await run('Events')).toBe(
    'skipped /admin/: scope\n404 /gone on /\n{ processed: 2, failed: 1, skipped: 0, queued: 0 }\n',
  );
});

test('Resuming', async () => {
  const run = await exampleRunner();
  expect([await run('Resuming'), await run('Resuming')]).toEqual(['/\n/about\n', '']);
});

test.skipIf(!redisServer)('Many machines', async () => {
  const redis = await ownRedis();
  const run = await exampleRunner({ 'redis://localhost:6379': redis.url });
  expect(await run('Many machines')).toBe(
    '/\n/about\n{ processed: 2, failed: 2, skipped: 0, queued: 0 }\n',
  );
});
