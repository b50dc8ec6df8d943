import { Collection } from '@discordjs/collection';
import type { CheerioAPI } from 'cheerio/slim';
import { fileNameOf } from '../address.js';
import { lineOf } from '../dom/linked-text.js';
import { onceFor } from '../dom/page.js';
import { innerContent, select } from '../dom/selection.js';
import type { DocumentedData, ObjectTypeParameterData } from '../entities/parts.js';
import type { ConstructorData, FieldData, MethodData, TypeKind } from '../entities/types.js';
import { badPage } from '../errors.js';
import type { Fetcher } from '../fetchers/fetcher.js';
import {
  parseMemberDeclaration,
  parseTypeDeclaration,
  type TypeDeclaration,
} from '../java/declarations.js';
import { qualify } from '../java/type-names.js';
import type { PartialPackageData, TypeReference } from '../partials/types.js';
import { isDokka } from '../strategies/generators.js';
import { notesUnder } from '../strategies/notes.js';
import { Tags } from '../strategies/tags.js';
import { typeCommentOf, typeSignatureOf } from '../strategies/type-markup.js';
import type { ObjectQueryStrategy, QueryStrategyBundle } from '../strategies/types.js';
import { detached } from '../text-formatter.js';
import { FieldScraper } from './field-scraper.js';
import { InheritanceScraper } from './inheritance-scraper.js';
import { MethodScraper } from './method-scraper.js';
import { supertypesOn } from './supertypes.js';
import { toTypeParameters } from './type-parameters.js';

/** What the page of any kind of type can tell. */
export interface BaseObjectData extends Omit<DocumentedData<TypeKind>, 'entityType'> {
  qualifiedName: string;
  partialPackage: PartialPackageData;
  partialExtends: TypeReference[];
  partialImplements: TypeReference[];
  partialPermits: TypeReference[];
  supertypes?: string[];
  sealed: boolean;
  typeParameters: Collection<string, ObjectTypeParameterData>;
  constructors: Collection<string, ConstructorData>;
  methods: Collection<string, MethodData<null>>;
  fields: Collection<string, FieldData<null>>;
}

/** The scrapers of a type's parts. Each has a default. */
export interface BaseObjectScraperParts {
  /** Not used, since `scrape` is handed its page. */
  fetcher?: Fetcher;
  methodScraper?: MethodScraper;
  fieldScraper?: FieldScraper;
  inheritanceScraper?: InheritanceScraper;
}

function readDeclaration(
  $: CheerioAPI,
  strategy: ObjectQueryStrategy,
  url: string,
): TypeDeclaration {
  const declaration =
    parseTypeDeclaration(lineOf(strategy.queryObjectSignature($))) ??
    parseTypeDeclaration(lineOf(select(typeSignatureOf($))));
  if (declaration) return declaration;
  throw badPage(url, 'a type: it has no signature');
}

/** A type's declaration. Where a strategy's signature is not one, the page's own tells the kind. */
export function declarationOf(
  $: CheerioAPI,
  strategy: ObjectQueryStrategy,
  url: string,
): TypeDeclaration {
  return onceFor($, strategy, () => readDeclaration($, strategy, url));
}

/** A host may redirect `Map.Entry.html` to `map.entry`, so the page has the say in the spelling. */
function typeNameOf(url: string, declaredName: string): string {
  const name = fileNameOf(url).replace(/\.html$/, '');
  return detached(name.toLowerCase() === declaredName.toLowerCase() ? declaredName : name);
}

function markPackagePrivate({ constructors, methods, fields }: BaseObjectData): void {
  for (const members of [constructors, methods, fields]) {
    for (const member of members.values()) {
      if (member.accessModifier !== 'public' || member.signature.startsWith('public ')) continue;
      const { modifiers } = parseMemberDeclaration(member.signature);
      if (!modifiers.includes('public')) member.accessModifier = 'package-private';
    }
  }
}

/** Reads what the pages of all kinds of type have in common. */
export class BaseObjectScraper {
  protected readonly methodScraper: MethodScraper;
  protected readonly fieldScraper: FieldScraper;
  protected readonly inheritanceScraper: InheritanceScraper;

  constructor(parts: BaseObjectScraperParts = {}) {
    this.methodScraper = parts.methodScraper ?? new MethodScraper();
    this.fieldScraper = parts.fieldScraper ?? new FieldScraper();
    this.inheritanceScraper = parts.inheritanceScraper ?? new InheritanceScraper();
  }

  /** Reads a type's signature, comment, supertypes and members. */
  scrape(options: {
    $: CheerioAPI;
    fullUrl: string;
    packageData: PartialPackageData;
    strategyBundle: QueryStrategyBundle;
    omitMethods?: boolean;
  }): BaseObjectData {
    const { $, fullUrl: url, packageData, omitMethods } = options;
    const { objectStrategy, methodStrategy, fieldStrategy } = options.strategyBundle;
    const declaration = declarationOf($, objectStrategy, url);
    const { kind, modifiers, typeParameters } = declaration;
    const name = typeNameOf(url, declaration.name);
    const qualifiedName = qualify(packageData.name, name);
    const description = innerContent(objectStrategy.queryObjectDescription($));
    const header = typeParameters ? objectStrategy.queryTypeParametersHeader($)[0] : undefined;
    const described = notesUnder(header).map((note) => ({
      ...note,
      label: 'typeParameters' as const,
    }));
    const sealed = modifiers.split(' ').includes('sealed');
    const hasConstructors = !omitMethods && kind !== 'interface';
    const base: BaseObjectData = {
      id: qualifiedName,
      name,
      qualifiedName,
      signature: lineOf(objectStrategy.queryObjectSignature($)),
      description,
      url,
      deprecation: objectStrategy.queryObjectDeprecation($),
      ...new Tags(typeCommentOf($)).remarks(description),
      supertypes: supertypesOn($, { url, packageName: packageData.name }, qualifiedName),
      sealed,
      typeParameters: toTypeParameters(
        'objectTypeParameter',
        typeParameters,
        new Tags({ lists: [] }, { notes: described }),
      ),
      partialPackage: packageData,
      partialExtends: this.inheritanceScraper.scrapeExtensions(
        $,
        objectStrategy,
        url,
        packageData.name,
      ),
      partialImplements: this.inheritanceScraper.scrapeImplementations(
        $,
        objectStrategy,
        url,
        packageData.name,
      ),
      partialPermits: sealed ? this.inheritanceScraper.scrapePermits($, objectStrategy, url) : [],
      constructors: hasConstructors
        ? this.methodScraper.scrapeConstructors($, url, methodStrategy)
        : new Collection(),
      methods: omitMethods ? new Collection() : this.methodScraper.scrape($, url, methodStrategy),
      fields: this.fieldScraper.scrape($, fieldStrategy.queryFieldTables($), url, fieldStrategy),
    };
    // Members of interfaces are public unless they say otherwise, and Dokka never writes `public`.
    if (kind !== 'interface' && kind !== 'annotationInterface' && !isDokka($))
      markPackagePrivate(base);
    return base;
  }
}
