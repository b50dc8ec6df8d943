// Entries, links and outcomes in the form that the frontier's script takes.
import { type Trail, urlOf } from '../fetch/trail.js';
import { type CrawlPlan, type FrontierEntry, keyOf, type Outcome } from '../frontier/frontier.js';

type ScriptLink = string | { key: string; entry: string };

export function entryText(target: string | Trail, foundOn = ''): string {
  if (typeof target === 'string') return `${target} ${foundOn} `;
  return `${urlOf(target)} ${foundOn} ${JSON.stringify(target)}`;
}

export function parseEntry(text: string, depth: number): FrontierEntry {
  const [url, foundOn] = text.split(' ', 2);
  const trail = text.slice(url.length + foundOn.length + 2);
  return {
    url,
    depth,
    foundOn: foundOn || undefined,
    trail: trail ? JSON.parse(trail) : undefined,
  };
}

/** Each key once. The script itself makes the entry of a URL that is its own key. */
export function scriptLinks(
  plan: CrawlPlan,
  targets: readonly (string | Trail)[],
  foundOn?: string,
): ScriptLink[] {
  const links = new Map<string, ScriptLink>();
  for (const target of targets) {
    const key = keyOf(plan, target);
    if (!links.has(key))
      links.set(key, key === target ? key : { key, entry: entryText(target, foundOn) });
  }
  return [...links.values()];
}

export function scriptOutcome(
  plan: CrawlPlan,
  { url, foundOn }: FrontierEntry,
  outcome: Outcome,
): object {
  switch (outcome.kind) {
    case 'processed': {
      const requests = scriptLinks(plan, outcome.requests ?? [], url);
      return { ...outcome, url, requests, links: scriptLinks(plan, outcome.links, url) };
    }
    case 'again': {
      const { trail = url, ...rest } = outcome;
      return { ...rest, entry: entryText(trail, foundOn) };
    }
    case 'redirected': {
      const { trail, spare, ...rest } = outcome;
      const linkTo = (to: Trail) => ({ key: keyOf(plan, to), entry: entryText(to, foundOn) });
      return { ...rest, ...linkTo(trail), spare: spare && linkTo(spare) };
    }
    default:
      if (!outcome.later) return outcome;
      return { kind: 'postponed', entry: entryText(outcome.later, foundOn) };
  }
}
