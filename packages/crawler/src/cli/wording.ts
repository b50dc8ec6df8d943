import type { CrawlProblem } from '../problem.js';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The message, with its address named once. */
export function described({ url, message }: CrawlProblem): string {
  return message.includes(url) ? message : `${url}: ${message}`;
}
