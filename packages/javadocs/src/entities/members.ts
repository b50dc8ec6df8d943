import type { Collection } from '@discordjs/collection';
import type { AccessModifier, Modifier } from './modifiers.js';
import type {
  CommonEntityData,
  DeprecationContent,
  DocumentedData,
  MethodReturnData,
  MethodTypeParameterData,
  ParameterData,
  ThrowsData,
} from './parts.js';

export interface ExecutableData<
  Type extends 'method' | 'constructor',
> extends DocumentedData<Type> {
  /** The key, such as `put(K,java.lang.String[])` or `<init>(int)`. */
  prototype: string;
  accessModifier: AccessModifier;
  modifiers: Modifier[];
  /** Whole annotations, each with its `@` and arguments. */
  annotations: string[];
  typeParameters: Collection<string, MethodTypeParameterData>;
  parameters: Collection<string, ParameterData>;
  throws: ThrowsData[];
}

export type ConstructorData = ExecutableData<'constructor'>;

export interface MethodData<Supertype = unknown> extends ExecutableData<'method'> {
  returns: MethodReturnData;
  /** The direct supertype through which this method, or the one that it overrides, came. */
  inheritedFrom: Supertype;
}

export interface FieldData<Supertype = unknown> extends DocumentedData<'field'> {
  type: string;
  accessModifier: AccessModifier;
  modifiers: Modifier[];
  /** The direct supertype through which this field, or the one that it hides, came. */
  inheritedFrom: Supertype;
}

export interface EnumConstantData extends CommonEntityData<'enumConstant'> {
  url: string;
  deprecation: DeprecationContent | null;
  /** The place on the page, from 0. */
  ordinal: number;
}

export interface AnnotationElementData extends CommonEntityData<'annotationElement'> {
  url: string;
  returns: MethodReturnData;
  modifiers: Modifier[];
  annotations: string[];
  deprecation: DeprecationContent | null;
  /** As the page writes it, with any quotes. */
  defaultValue: string | null;
}

export type MemberData =
  MethodData | ConstructorData | FieldData | EnumConstantData | AnnotationElementData;
