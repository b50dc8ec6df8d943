// A field that is marked optional here is always set by `scrape`, `fromJSON` and `link`. It is
// optional so that an entity which a program builds by hand may leave it out.
import type { EntityType } from './entity-type.js';

/** A comment or a part of one, trimmed. */
export interface NodeContent {
  /** Without markup. A line break stands between two blocks. */
  text: string | null;
  /** Its links are relative to the entity's page. */
  html: string | null;
}

/** A deprecation's comment, without its label. */
export interface DeprecationContent extends NodeContent {
  /** Whether `@Deprecated` says that the entity will be removed. */
  forRemoval: boolean;
}

/** A block tag that has no field of its own, such as `@apiNote`, `@author` or a custom one. */
export interface NoteContent extends NodeContent {
  /** As the page shows it, without its colon: `API Note`. */
  label: string;
}

/** What every entity has. */
export interface CommonEntityData<Type extends EntityType> {
  entityType: Type;
  /** The entity's key in every Collection. */
  id: string;
  name: string;
  /** The declaration, as one line. */
  signature: string;
  /** The comment, without its block tags. */
  description: NodeContent | null;
}

/** What the comment of a module, package, type or member says beside its description. */
export interface Remarks {
  /** The description's first sentence, as one line of plain text. */
  summary?: string | null;
  deprecation?: DeprecationContent | null;
  /** The notice that this is a preview API, or relies on one. */
  preview?: NodeContent | null;
  since?: string | null;
  see?: NodeContent[];
  notes?: NoteContent[];
}

/** What types, methods, constructors and fields have in common. */
export interface DocumentedData<Type extends EntityType> extends CommonEntityData<Type>, Remarks {
  /** The page, and for a member its anchor: a URL or a file path. */
  url: string;
  deprecation: DeprecationContent | null;
  since: string | null;
  see: NodeContent[];
}

/** A parameter of a method or constructor. */
export interface ParameterData extends CommonEntityData<'parameter'> {
  /** With any `...` or `[]`, without annotations. */
  type: string;
  annotations: string[];
}

/** A type parameter of a method or constructor. */
export interface MethodTypeParameterData extends CommonEntityData<'methodTypeParameter'> {
  /** The whole bound. */
  extends: string | null;
}

/** A type parameter of a class, record or interface. */
export interface ObjectTypeParameterData extends CommonEntityData<'objectTypeParameter'> {
  /** The whole bound. */
  extends: string | null;
}

/** A return type, and what `@return` says. */
export interface MethodReturnData {
  entityType: 'methodReturn';
  type: string;
  description: NodeContent | null;
}

/** An exception, and what `@throws` says. */
export interface ThrowsData {
  type: string;
  description: NodeContent | null;
}

/** A component of a record. */
export interface RecordComponentData {
  name: string;
  type: string;
  description: NodeContent | null;
}

/** A type that the site names but does not document. */
export interface ExternalEntityData extends CommonEntityData<'externalObject'> {
  qualifiedName: string;
  /** The link, which is never fetched; empty where there is none. */
  url: string;
}

/** A page that could not be read, or only in part. */
export interface Problem {
  url: string;
  message: string;
}
