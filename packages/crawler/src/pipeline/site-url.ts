import { isLoopbackHost } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { parseHttpUrl } from '../urls.js';

/** An address as people type it. A bare domain gets `https`, and a bare loopback host `http`. */
export function siteUrl(site: string | URL): URL {
  const text = String(site).trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i.test(text);
  const isPath = /^[./\\]/.test(text);
  const url = isPath ? undefined : parseHttpUrl(hasScheme ? text : `https://${text}`);
  // `URL` would drop a tab, and takes a host such as "a.com,b": both are rows of a table.
  if (!url || text.includes('\t') || !/^([\w.-]+|\[.*\])$/.test(url.hostname)) {
    throw new CrawlerError(
      'CRAWL_INVALID_URL',
      `${JSON.stringify(text.slice(0, 200))} is neither a domain nor an http(s) URL`,
    );
  }
  return !hasScheme && isLoopbackHost(url.hostname) ? new URL(`http://${text}`) : url;
}
