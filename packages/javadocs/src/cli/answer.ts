// The one answer to a reference, for `show` on the command line and as a tool.
import { JavadocsError } from '../errors.js';
import type { Javadocs } from '../javadocs.js';
import { parseQuery } from '../search/query.js';
import type { SearchResult } from '../search/results.js';

const NEAR_MATCHES = 5;

export function noMatch(query: string, near: SearchResult[] = []): JavadocsError {
  return miss(`Nothing matches "${query}"`, near);
}

function miss(what: string, near: SearchResult[]): JavadocsError {
  const references = near.slice(0, NEAR_MATCHES).map(({ reference }) => reference);
  const hint = references.length > 0 ? `. Near matches: ${references.join(', ')}` : '';
  return new JavadocsError('JAVADOCS_NO_MATCH', what + hint);
}

/** The overloads of a member and its likes in the type, then its namesakes elsewhere. */
function nearMembers(
  docs: Javadocs,
  holderId: string,
  typeName: string,
  name: string,
): SearchResult[] {
  const queries = [`${holderId}#${name}`, `${typeName}#${name}`, `#${name}`];
  const found = queries.flatMap((query) => docs.search(query, { limit: NEAR_MATCHES }));
  return [...new Map(found.map((each) => [each.reference, each])).values()];
}

/**
 * What a reference names, best first. Where its type exists and lacks the member, that is the
 * answer, and an error.
 */
export function lookUp(docs: Javadocs, reference: string): SearchResult[] {
  const named = docs.resolve(reference);
  if (named.length > 0) return named;
  const { type, member, isMember, parameters } = parseQuery(
    reference,
    (name) => !!docs.getModule(name),
  );
  // `Map.Entri` is a slip in the name of a type, and "string to int" is a phrase.
  if (!type || !member || /\s/.test(member) || (!isMember && /^\p{Lu}\p{Ll}/u.test(member)))
    return [];
  const holder = docs.resolve(type).find(({ entity }) => 'package' in entity)?.entity;
  if (!holder) return [];
  const written = parameters ? member + reference.slice(reference.indexOf('(')) : member;
  throw miss(
    `${holder.id} has no member ${written}`,
    nearMembers(docs, holder.id, holder.name, member),
  );
}
