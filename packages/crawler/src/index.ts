export { config, CRAWLER_USER_AGENT, type CrawlerConfig, ROBOTS_CACHE_TTL_MS } from './config.js';
export { extractContent, type ExtractOptions, type MainContent } from './content/index.js';
export { Crawler } from './crawl/crawler.js';
export {
  type CrawlCompletedEventPayload,
  type CrawlerEvents,
  type CrawlErrorEventPayload,
  type CrawlStartedEventPayload,
  type CrawlWarningEventPayload,
  EVENT_TYPES,
  type EventData,
  type PageErrorEventPayload,
  type PageSkippedEventPayload,
} from './crawl/events.js';
export type { CrawlerOptions } from './crawl/options.js';
export type { Follow } from './crawl/next-requests.js';
export type { UrlPattern } from './crawl/url-patterns.js';
export type { Start } from './crawl/starts.js';
export { CrawlerError, type CrawlerErrorCode, SkippedError, type SkipReason } from './errors.js';
export {
  type Fetcher,
  type FetchRequest,
  type FetchResponse,
  type GuardedHttp,
  httpFetcher,
} from './fetch/fetcher.js';
export type { CrawlCookie } from './fetch/cookies.js';
export type { FetchOptions } from './fetch/options.js';
export type { HostWaitingEventPayload } from './fetch/pace.js';
export { isPrivateAddress } from './fetch/private-addresses.js';
export type { StoredRequest } from './fetch/stored-request.js';
export type { Trail } from './fetch/trail.js';
export type {
  CrawlCounts,
  CrawlPlan,
  Frontier,
  FrontierEntry,
  Leftover,
  Outcome,
  Visitor,
} from './frontier/frontier.js';
export type { CrawlNotes } from './notes.js';
export type { FormFields } from './page/form-request.js';
export type { EnqueueTarget, Page, PageProcessedEventPayload } from './page/page.js';
export type { ParsedContentDetails } from './page/read-page.js';
export { ArticleScraper, ArticleScraperFactory } from './pipeline/article-scraper.js';
export {
  DomainCrawlerFactory,
  type DomainCrawlerFactoryOptions,
} from './pipeline/domain-crawler-factory.js';
export {
  DomainCrawler,
  type DomainCrawlerEvents,
  type DomainCrawlerOptions,
  type PipelineSummary,
} from './pipeline/domain-crawler.js';
export { FileConsumer, type FileConsumerOptions } from './pipeline/file-consumer.js';
export { HttpURLHandler, type HttpURLHandlerOptions } from './pipeline/http-url-handler.js';
export type {
  ICrawlConsumer,
  ICrawler,
  ICrawlerFactory,
  ILinkDetector,
  IScraper,
  IScraperFactory,
  IURLHandler,
  URLHandlerCallback,
} from './pipeline/interfaces.js';
export { MetaScraper, MetaScraperFactory } from './pipeline/meta-scraper.js';
export {
  SitemapLinkDetector,
  type SitemapLinkDetectorOptions,
} from './pipeline/sitemap-link-detector.js';
export type { CrawlProblem } from './problem.js';
export type { CrawlRequest, FormValue } from './request.js';
export type { RobotsRecord, SharedRobots } from './robots/robots-cache.js';
export {
  Client,
  type ClientCallback,
  type ClientOptions,
  type ClientResult,
  type Sites,
} from './server/client.js';
export type { ActionResponse, CrawlResponse, ErrorResponse } from './server/protocol.js';
export { Server, type ServerEvents, type ServerOptions } from './server/server.js';
export type { SitemapSource } from './sitemap/read-sitemaps.js';
export { defaultUrlKey, type UrlKey } from './url-key.js';
