export { type EntityType, EntityTypeEnum, toEntityType } from './entities/entity-type.js';
export {
  type ElementType,
  ElementTypeEnum,
  type RetentionPolicy,
  RetentionPolicyEnum,
  toElementTypes,
  toRetentionPolicy,
} from './entities/meta-annotations.js';
export {
  type AccessModifier,
  AccessModifierEnum,
  findAccessModifier,
  findModifiers,
  isAccessModifier,
  isModifier,
  type Modifier,
  ModifierEnum,
} from './entities/modifiers.js';
export type {
  CommonEntityData,
  DeprecationContent,
  ExternalEntityData,
  MethodReturnData,
  MethodTypeParameterData,
  NodeContent,
  NoteContent,
  ObjectTypeParameterData,
  ParameterData,
  Problem,
  RecordComponentData,
  Remarks,
  ThrowsData,
} from './entities/parts.js';
export type {
  AnnotationData,
  AnnotationElementData,
  ClassData,
  ConstructorData,
  EntityData,
  EnumConstantData,
  EnumData,
  FieldData,
  InterfaceData,
  MemberData,
  MethodData,
  ModuleData,
  PackageData,
  RecordData,
  TypeData,
} from './entities/types.js';
export { JavadocsError, type JavadocsErrorCode } from './errors.js';
export { ArchiveFetcher } from './fetchers/archive-fetcher.js';
export type { HttpOptions } from './fetchers/downloader.js';
export type { FetchedPage, Fetcher, FetchOptions } from './fetchers/fetcher.js';
export { FileFetcher } from './fetchers/file-fetcher.js';
export { OnlineFetcher } from './fetchers/online-fetcher.js';
export { Javadocs } from './javadocs.js';
export type { SavedJavadocs } from './json/format.js';
export { type MarkdownOptions, toMarkdown } from './markdown/to-markdown.js';
export type { MavenOptions, MavenRepository } from './maven/options.js';
export type { Progress } from './partials/page-reader.js';
export { ScrapeCache } from './partials/scrape-cache.js';
export type {
  PartialAnnotationData,
  PartialClassData,
  PartialEnumData,
  PartialInterfaceData,
  PartialModuleData,
  PartialPackageData,
  PartialRecordData,
  TypeReference,
} from './partials/types.js';
export { ModulePatcher, PackagePatcher } from './patchers/package-patcher.js';
export {
  AnnotationPatcher,
  ClassPatcher,
  EnumPatcher,
  InterfacePatcher,
  RecordPatcher,
} from './patchers/type-patchers.js';
export {
  type ScrapeOptions,
  Scraper,
  type ScraperEvents,
  type ScraperOptions,
  type ScraperParts,
} from './scraper.js';
export { AnnotationElementScraper } from './scrapers/annotation-element-scraper.js';
export { type BaseObjectData, BaseObjectScraper } from './scrapers/base-object-scraper.js';
export { FieldScraper } from './scrapers/field-scraper.js';
export { InheritanceScraper } from './scrapers/inheritance-scraper.js';
export { MethodScraper } from './scrapers/method-scraper.js';
export { PackageScraper } from './scrapers/package-scraper.js';
export { RootScraper } from './scrapers/root-scraper.js';
export {
  AnnotationScraper,
  ClassScraper,
  EnumScraper,
  InterfaceScraper,
  RecordScraper,
} from './scrapers/type-scrapers.js';
export type { SearchResult } from './search/results.js';
export type { SearchOptions } from './search/search.js';
export {
  LegacyAnnotationQueryStrategy,
  ModernAnnotationQueryStrategy,
} from './strategies/annotation-strategy.js';
export { defaultQueryStrategyBundleFactory } from './strategies/bundle.js';
export { LegacyEnumQueryStrategy, ModernEnumQueryStrategy } from './strategies/enum-strategy.js';
export { LegacyFieldQueryStrategy, ModernFieldQueryStrategy } from './strategies/field-strategy.js';
export {
  LegacyQueryStrategy,
  ModernQueryStrategy,
  QueryStrategyFactory,
} from './strategies/flat-strategy.js';
export {
  LegacyMethodQueryStrategy,
  ModernMethodQueryStrategy,
} from './strategies/method-strategy.js';
export {
  LegacyObjectQueryStrategy,
  ModernObjectQueryStrategy,
} from './strategies/object-strategy.js';
export {
  LegacyPackageQueryStrategy,
  ModernPackageQueryStrategy,
} from './strategies/package-strategy.js';
export type {
  AnnotationQueryStrategy,
  EnumQueryStrategy,
  FieldQueryStrategy,
  MethodQueryStrategy,
  ObjectQueryStrategy,
  PackageQueryStrategy,
  QueryStrategy,
  QueryStrategyBundle,
  QueryStrategyBundleFactory,
} from './strategies/types.js';
export { TextFormatter } from './text-formatter.js';
