// Version 1 of javadocs-scraper had one strategy with every query, in place of a bundle.
import type { CheerioAPI } from 'cheerio/slim';
import { isModern } from './bundle.js';
import { DefaultAnnotationQueryStrategy } from './annotation-strategy.js';
import { DefaultEnumQueryStrategy } from './enum-strategy.js';
import { DefaultFieldQueryStrategy } from './field-strategy.js';
import { DefaultMethodQueryStrategy } from './method-strategy.js';
import { DefaultObjectQueryStrategy } from './object-strategy.js';
import { DefaultPackageQueryStrategy } from './package-strategy.js';
import type { QueryStrategy, QueryStrategyBundle } from './types.js';

type Queries = Record<string, unknown>;

class AllQueries {}

for (const { prototype } of [
  DefaultAnnotationQueryStrategy,
  DefaultEnumQueryStrategy,
  DefaultFieldQueryStrategy,
  DefaultMethodQueryStrategy,
  DefaultObjectQueryStrategy,
  DefaultPackageQueryStrategy,
]) {
  const { constructor, ...queries } = Object.getOwnPropertyDescriptors(prototype);
  Object.defineProperties(AllQueries.prototype, queries);
}

const DefaultQueryStrategy = AllQueries as new () => QueryStrategy;

/** Every default query on one object; chosen up to generator 15. */
export class LegacyQueryStrategy extends DefaultQueryStrategy {}

/** Every default query on one object; chosen from generator 16. */
export class ModernQueryStrategy extends DefaultQueryStrategy {}

/** Chooses the flat strategy for a site. */
export class QueryStrategyFactory {
  /** The modern or the legacy one, as the root page is. */
  create($root: CheerioAPI): QueryStrategy {
    return isModern($root) ? new ModernQueryStrategy() : new LegacyQueryStrategy();
  }
}

/** A bundle in which a flat strategy answers what it can, and the defaults the rest. */
export function toBundle(flat: Partial<QueryStrategy>): QueryStrategyBundle {
  const strategy = new DefaultQueryStrategy();
  for (const name of Object.getOwnPropertyNames(AllQueries.prototype)) {
    const query = name !== 'constructor' && (flat as Queries)[name];
    if (typeof query === 'function') Object.assign(strategy, { [name]: query.bind(flat) });
  }
  return {
    packageStrategy: strategy,
    objectStrategy: strategy,
    methodStrategy: strategy,
    fieldStrategy: strategy,
    enumStrategy: strategy,
    annotationStrategy: strategy,
  };
}
