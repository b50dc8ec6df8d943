// What the server and its client agree on.
export const DEFAULT_PORT = 8088;
export const DEFAULT_HOST = 'localhost';

/** What can be done to a running crawler, as the last part of `POST /crawlers/<action>`. */
export type CrawlerAction = 'pause' | 'resume' | 'end';

/** The server's answer to a crawl. Each site is named by its crawler's `domain.href`. */
export interface CrawlResponse {
  /** The sites that have got a crawler. */
  started: string[];
  /** The sites that had one. */
  alreadyRunning: string[];
}

/** The server's answer to a pause, resume or end. */
export interface ActionResponse {
  /** The sites whose crawlers were paused, resumed or ended. */
  affected: string[];
  /** The sites that have no crawler. */
  notRunning: string[];
}

/** The body of every answer but 200. */
export interface ErrorResponse {
  /** The cause, for people. */
  error: string;
}

export function originOf(host: string, port: number): string {
  return `http://${host.includes(':') && !host.startsWith('[') ? `[${host}]` : host}:${port}`;
}
