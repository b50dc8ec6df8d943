import type { EntityType } from './entity-type.js';

/** A comment or a part of one, trimmed. Links in `html` are relative to the entity's page. */
export interface NodeContent {
  text: string | null;
  html: string | null;
}

/** A deprecation's comment, without its label. */
export interface DeprecationContent extends NodeContent {
  forRemoval: boolean;
}

export interface CommonEntityData<Type extends EntityType> {
  entityType: Type;
  /** The entity's key in every Collection. */
  id: string;
  name: string;
  signature: string;
  description: NodeContent | null;
}

/** What types, methods, constructors and fields have in common. */
export interface DocumentedData<Type extends EntityType> extends CommonEntityData<Type> {
  url: string;
  deprecation: DeprecationContent | null;
  since: string | null;
  see: NodeContent[];
}

export interface ParameterData extends CommonEntityData<'parameter'> {
  /** With any `...` or `[]`, without annotations. */
  type: string;
  annotations: string[];
}

export interface MethodTypeParameterData extends CommonEntityData<'methodTypeParameter'> {
  /** The whole bound. */
  extends: string | null;
}

export interface ObjectTypeParameterData extends CommonEntityData<'objectTypeParameter'> {
  /** The whole bound. */
  extends: string | null;
}

export interface MethodReturnData {
  entityType: 'methodReturn';
  type: string;
  description: NodeContent | null;
}

export interface ThrowsData {
  type: string;
  description: NodeContent | null;
}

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

/** A page that could not be read. */
export interface Problem {
  url: string;
  message: string;
}
