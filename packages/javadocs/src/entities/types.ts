// Modules, packages, types and members. They link to each other, and so share a file.
import type { Collection } from '@discordjs/collection';
import type { ElementType, RetentionPolicy } from './meta-annotations.js';
import type { AccessModifier, Modifier } from './modifiers.js';
import type {
  CommonEntityData,
  DeprecationContent,
  DocumentedData,
  ExternalEntityData,
  MethodReturnData,
  MethodTypeParameterData,
  ObjectTypeParameterData,
  ParameterData,
  RecordComponentData,
  Remarks,
  ThrowsData,
} from './parts.js';

/** A module, with the packages that it exports. */
export interface ModuleData extends CommonEntityData<'module'>, Remarks {
  url: string;
  packages: Collection<string, PackageData>;
}

/** A package, with its types by kind. */
export interface PackageData extends CommonEntityData<'package'>, Remarks {
  url: string;
  /** The module that holds it, if any. */
  module?: ModuleData | null;
  /** The last segment of the name. */
  subpackageName: string;
  relatedPackages: Collection<string, PackageData>;
  classes: Collection<string, ClassData>;
  interfaces: Collection<string, InterfaceData>;
  enums: Collection<string, EnumData>;
  annotations: Collection<string, AnnotationData>;
  records: Collection<string, RecordData>;
}

export type TypeKind = 'class' | 'interface' | 'enum' | 'annotationInterface' | 'record';

export interface CommonTypeData<Kind extends TypeKind> extends DocumentedData<Kind> {
  /** Such as `java.util.Map.Entry`, whose `name` is `Map.Entry`. */
  qualifiedName: string;
  package: PackageData;
  /** Every supertype that the page names, direct ones first: `java.util.List<java.lang.String>`. */
  supertypes?: string[];
}

export interface Sealable {
  sealed: boolean;
  /** The permitted subtypes that the signature shows. */
  permits: Collection<string, TypeData | ExternalEntityData>;
}

export interface ClassLikeData<Kind extends 'class' | 'record'>
  extends CommonTypeData<Kind>, Sealable {
  modifiers: Modifier[];
  typeParameters: Collection<string, ObjectTypeParameterData>;
  extends: ClassData | ExternalEntityData | null;
  implements: Collection<string, InterfaceData | ExternalEntityData>;
  constructors: Collection<string, ConstructorData>;
  methods: Collection<string, MethodData<ClassData | InterfaceData | null>>;
  fields: Collection<string, FieldData<ClassData | InterfaceData | null>>;
}

/** A class or an exception. (An alias could not refer to itself through `extends`.) */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ClassData extends ClassLikeData<'class'> {}

/** A record. */
export interface RecordData extends ClassLikeData<'record'> {
  components: Collection<string, RecordComponentData>;
}

/** An interface. */
export interface InterfaceData extends CommonTypeData<'interface'>, Sealable {
  typeParameters: Collection<string, ObjectTypeParameterData>;
  extends: Collection<string, InterfaceData | ExternalEntityData>;
  methods: Collection<string, MethodData<InterfaceData | null>>;
  fields: Collection<string, FieldData<InterfaceData | null>>;
}

/** An enum. */
export interface EnumData extends CommonTypeData<'enum'> {
  constants: Collection<string, EnumConstantData>;
  implements: Collection<string, InterfaceData | ExternalEntityData>;
  constructors: Collection<string, ConstructorData>;
  methods: Collection<string, MethodData<ClassData | InterfaceData | null>>;
  fields: Collection<string, FieldData<InterfaceData | null>>;
}

/** An annotation interface. */
export interface AnnotationData extends CommonTypeData<'annotationInterface'> {
  elements: Collection<string, AnnotationElementData>;
  fields: Collection<string, FieldData<null>>;
  retention: RetentionPolicy | null;
  targets: ElementType[];
  /** The first of `targets`. */
  target: ElementType | null;
}

/** A type of any kind. */
export type TypeData = ClassData | InterfaceData | EnumData | AnnotationData | RecordData;

export interface Owned {
  /** The type that declares this member. It is not enumerable, so that a member can be printed. */
  readonly owner?: TypeData;
}

/** What methods and constructors have in common. */
export interface ExecutableData<Type extends 'method' | 'constructor'>
  extends DocumentedData<Type>, Owned {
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

/** A constructor. Its key starts with `<init>`. */
export type ConstructorData = ExecutableData<'constructor'>;

/** A method that a type declares or inherits. */
export interface MethodData<Supertype = unknown> extends ExecutableData<'method'> {
  returns: MethodReturnData;
  /** The direct supertype through which this method, or the one that it overrides, came. */
  inheritedFrom: Supertype;
}

/** A field that a type declares or inherits. */
export interface FieldData<Supertype = unknown> extends DocumentedData<'field'>, Owned {
  type: string;
  /** The value of a compile-time constant, as Java writes it: `100`, `"any"`. */
  constantValue?: string | null;
  accessModifier: AccessModifier;
  modifiers: Modifier[];
  /** The direct supertype through which this field, or the one that it hides, came. */
  inheritedFrom: Supertype;
}

/** A constant of an enum. */
export interface EnumConstantData extends CommonEntityData<'enumConstant'>, Remarks, Owned {
  url: string;
  deprecation: DeprecationContent | null;
  /** The place on the page, from 0. */
  ordinal: number;
}

/** An element of an annotation interface. */
export interface AnnotationElementData
  extends CommonEntityData<'annotationElement'>, Remarks, Owned {
  url: string;
  returns: MethodReturnData;
  modifiers: Modifier[];
  annotations: string[];
  deprecation: DeprecationContent | null;
  /** As the page writes it, with any quotes. */
  defaultValue: string | null;
}

/** A member of any kind. */
export type MemberData =
  MethodData | ConstructorData | FieldData | EnumConstantData | AnnotationElementData;

/** Anything that `toMarkdown` can write. */
export type EntityData =
  | ModuleData
  | PackageData
  | TypeData
  | MemberData
  | ParameterData
  | MethodTypeParameterData
  | ObjectTypeParameterData
  | MethodReturnData
  | ExternalEntityData;
