import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import type { DeprecationContent } from '../entities/parts.js';

export interface PackageQueryStrategy {
  /** The links to packages and modules, on the overview and on each module's page. */
  queryRootTabs($root: CheerioAPI): Cheerio<Element>;
  queryPackageSignatureText($package: CheerioAPI): string;
  queryPackageDescription($package: CheerioAPI): Cheerio<Element>;
  /** One node for each related package, whose text is its name. */
  queryRelatedPackages($package: CheerioAPI): Cheerio<Element> | null;
  /** The links to the package's types. */
  queryPackageContents($package: CheerioAPI): Cheerio<Element>;
}

export interface ObjectQueryStrategy {
  queryObjectSignature($object: CheerioAPI): Cheerio<Element>;
  queryObjectDescription($object: CheerioAPI): Cheerio<Element>;
  queryObjectDeprecation($object: CheerioAPI): DeprecationContent | null;
  /** The list after `extends`, with its links and type arguments. */
  queryExtensionsWithTypesHtml($object: CheerioAPI): string | null;
  /** The list after `implements`, with its links and type arguments. */
  queryImplementationsWithTypesHtml($object: CheerioAPI): string | null;
  /** The `dt` above the descriptions of the type parameters. */
  queryTypeParametersHeader($object: CheerioAPI): Cheerio<Element>;
}

/** The queries on a member's node and signature also serve for constructors. */
export interface MethodQueryStrategy {
  /** One node for each method. */
  queryMethodTables($object: CheerioAPI): Cheerio<Element>;
  queryMethodPrototypeText($method: Cheerio<Element>): string;
  queryMethodSignature($method: Cheerio<Element>): Cheerio<Element>;
  queryMethodNameText($method: Cheerio<Element>, $signature: Cheerio<Element>): string;
  queryMethodDescription($method: Cheerio<Element>): Cheerio<Element>;
  queryMethodDeprecation($method: Cheerio<Element>): DeprecationContent | null;
  queryMethodModifiersText($signature: Cheerio<Element>): string;
  queryMethodReturnType($signature: Cheerio<Element>): string;
  /** A node whose text is the list of parameters, with or without its brackets. */
  queryMethodParameters(
    $signature: Cheerio<Element>,
    signatureText: string,
  ): Cheerio<Element> | null;
}

/** The queries on a member's node and signature also serve for enum constants. */
export interface FieldQueryStrategy {
  /** One node for each field. */
  queryFieldTables($object: CheerioAPI): Cheerio<Element>;
  queryFieldId($field: Cheerio<Element>): string;
  queryFieldSignature($field: Cheerio<Element>): Cheerio<Element>;
  queryFieldDescription($field: Cheerio<Element>): Cheerio<Element>;
  queryFieldDeprecation($field: Cheerio<Element>): DeprecationContent | null;
  queryFieldModifiersText($signature: Cheerio<Element>): string;
  queryFieldType($signature: Cheerio<Element>, signatureText: string): string;
}

export interface EnumQueryStrategy {
  /** One node for each constant. */
  queryEnumConstantTables($object: CheerioAPI): Cheerio<Element>;
}

export interface AnnotationQueryStrategy {
  /** One node for each element. */
  queryElementTables($object: CheerioAPI): Cheerio<Element>;
  queryElementPrototypeText($element: Cheerio<Element>): string;
  queryElementSignature($element: Cheerio<Element>): Cheerio<Element>;
  queryElementNameText($element: Cheerio<Element>, $signature: Cheerio<Element>): string;
  queryElementDescription($element: Cheerio<Element>): Cheerio<Element>;
  queryElementDeprecation($element: Cheerio<Element>): DeprecationContent | null;
  queryElementModifiersText($signature: Cheerio<Element>): string;
  queryElementReturnType($signature: Cheerio<Element>): string;
}

export interface QueryStrategyBundle {
  packageStrategy: PackageQueryStrategy;
  objectStrategy: ObjectQueryStrategy;
  methodStrategy: MethodQueryStrategy;
  fieldStrategy: FieldQueryStrategy;
  enumStrategy: EnumQueryStrategy;
  annotationStrategy: AnnotationQueryStrategy;
}

export type QueryStrategyBundleFactory = ($root: CheerioAPI) => QueryStrategyBundle;

/** Every query on one object, as version 1 of javadocs-scraper had it. */
export interface QueryStrategy
  extends
    PackageQueryStrategy,
    ObjectQueryStrategy,
    MethodQueryStrategy,
    FieldQueryStrategy,
    EnumQueryStrategy,
    AnnotationQueryStrategy {}
