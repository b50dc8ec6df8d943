import { linkOf, newTrail, redirectLoop } from '../fetch/trail.js';
import type { Visitor } from '../frontier/frontier.js';
import type { CrawlParts } from './parts.js';
import { Redirects } from './redirects.js';
import { Seeds } from './seeds.js';
import { Visit } from './visit.js';

/** The crawl as its frontier sees it. */
export function pageVisitor(parts: CrawlParts): Visitor {
  const { pace } = parts.client;
  const seeds = new Seeds(parts);
  const redirects = new Redirects(parts);
  return {
    seeds: () => seeds.find(),
    hasNewSeeds: () => seeds.areNew,
    onSeeded: () => seeds.markQueued(),
    visit: (entry, save) => new Visit(entry, parts, redirects).run(save),
    reportLoop(entry) {
      const error = redirectLoop(linkOf(entry.trail ?? newTrail(entry.url)));
      new Visit(entry, parts, redirects).fail(error);
    },
    abort: parts.abort,
    waitMs: (host) => pace.waitMs(host),
    gapMs: (host) => pace.gapMs(host),
  };
}
