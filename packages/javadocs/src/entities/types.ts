import type { Collection } from '@discordjs/collection';
import type {
  AnnotationElementData,
  ConstructorData,
  EnumConstantData,
  FieldData,
  MemberData,
  MethodData,
} from './members.js';
import type { ElementType, RetentionPolicy } from './meta-annotations.js';
import type { Modifier } from './modifiers.js';
import type {
  CommonEntityData,
  DocumentedData,
  ExternalEntityData,
  MethodReturnData,
  MethodTypeParameterData,
  ObjectTypeParameterData,
  ParameterData,
  RecordComponentData,
} from './parts.js';

export interface ModuleData extends CommonEntityData<'module'> {
  url: string;
  packages: Collection<string, PackageData>;
}

export interface PackageData extends CommonEntityData<'package'> {
  url: string;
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

// An alias could not refer to itself through `extends`.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ClassData extends ClassLikeData<'class'> {}

export interface RecordData extends ClassLikeData<'record'> {
  components: Collection<string, RecordComponentData>;
}

export interface InterfaceData extends CommonTypeData<'interface'>, Sealable {
  typeParameters: Collection<string, ObjectTypeParameterData>;
  extends: Collection<string, InterfaceData | ExternalEntityData>;
  methods: Collection<string, MethodData<InterfaceData | null>>;
  fields: Collection<string, FieldData<InterfaceData | null>>;
}

export interface EnumData extends CommonTypeData<'enum'> {
  constants: Collection<string, EnumConstantData>;
  implements: Collection<string, InterfaceData | ExternalEntityData>;
  constructors: Collection<string, ConstructorData>;
  methods: Collection<string, MethodData<InterfaceData | null>>;
  fields: Collection<string, FieldData<InterfaceData | null>>;
}

export interface AnnotationData extends CommonTypeData<'annotationInterface'> {
  elements: Collection<string, AnnotationElementData>;
  fields: Collection<string, FieldData<null>>;
  retention: RetentionPolicy | null;
  targets: ElementType[];
  /** The first of `targets`. */
  target: ElementType | null;
}

export type TypeData = ClassData | InterfaceData | EnumData | AnnotationData | RecordData;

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
