import type { CheerioAPI } from 'cheerio/slim';
import {
  LegacyAnnotationQueryStrategy,
  ModernAnnotationQueryStrategy,
} from './annotation-strategy.js';
import { LegacyEnumQueryStrategy, ModernEnumQueryStrategy } from './enum-strategy.js';
import { LegacyFieldQueryStrategy, ModernFieldQueryStrategy } from './field-strategy.js';
import { isUnchanged } from './is-unchanged.js';
import { LegacyMethodQueryStrategy, ModernMethodQueryStrategy } from './method-strategy.js';
import { LegacyObjectQueryStrategy, ModernObjectQueryStrategy } from './object-strategy.js';
import { LegacyPackageQueryStrategy, ModernPackageQueryStrategy } from './package-strategy.js';
import { generatorOf } from './site-markup.js';
import type { QueryStrategyBundle } from './types.js';

export function isModern($root: CheerioAPI): boolean {
  return (generatorOf($root) ?? 0) >= 16;
}

/** The default strategies for a site: a plain object, to spread and change. */
export function defaultQueryStrategyBundleFactory($root: CheerioAPI): QueryStrategyBundle {
  const modern = isModern($root);
  return {
    packageStrategy: modern ? new ModernPackageQueryStrategy() : new LegacyPackageQueryStrategy(),
    objectStrategy: modern ? new ModernObjectQueryStrategy() : new LegacyObjectQueryStrategy(),
    methodStrategy: modern ? new ModernMethodQueryStrategy() : new LegacyMethodQueryStrategy(),
    fieldStrategy: modern ? new ModernFieldQueryStrategy() : new LegacyFieldQueryStrategy(),
    enumStrategy: modern ? new ModernEnumQueryStrategy() : new LegacyEnumQueryStrategy(),
    annotationStrategy: modern
      ? new ModernAnnotationQueryStrategy()
      : new LegacyAnnotationQueryStrategy(),
  };
}

const defaultClasses = [
  LegacyPackageQueryStrategy,
  ModernPackageQueryStrategy,
  LegacyObjectQueryStrategy,
  ModernObjectQueryStrategy,
  LegacyMethodQueryStrategy,
  ModernMethodQueryStrategy,
  LegacyFieldQueryStrategy,
  ModernFieldQueryStrategy,
  LegacyEnumQueryStrategy,
  ModernEnumQueryStrategy,
  LegacyAnnotationQueryStrategy,
  ModernAnnotationQueryStrategy,
];

/** Whether no query of a bundle is a user's, so that what it reads of a page is known. */
export function isDefaultBundle(bundle: QueryStrategyBundle): boolean {
  return Object.values(bundle).every((strategy) => isUnchanged(strategy, defaultClasses));
}
