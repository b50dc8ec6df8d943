import { join } from 'node:path';
import { readmeExamples, runExample, runNode, serve } from '@skein/testing';
import { expect, test } from 'vitest';
import { javadocSite, root } from '../workspace/paths.js';

const readme = new URL('../../README.md', import.meta.url);

function serveSite() {
  return serve((_request, response) => {
    response.writeHead(200, { 'content-type': 'text/html' }).end('<title>Home</title><a href="/">');
  });
}

const outputs = {
  'Parse HTML': '<p><b>two</b> three</p>\n',
  'Crawl a site': 'Home 1\n',
  'Scrape Javadoc': 'AbstractShelf\n',
  'Store JSON': '{ player: { health: 70 } }\n',
  'Simulate a charger': 'Charging\n',
};

test.each(readmeExamples(readme))('the example under $heading runs', async (example) => {
  const { origin } = await serveSite();
  const replace = {
    'https://example.com': origin,
    "'target/apidocs'": JSON.stringify(javadocSite),
  };
  expect(await runExample(example, { replace })).toBe(outputs[example.heading]);
});

const commandOutputs = {
  crawl: '"title":"Home"',
  javadocs: 'SortedShelf',
  ocpp: 'BootNotification',
};
const commandLines = readmeExamples(readme, ['sh']).flatMap(
  ({ code }) => code.match(/(?<=^npm start -- ).*/gm) ?? [],
);

test.each(commandLines)('npm start -- %s', async (line) => {
  const { origin } = await serveSite();
  const args = line.replace('https://example.com', origin).split(' ');
  const env = { INIT_CWD: root };
  const { status, stdout } = await runNode([join(root, 'tools/start.js'), ...args], { env });
  expect(status).toBe(0);
  expect(stdout).toContain(commandOutputs[args[0]]);
});
