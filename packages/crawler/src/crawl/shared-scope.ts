// Passes a crawl's scope from worker to worker, through its notes.
import type { CrawlNotes } from '../notes.js';
import type { CrawlProblem } from '../problem.js';
import type { Scope, ScopeOptions } from './scope.js';
import type { UrlPattern } from './url-patterns.js';

/** A regular expression is its source and flags. A function cannot be stored, and is `null`. */
type StoredPattern = string | [source: string, flags: string] | null;

function stored(pattern: UrlPattern): StoredPattern {
  if (pattern instanceof RegExp) return [pattern.source, pattern.flags];
  return typeof pattern === 'string' ? pattern : null;
}

function revived(pattern: StoredPattern): UrlPattern[] {
  if (pattern === null) return [];
  return [typeof pattern === 'string' ? pattern : new RegExp(...pattern)];
}

/** Stores each of `scope`, `include` and `exclude` that is given, and takes the others as stored. */
export function shareScope(
  scope: Scope,
  given: ScopeOptions,
  notes: CrawlNotes,
  warn: (problem: Omit<CrawlProblem, 'url'>) => void,
): void {
  const options = { scope: given.scope, include: given.include, exclude: given.exclude };
  if (options.scope !== undefined) notes.set('scope', options.scope);
  else
    notes.watch('scope', (_, value) => scope.configure(Object.assign(options, { scope: value })));

  for (const name of ['include', 'exclude'] as const) {
    const own = given[name];
    if (own !== undefined) {
      notes.set(name, [own].flat().map(stored));
      continue;
    }
    notes.watch(name, (_, value) => {
      const patterns = value as StoredPattern[];
      const hasFunction = patterns.includes(null);
      // Without one of its patterns, `include` would skip pages that belong to the crawl.
      options[name] = hasFunction && name === 'include' ? [] : patterns.flatMap(revived);
      scope.configure(options);
      if (!hasFunction) return;
      const message = `This crawl's ${name} has a function, which cannot be shared; give this worker the same ${name}`;
      warn({ code: 'CRAWL_SCOPE_UNKNOWN', message });
    });
  }
}
