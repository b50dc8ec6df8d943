export { type BrowserFetcher, browserFetcher } from './browser-fetcher.js';
export type { BrowserOptions } from './options.js';
