/** The values of `entityType`. */
export const EntityTypeEnum = {
  ExternalObject: 'externalObject',
  Module: 'module',
  Package: 'package',
  Class: 'class',
  Interface: 'interface',
  Enum: 'enum',
  EnumConstant: 'enumConstant',
  Annotation: 'annotationInterface',
  AnnotationElement: 'annotationElement',
  Record: 'record',
  Field: 'field',
  Constructor: 'constructor',
  Method: 'method',
  MethodReturn: 'methodReturn',
  Parameter: 'parameter',
  MethodTypeParameter: 'methodTypeParameter',
  ObjectTypeParameter: 'objectTypeParameter',
} as const;

export type EntityType = (typeof EntityTypeEnum)[keyof typeof EntityTypeEnum];

/** The entity type of this name, or null. */
export function toEntityType(name: string): EntityType | null {
  return Object.values(EntityTypeEnum).find((type) => type === name) ?? null;
}
