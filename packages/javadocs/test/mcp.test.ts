import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { runNode } from '@skein/testing';
import { expect, onTestFinished, test } from 'vitest';
import { ownHome, published, serveRepository } from './helpers/maven.js';
import { editedSite, fixture, sortedShelf, sortedShelfPage } from './helpers/sites.js';

const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

async function connect(...sources) {
  const { env } = ownHome();
  const { url } = await serveRepository(published());
  const client = new Client({ name: 'test', version: '1' });
  const args = [cli, 'mcp', '-q', '--repository', url, ...sources];
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args, env, stderr: 'ignore' }),
  );
  onTestFinished(() => client.close());
  async function call(name, input = {}) {
    const { content, isError = false } = await client.callTool({ name, arguments: input });
    return { text: content[0].text, isError };
  }
  return { client, call };
}

const answer = (pattern) => ({ text: expect.stringMatching(pattern), isError: false });
const miss = (pattern) => ({ text: expect.stringMatching(pattern), isError: true });

test('a client loads a library, and lists, searches and shows it', async () => {
  const { client, call } = await connect();
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(['search', 'show', 'list', 'load']);
  expect(await call('search', { query: 'Shelf' })).toEqual(miss(/call "load"/));
  expect(await call('load', { coordinates: 'org.example:shelf:1.0' })).toEqual(
    answer(/3 packages and 15 types/),
  );
  expect(await call('list')).toEqual(answer(/org.example:shelf:1.0[^]*- org.example.shelf.meta/));
  expect(await call('search', { query: 'print a label' })).toEqual(
    answer(/^.*\n\n- \S+SortedShelf#label.*: Prints labels\./),
  );
  expect(await call('show', { reference: 'SortedShelf#add' })).toEqual(
    answer(/^# `\S+SortedShelf#add\(T\)`[^]*Also named so:\n\n- \S+#add\(T,int\)$/),
  );

  expect(await call('search', { query: 'zebra' })).toEqual(miss(/Nothing matches/));
  expect(await call('show', { reference: 'Container#sort' })).toEqual(
    miss(/has no member sort.*SortedShelf#sort/),
  );
  expect(await call('show', { reference: 'SortedShelv' })).toEqual(
    miss(/Near matches: \S+SortedShelf/),
  );
  expect(await call('load', { coordinates: 'org.example:shelf:2.0' })).toEqual(miss(/is not in/));
  expect(await call('load', { coordinates: fixture('shelf/site') })).toEqual(
    miss(/must be group:artifact/),
  );
});

test('an answer stays under 20,000 characters unless more is asked for', async () => {
  const long = editedSite({
    [sortedShelfPage]: (html) =>
      html.replace('<h2>Example', `${'<p>Shelves hold things.</p>'.repeat(2000)}$&`),
  });
  const { call } = await connect(long, fixture('formats/javadocs-v2.json'));
  const { text } = await call('show', { reference: sortedShelf });
  expect(text).toMatch(/## Methods[^]*Left out: [\d,]+ paragraphs/);
  expect(text.length).toBeLessThan(20_000);
  expect(
    (await call('show', { reference: sortedShelf, maxLength: 100_000 })).text.length,
  ).toBeGreaterThan(40_000);
  expect(await call('show', { reference: 'Notes#find' })).toEqual(answer(/Finds it/));
});

test('the server ends with its input, and fails at once on a bad source', async () => {
  expect(await runNode([cli, 'mcp'])).toMatchObject({ status: 0, stdout: '' });
  expect(await runNode([cli, 'mcp', 'missing-folder'])).toMatchObject({ status: 1, stdout: '' });
});
