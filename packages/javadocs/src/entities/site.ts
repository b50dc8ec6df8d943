import type { Collection } from '@discordjs/collection';
import type { Problem } from './parts.js';
import type {
  AnnotationData,
  ClassData,
  EnumData,
  InterfaceData,
  ModuleData,
  PackageData,
  RecordData,
  TypeData,
} from './types.js';

/** Everything that a site documents, linked. */
export interface SiteData {
  modules: Collection<string, ModuleData>;
  packages: Collection<string, PackageData>;
  classes: Collection<string, ClassData>;
  interfaces: Collection<string, InterfaceData>;
  enums: Collection<string, EnumData>;
  annotations: Collection<string, AnnotationData>;
  records: Collection<string, RecordData>;
  problems: Problem[];
}

export function findType(site: SiteData, name: string): TypeData | undefined {
  const { classes, interfaces, enums, annotations, records } = site;
  return (
    classes.get(name) ??
    interfaces.get(name) ??
    enums.get(name) ??
    annotations.get(name) ??
    records.get(name)
  );
}
