import { manualPages, readmeExamples, runExample, serve } from '@skein/testing';
import { expect, test } from 'vitest';

const outputs = {
  'Fetch a page': '200 text/html 5\n',
  'Pace jobs': 'a\nb\n',
  'Work on several items at once': '{"word":"one","length":3}\n{"word":"three","length":5}\n',
  Throttle: 'first\nsecond\n',
  Options: 'retries must be a whole number from 0 to 10, not 1.5\n',
};

// The HTTP client's page has a test of its own.
const examples = manualPages(new URL('..', import.meta.url))
  .filter(({ pathname }) => !pathname.endsWith('/http.md'))
  .flatMap((page) => readmeExamples(page));

test.each(examples)('the example under "$heading" runs', async (example) => {
  const { origin } = await serve((_, response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('hello'),
  );
  const output = await runExample(example, { replace: { 'https://example.com': origin } });
  expect(output).toBe(outputs[example.heading]);
});
