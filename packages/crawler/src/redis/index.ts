export { clearRedisCrawl, type RedisCrawlStatus, showRedisCrawl } from './admin.js';
export type { RedisCrawlOptions } from './connection.js';
export { redisFrontier } from './redis-frontier.js';
