import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import type { DeprecationContent } from '../entities/parts.js';

/** The queries on the overview, and on the pages of modules and packages. */
export interface PackageQueryStrategy {
  /** The links to packages and modules, on the overview and on each module's page. */
  queryRootTabs($root: CheerioAPI): Cheerio<Element>;
  /** The declaration, as one line. */
  queryPackageSignatureText($package: CheerioAPI): string;
  /** The node whose content is the description. */
  queryPackageDescription($package: CheerioAPI): Cheerio<Element>;
  /** One node for each related package, whose text is its name. */
  queryRelatedPackages($package: CheerioAPI): Cheerio<Element> | null;
  /** The links to the package's types. */
  queryPackageContents($package: CheerioAPI): Cheerio<Element>;
}

/** The queries on a type's own signature and comment. */
export interface ObjectQueryStrategy {
  /** The node that holds the declaration. */
  queryObjectSignature($object: CheerioAPI): Cheerio<Element>;
  /** The node whose content is the description. */
  queryObjectDescription($object: CheerioAPI): Cheerio<Element>;
  /** The deprecation, or null. */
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
  /** The member's key, such as `put(K,int[])`. */
  queryMethodPrototypeText($method: Cheerio<Element>): string;
  /** The node that holds the declaration. */
  queryMethodSignature($method: Cheerio<Element>): Cheerio<Element>;
  /** The member's name. */
  queryMethodNameText($method: Cheerio<Element>, $signature: Cheerio<Element>): string;
  /** The node whose content is the description. */
  queryMethodDescription($method: Cheerio<Element>): Cheerio<Element>;
  /** The deprecation, or null. */
  queryMethodDeprecation($method: Cheerio<Element>): DeprecationContent | null;
  /** The modifiers, with spaces between them. */
  queryMethodModifiersText($signature: Cheerio<Element>): string;
  /** The return type, as the page writes it. */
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
  /** The field's name, which is its key. */
  queryFieldId($field: Cheerio<Element>): string;
  /** The node that holds the declaration. */
  queryFieldSignature($field: Cheerio<Element>): Cheerio<Element>;
  /** The node whose content is the description. */
  queryFieldDescription($field: Cheerio<Element>): Cheerio<Element>;
  /** The deprecation, or null. */
  queryFieldDeprecation($field: Cheerio<Element>): DeprecationContent | null;
  /** The modifiers, with spaces between them. */
  queryFieldModifiersText($signature: Cheerio<Element>): string;
  /** The field's type, as the page writes it. */
  queryFieldType($signature: Cheerio<Element>, signatureText: string): string;
}

/** The queries on an enum's page. */
export interface EnumQueryStrategy {
  /** One node for each constant. */
  queryEnumConstantTables($object: CheerioAPI): Cheerio<Element>;
}

/** The queries on the elements of an annotation interface. */
export interface AnnotationQueryStrategy {
  /** One node for each element. */
  queryElementTables($object: CheerioAPI): Cheerio<Element>;
  /** The member's key, such as `put(K,int[])`. */
  queryElementPrototypeText($element: Cheerio<Element>): string;
  /** The node that holds the declaration. */
  queryElementSignature($element: Cheerio<Element>): Cheerio<Element>;
  /** The member's name. */
  queryElementNameText($element: Cheerio<Element>, $signature: Cheerio<Element>): string;
  /** The node whose content is the description. */
  queryElementDescription($element: Cheerio<Element>): Cheerio<Element>;
  /** The deprecation, or null. */
  queryElementDeprecation($element: Cheerio<Element>): DeprecationContent | null;
  /** The modifiers, with spaces between them. */
  queryElementModifiersText($signature: Cheerio<Element>): string;
  /** The return type, as the page writes it. */
  queryElementReturnType($signature: Cheerio<Element>): string;
}

/** One strategy for each part of a site. */
export interface QueryStrategyBundle {
  packageStrategy: PackageQueryStrategy;
  objectStrategy: ObjectQueryStrategy;
  methodStrategy: MethodQueryStrategy;
  fieldStrategy: FieldQueryStrategy;
  enumStrategy: EnumQueryStrategy;
  annotationStrategy: AnnotationQueryStrategy;
}

/** Chooses the strategies for a site, from its root page. */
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
