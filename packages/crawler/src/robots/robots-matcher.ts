import robotsParser from 'robots-parser';
import { normalizeEscapes } from '../urls.js';
import type { RobotsGroup } from './parse-robots.js';

// robots-parser wants an origin, but a matcher is only ever asked about paths of its own site.
const anyOrigin = 'http://robots.invalid';

function escape(characters: string): string {
  return Buffer.from(characters).toString('hex').toUpperCase().replace(/../g, '%$&');
}

/**
 * Spells rule and path alike, whatever `URL` and robots-parser each would escape. robots-parser
 * drops a "?" at a path's end, so "'", which is escaped here, stands in for every "?".
 */
function spell(text: string): string {
  return normalizeEscapes(text)
    .replace(/[^\w.~!&()+,/:;=?@%-]+/g, escape)
    .replaceAll('?', "'");
}

function spellPattern(pattern: string): string {
  const anchor = pattern.endsWith('$') ? '$' : '';
  const literals = pattern.slice(0, pattern.length - anchor.length).split('*');
  return literals.map(spell).join('*') + anchor;
}

/** Tells whether a path with its query may be fetched (RFC 9309 2.2.2 and 2.2.3). */
export function robotsMatcher({ rules }: RobotsGroup): (path: string) => boolean {
  if (rules.length === 0) return () => true;
  const lines = rules.map(
    ({ allow, pattern }) => `${allow ? 'Allow' : 'Disallow'}: ${spellPattern(pattern)}`,
  );
  const robots = robotsParser(anyOrigin, ['User-agent: *', ...lines].join('\n'));
  return (path) => path === '/robots.txt' || robots.isAllowed(anyOrigin + spell(path)) === true;
}
