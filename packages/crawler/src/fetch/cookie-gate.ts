// A gate is an address to which a site sends visitors for a cookie. It may then lead on to some
// other page than the one that was turned away, which would be lost if it were not asked for anew.
import { hostOf } from '../urls.js';
import { digestOf } from './cookies.js';
import { newTrail, type Trail } from './trail.js';

const MAX_RETURNS = 2;

/** Notes the cookies with which the link itself was turned away, after a temporary redirect. */
export function noteTurnedAway(trail: Trail, sentCookies: string): Trail {
  const isFirstHop = trail.via.length === 1 && !trail.request?.key;
  return isFirstHop ? { ...trail, firstCookies: digestOf(sentCookies) } : trail;
}

/** The link anew, if its cookies have changed since. A login through another host runs its course. */
export function returnToLink(trail: Trail, cookiesOf: (url: string) => string): Trail | undefined {
  const { address, via, firstCookies, returned } = trail;
  const [link] = via;
  const times = (returned?.times ?? 0) + 1;
  if (firstCookies === undefined || via.length < 2 || times > MAX_RETURNS) return undefined;
  const staysOnHost = [...via, address].every((hop) => hostOf(hop) === hostOf(link));
  if (!staysOnHost || via.includes(address)) return undefined;
  if (digestOf(cookiesOf(link)) === firstCookies) return undefined;
  return { ...newTrail(link, trail.request), returned: { times, insteadOf: address } };
}

/** Where to go on if the link fails on its return, as one that is good for a single use does. */
export function abandonReturn({ address, via, returned, request }: Trail): Trail | undefined {
  if (!returned || via.length > 0) return undefined;
  return { ...newTrail(returned.insteadOf, request), via: [address] };
}
