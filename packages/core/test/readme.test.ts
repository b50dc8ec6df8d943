import { readmeExamples, runExample, serve } from '@skein/testing';
import { expect, test } from 'vitest';

const outputs = {
  'First example': '200 text/html 5\n',
  'Redirects and retries': 'asking /old\nasking /\n',
  Throttle: 'a\nb\n',
  Streams: '{"word":"one","length":3}\n{"word":"three","length":5}\n',
};

test.each(readmeExamples(new URL('../README.md', import.meta.url)))(
  'the example under "$heading" runs',
  async (example) => {
    const { origin } = await serve((request, response) => {
      if (request.url === '/old') response.writeHead(301, { location: '/' }).end();
      else response.writeHead(200, { 'content-type': 'text/html' }).end('hello');
    });
    const output = await runExample(example, { replace: { 'https://example.com': origin } });
    expect(output).toBe(outputs[example.heading]);
  },
);
