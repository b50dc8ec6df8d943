import { serve } from '@skein/testing';
import { expect, test } from 'vitest';
import { Scraper } from '../src/index.js';
import { filesOf, serveSite, shelfSite, shelfTypeCount, zipOf } from './helpers/sites.js';

const basic = `Basic ${Buffer.from('ann:s3cr@t').toString('base64')}`;
const withLogin = (url) => url.replace('//', '//ann:s3cr%40t@');
const guard = (request, response) =>
  request.headers.authorization !== basic && response.writeHead(401).end();

test.each([
  [
    'headers',
    (url) => [url, { headers: { Authorization: basic, 'X-Art-Api': 's3cr', accept: 'a/b' } }],
  ],
  ['a login in the address', (url) => [withLogin(url), { headers: { accept: 'a/b' } }]],
])('%s stay behind when the root redirects to another origin', async (_, source) => {
  const target = await serveSite();
  const home = await serve((_, response) =>
    response.writeHead(302, { location: `${target.url}index.html` }).end(),
  );
  const docs = await Scraper.fromURL(...source(`${home.origin}/`)).scrape();
  expect(docs.getTypes().size).toBe(shelfTypeCount);
  expect(home.requests[0].headers.authorization).toBe(basic);
  for (const { headers } of target.requests) {
    expect([headers.authorization, headers['x-art-api'], headers.accept]).toEqual([
      undefined,
      undefined,
      'a/b',
    ]);
  }
});

test('a login in the address serves every page, and is never saved', async () => {
  const { url } = await serveSite({ intercept: guard });
  const docs = await Scraper.fromURL(withLogin(url)).scrape();
  expect([docs.getTypes().size, docs.problems]).toEqual([shelfTypeCount, []]);
  expect(JSON.stringify(docs)).not.toMatch(/s3cr|ann:/);
});

test('a login serves an archive too', async () => {
  const { origin } = await serve(
    (request, response) => guard(request, response) || response.end(zipOf(filesOf(shelfSite))),
  );
  const docs = await Scraper.fromURL(withLogin(`${origin}/a.jar`)).scrape();
  expect(JSON.stringify(docs)).not.toMatch(/s3cr|ann:/);
});

test.each(['/docs/', '/a.jar?token=s3cr'])('no error about %s holds a secret', async (path) => {
  const { origin } = await serve((_, response) => response.writeHead(403).end());
  const error = await Scraper.fromURL(withLogin(origin + path))
    .scrape()
    .catch((error) => error);
  expect(error.status).toBe(403);
  expect(`${error.message} ${error.url}`).not.toContain('s3cr');
  expect(() => Scraper.fromURL('ftp://ann:s3cr@host/')).toThrow(/^(?!.*s3cr)/);
});
