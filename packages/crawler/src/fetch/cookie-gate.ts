// A gate is an address to which a site sends visitors for a cookie. It may then lead on to some
// other page than the one that was turned away, which would be lost if it were not asked for anew.
import type { ResponseHead } from '@skein/core';
import { hostOf } from '../urls.js';
import { digestOf } from './cookies.js';
import { isPermanent, newTrail, type Trail } from './trail.js';

/** A site that changes a cookie with each answer makes any redirect look like a gate. */
const MAX_RETURNS = { always: 2, ratherThanSeenPage: 5 };

/** Where a redirect leads. */
export interface Redirect {
  readonly trail: Trail;
  readonly isPermanent: boolean;
  /** The link anew, which is worth more than a target that the crawl has seen. */
  readonly secondTry?: Trail;
}

/** Whether the address whose redirect a trail has just followed came after a temporary one. */
export function hasLeftGate({ via, turnedAway }: Trail): boolean {
  return turnedAway !== undefined && via.at(-1) !== via[turnedAway.at];
}

/** The link anew, if its cookies have changed since. A login through another host runs its course. */
function returnToLink(trail: Trail, cookiesOf: (url: string) => string): Trail | undefined {
  const { address, via, turnedAway, returned } = trail;
  const times = (returned?.times ?? 0) + 1;
  if (!turnedAway || via.includes(address)) return undefined;
  const [page, ...gates] = via.slice(turnedAway.at);
  const staysOnHost = [...gates, address].every((hop) => hostOf(hop) === hostOf(page));
  if (!staysOnHost || digestOf(cookiesOf(page)) === turnedAway.cookies) return undefined;
  return { ...newTrail(via[0], trail.request), returned: { times, insteadOf: address } };
}

/** Decides whether a trail goes on with the redirect that it has followed, or back to its link. */
export function redirectOf(
  followed: Trail,
  head: ResponseHead,
  cookies: { sent: string; of(url: string): string },
): Redirect {
  const isFirst = !isPermanent(head) && !followed.turnedAway && !followed.request?.key;
  const turnedAway = isFirst
    ? { at: followed.via.length - 1, cookies: digestOf(cookies.sent) }
    : followed.turnedAway;
  const trail = { ...followed, turnedAway };
  const back = returnToLink(trail, cookies.of);
  const returns = trail.returned?.times ?? 0;
  if (back && !isFirst && returns < MAX_RETURNS.always) return { trail: back, isPermanent: false };
  // A page may be its own gate, but more often it just sets a cookie on the way.
  const isWorthIt = isFirst
    ? head.headers['set-cookie'] !== undefined && returns === 0
    : returns < MAX_RETURNS.ratherThanSeenPage;
  return { trail, isPermanent: isPermanent(head), secondTry: isWorthIt ? back : undefined };
}

/** Where to go on if the link fails on its return, as one that is good for a single use does. */
export function abandonReturn({ address, via, returned, request }: Trail): Trail | undefined {
  if (!returned || via.length > 0) return undefined;
  return { ...newTrail(returned.insteadOf, request), via: [address] };
}
