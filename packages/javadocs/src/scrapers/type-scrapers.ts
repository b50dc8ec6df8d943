import { Collection } from '@discordjs/collection';
import { findModifiers } from '../entities/modifiers.js';
import { toElementTypes, toRetentionPolicy } from '../entities/meta-annotations.js';
import { byId } from '../entities/collections.js';
import type { FetchedPage, Fetcher } from '../fetchers/fetcher.js';
import { argumentsOf, parseVariables } from '../java/declarations.js';
import { withoutBounds } from '../java/type-syntax.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';
import type {
  PartialAnnotationData,
  PartialClassData,
  PartialEnumData,
  PartialInterfaceData,
  PartialPackageData,
  PartialRecordData,
  PartialTypeData,
} from '../partials/types.js';
import { Tags } from '../strategies/tags.js';
import { typeCommentOf } from '../strategies/type-markup.js';
import type { QueryStrategyBundle } from '../strategies/types.js';
import { AnnotationElementScraper } from './annotation-element-scraper.js';
import { type BaseObjectData, BaseObjectScraper, declarationOf } from './base-object-scraper.js';
import { FieldScraper } from './field-scraper.js';

/** Reads the page of one kind of type into the cache. */
export abstract class TypeScraper<Data extends PartialTypeData> {
  protected readonly fetcher: Fetcher;
  protected readonly baseObjectScraper: BaseObjectScraper;
  protected readonly omitMethods: boolean = false;

  constructor(fetcher: Fetcher, baseObjectScraper = new BaseObjectScraper()) {
    this.fetcher = fetcher;
    this.baseObjectScraper = baseObjectScraper;
  }

  /** Reads the type at `url`, adds it to the cache and gives it. */
  scrape(
    url: string,
    cache: ScrapeCache,
    packageData: PartialPackageData,
    strategyBundle: QueryStrategyBundle,
  ): Promise<Data> {
    return cache.pages.read(this.fetcher, url, (page) => {
      const { $, fullUrl } = page;
      const base = this.baseObjectScraper.scrape({
        $,
        fullUrl,
        packageData,
        strategyBundle,
        omitMethods: this.omitMethods,
      });
      const type = this.complete(base, page, strategyBundle);
      cache.addType(type);
      return type;
    });
  }

  /** Adds what only this kind has, and drops what it lacks. */
  protected abstract complete(
    base: BaseObjectData,
    page: FetchedPage,
    strategies: QueryStrategyBundle,
  ): Data;
}

/** Reads the page of a class. */
export class ClassScraper extends TypeScraper<PartialClassData> {
  protected complete(
    base: BaseObjectData,
    { $ }: FetchedPage,
    strategies: QueryStrategyBundle,
  ): PartialClassData {
    const { modifiers } = declarationOf($, strategies.objectStrategy, base.url);
    return {
      entityType: 'class',
      ...base,
      modifiers: findModifiers(modifiers),
      partialExtends: base.partialExtends[0] ?? null,
    };
  }
}

/** Reads the page of a record. */
export class RecordScraper extends TypeScraper<PartialRecordData> {
  protected complete(
    base: BaseObjectData,
    { $ }: FetchedPage,
    strategies: QueryStrategyBundle,
  ): PartialRecordData {
    const { modifiers, components } = declarationOf($, strategies.objectStrategy, base.url);
    const tags = new Tags(typeCommentOf($));
    const variables = parseVariables(components);
    const shown = variables.map(
      ({ signature, name }) => `${withoutBounds(signature.slice(0, -name.length - 1))} ${name}`,
    );
    return {
      entityType: 'record',
      ...base,
      signature: base.signature.replace(`(${components})`, () => `(${shown.join(', ')})`),
      modifiers: findModifiers(modifiers),
      partialExtends: base.partialExtends[0] ?? null,
      components: new Collection(
        variables.map(({ name, type }) => [
          name,
          { name, type: withoutBounds(type), description: tags.descriptionOf('components', name) },
        ]),
      ),
    };
  }
}

/** Reads the page of an interface. */
export class InterfaceScraper extends TypeScraper<PartialInterfaceData> {
  protected complete(base: BaseObjectData): PartialInterfaceData {
    const { constructors, partialImplements, ...own } = base;
    // Dokka writes `implements` before the supertypes of an interface.
    return {
      entityType: 'interface',
      ...own,
      partialExtends: [...own.partialExtends, ...partialImplements],
    };
  }
}

/** Reads the page of an enum. */
export class EnumScraper extends TypeScraper<PartialEnumData> {
  protected readonly fieldScraper: FieldScraper;

  constructor(
    fetcher: Fetcher,
    baseObjectScraper?: BaseObjectScraper,
    fieldScraper = new FieldScraper(),
  ) {
    super(fetcher, baseObjectScraper);
    this.fieldScraper = fieldScraper;
  }

  protected complete(
    base: BaseObjectData,
    { $ }: FetchedPage,
    strategies: QueryStrategyBundle,
  ): PartialEnumData {
    const { typeParameters, sealed, partialExtends, partialPermits, ...own } = base;
    const $tables = strategies.enumStrategy.queryEnumConstantTables($);
    const fields = this.fieldScraper.scrape($, $tables, base.url, strategies.fieldStrategy);
    const constants = [...fields.values()].map(
      (
        { type, constantValue, accessModifier, modifiers, inheritedFrom, ...constant },
        ordinal,
      ) => ({
        ...constant,
        entityType: 'enumConstant' as const,
        ordinal,
      }),
    );
    return { entityType: 'enum', ...own, constants: byId(constants) };
  }
}

/** Reads the page of an annotation interface. */
export class AnnotationScraper extends TypeScraper<PartialAnnotationData> {
  protected readonly annotationElementScraper: AnnotationElementScraper;
  protected override readonly omitMethods = true;

  constructor(
    fetcher: Fetcher,
    baseObjectScraper?: BaseObjectScraper,
    annotationElementScraper = new AnnotationElementScraper(),
  ) {
    super(fetcher, baseObjectScraper);
    this.annotationElementScraper = annotationElementScraper;
  }

  /** The same as the constructor. */
  static create(fetcher: Fetcher, baseObjectScraper: BaseObjectScraper): AnnotationScraper {
    return new AnnotationScraper(fetcher, baseObjectScraper);
  }

  protected complete(
    base: BaseObjectData,
    { $ }: FetchedPage,
    strategies: QueryStrategyBundle,
  ): PartialAnnotationData {
    const {
      typeParameters,
      sealed,
      constructors,
      methods,
      partialExtends,
      partialImplements,
      partialPermits,
      ...own
    } = base;
    const { objectStrategy, annotationStrategy } = strategies;
    const { annotations } = declarationOf($, objectStrategy, base.url);
    const targets = toElementTypes(argumentsOf(annotations, 'Target')) ?? [];
    return {
      entityType: 'annotationInterface',
      ...own,
      elements: this.annotationElementScraper.scrape({
        $object: $,
        objectUrl: base.url,
        annotationStrategy,
      }),
      retention: toRetentionPolicy(argumentsOf(annotations, 'Retention')),
      targets,
      target: targets[0] ?? null,
    };
  }
}
