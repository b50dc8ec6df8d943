import { deepEqual, equal } from 'node:assert/strict';
import type { AddressInfo } from 'node:net';
import { createServer } from 'node:http';
import { Crawler } from '@skein/crawler';

const site = createServer((request, response) => {
  response.setHeader('content-type', 'text/html');
  response.end(`<title>${request.url}</title><a href="/next">next</a><script>hidden()</script>`);
});
await new Promise<void>((resolve) => site.listen(0, '127.0.0.1', resolve));
const { port } = site.address() as AddressInfo;
const titles: string[] = [];
for await (const page of new Crawler(`http://127.0.0.1:${port}/`, {
  CRAWL_DELAY_MS: 0,
  scope: 'domain',
})) {
  titles.push(page.title);
  equal(page.cleanedHtml.includes('hidden'), false);
}
deepEqual(titles, ['/', '/next']);
site.close();
