import type { HostWaitingEventPayload } from '../fetch/pace.js';
import type { CrawlProblem } from '../problem.js';

/** A shorter wait does not look like a hang. */
const LONG_WAIT_MS = 2000;

/** The message, with its address named once. */
export function described({ url, message }: CrawlProblem): string {
  return message.includes(url) ? message : `${url}: ${message}`;
}

/** The flags that help, for a crawl that has failed at its start. */
export function adviceOn({ code, message }: CrawlProblem): string {
  const isUntrusted = code === 'HTTP_CONNECT_FAILED' && /^[^(]*certificate/.test(message);
  return isUntrusted ? '; see --ca and --insecure' : '';
}

/** Why an address failed, for a list that names the address beside it. */
export function causeOf({ url, status, message }: CrawlProblem): string {
  return status && status >= 400 ? `HTTP ${status}` : message.replace(` (${url})`, '');
}

/** What to tell a person who would otherwise wonder why nothing happens. */
export function waitNotice({ host, reason, waitMs }: HostWaitingEventPayload): string | undefined {
  if (waitMs < LONG_WAIT_MS) return undefined;
  const time = `${Math.round(waitMs / 1000)} s`;
  return {
    'crawl-delay': `Waiting ${time} between requests to ${host}, as the Crawl-delay in its robots.txt asks.`,
    'retry-after': `Waiting ${time} for ${host}, as its Retry-After asks.`,
    'rate-limit': `Waiting ${time} for ${host}, which limits its rate.`,
    outage: `Waiting ${time} for ${host}, which has stopped answering.`,
  }[reason];
}
