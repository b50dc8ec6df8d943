// A gate is an address to which a site sends visitors for a cookie. It may then lead on to some
// other page than the one that was turned away, which would be lost if it were not asked for anew.
import { hostOf } from '../urls.js';
import { digestOf } from './cookies.js';
import { newTrail, type Trail } from './trail.js';

const MAX_RETURNS = 2;

/** After a temporary redirect, notes the cookies with which the link was first turned away. */
export function noteTurnedAway(trail: Trail, sentCookies: string): Trail {
  if (trail.turnedAway || trail.request?.key) return trail;
  return { ...trail, turnedAway: { at: trail.via.length - 1, cookies: digestOf(sentCookies) } };
}

/** Whether the address whose temporary redirect the trail has just followed acts as a gate. */
export function hasPassedGate({ via, turnedAway, cookieSet }: Trail): boolean {
  return cookieSet && turnedAway !== undefined && via.at(-1) !== via[turnedAway.at];
}

/** The link anew, if its cookies have changed since. A login through another host runs its course. */
export function returnToLink(trail: Trail, cookiesOf: (url: string) => string): Trail | undefined {
  const { address, via, turnedAway, returned } = trail;
  const times = (returned?.times ?? 0) + 1;
  if (!turnedAway || times > MAX_RETURNS || via.includes(address)) return undefined;
  const [page, ...gates] = via.slice(turnedAway.at);
  const staysOnHost = [...gates, address].every((hop) => hostOf(hop) === hostOf(page));
  if (gates.length === 0 || !staysOnHost) return undefined;
  if (digestOf(cookiesOf(page)) === turnedAway.cookies) return undefined;
  return { ...newTrail(via[0], trail.request), returned: { times, insteadOf: address } };
}

/** Where to go on if the link fails on its return, as one that is good for a single use does. */
export function abandonReturn({ address, via, returned, request }: Trail): Trail | undefined {
  if (!returned || via.length > 0) return undefined;
  return { ...newTrail(returned.insteadOf, request), via: [address] };
}
