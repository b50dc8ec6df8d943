/** The values of `@Target`. */
export const ElementTypeEnum = {
  AnnotationType: 'ANNOTATION_TYPE',
  Constructor: 'CONSTRUCTOR',
  Field: 'FIELD',
  LocalVariable: 'LOCAL_VARIABLE',
  Method: 'METHOD',
  Module: 'MODULE',
  Package: 'PACKAGE',
  Parameter: 'PARAMETER',
  RecordComponent: 'RECORD_COMPONENT',
  Type: 'TYPE',
  TypeParameter: 'TYPE_PARAMETER',
  TypeUse: 'TYPE_USE',
  None: '',
} as const;

/** The values of `@Retention`. */
export const RetentionPolicyEnum = {
  Class: 'CLASS',
  Source: 'SOURCE',
  Runtime: 'RUNTIME',
} as const;

export type ElementType = (typeof ElementTypeEnum)[keyof typeof ElementTypeEnum];
export type RetentionPolicy = (typeof RetentionPolicyEnum)[keyof typeof RetentionPolicyEnum];

function constantsIn<Constant extends string>(text: string, known: Constant[]): Constant[] {
  const words = text.match(/\w+/g) ?? [];
  return words.flatMap((word) => known.find((constant) => constant === word) ?? []);
}

/** The element types in a text such as `{TYPE,METHOD}`; `None` for `{}`; null for what is not text. */
export function toElementTypes(value: unknown): ElementType[] | null {
  if (typeof value !== 'string') return null;
  if (/\{\s*\}/.test(value)) return [ElementTypeEnum.None];
  return constantsIn(value, Object.values(ElementTypeEnum));
}

/** The policy in a text such as `value=RUNTIME`, or null. */
export function toRetentionPolicy(value: unknown): RetentionPolicy | null {
  if (typeof value !== 'string') return null;
  return constantsIn(value, Object.values(RetentionPolicyEnum))[0] ?? null;
}
