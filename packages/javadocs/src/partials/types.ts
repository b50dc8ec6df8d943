// A partial is an entity as one page tells it: it names other entities but holds none.
import type { ExternalEntityData } from '../entities/parts.js';
import type {
  AnnotationData,
  ClassData,
  EnumData,
  InterfaceData,
  ModuleData,
  PackageData,
  RecordData,
} from '../entities/types.js';

/** The qualified name of a type that the site documents, or else the link to it. */
export type TypeReference = string | ExternalEntityData;

export interface PartialModuleData extends Omit<ModuleData, 'packages'> {
  partialPackages: string[];
}

export interface PartialPackageData extends PackageData {
  partialRelatedPackages: string[];
  /** The qualified names of its types, in the page's order. */
  partialTypes?: string[];
}

type Links = 'package' | 'extends' | 'implements' | 'permits';

export interface PartialClassLinks {
  partialPackage: PartialPackageData;
  partialExtends: TypeReference | null;
  partialImplements: TypeReference[];
  partialPermits: TypeReference[];
}

export interface PartialClassData extends Omit<ClassData, Links>, PartialClassLinks {}

export interface PartialRecordData extends Omit<RecordData, Links>, PartialClassLinks {}

export interface PartialInterfaceData extends Omit<InterfaceData, Links> {
  partialPackage: PartialPackageData;
  partialExtends: TypeReference[];
  partialPermits: TypeReference[];
}

export interface PartialEnumData extends Omit<EnumData, Links> {
  partialPackage: PartialPackageData;
  partialImplements: TypeReference[];
}

export interface PartialAnnotationData extends Omit<AnnotationData, Links> {
  partialPackage: PartialPackageData;
}

export type PartialTypeData =
  | PartialClassData
  | PartialRecordData
  | PartialInterfaceData
  | PartialEnumData
  | PartialAnnotationData;
