import { readmeExamples, runExample, serve } from '@skein/testing';
import { expect, test } from 'vitest';

const outputs = {
  Fetching: '200 text/html 5\n',
  'Redirects and retries': 'asking /old\nasking /\n',
  'Proxies and certificates': '200\n',
};

test.each(readmeExamples(new URL('../docs/http.md', import.meta.url)))(
  'the example under "$heading" runs',
  async (example) => {
    const { origin } = await serve((request, response) => {
      if (request.url === '/old') response.writeHead(301, { location: '/' }).end();
      else response.writeHead(200, { 'content-type': 'text/html' }).end('hello');
    });
    const replace = { 'https://example.com': origin, 'http://proxy.example:3128': origin };
    expect(await runExample(example, { replace })).toBe(outputs[example.heading]);
  },
);
