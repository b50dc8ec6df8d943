/** The values of `modifiers`. */
export const ModifierEnum = {
  Abstract: 'abstract',
  Static: 'static',
  Final: 'final',
  Transient: 'transient',
  Volatile: 'volatile',
  Synchronized: 'synchronized',
  Default: 'default',
} as const;

/** The values of `accessModifier`. */
export const AccessModifierEnum = {
  Public: 'public',
  Protected: 'protected',
  Private: 'private',
  PackagePrivate: 'package-private',
} as const;

export type Modifier = (typeof ModifierEnum)[keyof typeof ModifierEnum];
export type AccessModifier = (typeof AccessModifierEnum)[keyof typeof AccessModifierEnum];

const modifiers = new Set<unknown>(Object.values(ModifierEnum));
const accessModifiers = new Set<unknown>(Object.values(AccessModifierEnum));

function wordsOf(value: unknown): string[] {
  return typeof value === 'string' ? value.split(/\s+/) : [];
}

/** Whether a value is one of `ModifierEnum`. */
export function isModifier(value: unknown): value is Modifier {
  return modifiers.has(value);
}

/** Whether a value is one of `AccessModifierEnum`. */
export function isAccessModifier(value: unknown): value is AccessModifier {
  return accessModifiers.has(value);
}

/** The modifiers among the words of a text, in their order. */
export function findModifiers(value: unknown): Modifier[] {
  return wordsOf(value).filter(isModifier);
}

/** The access modifier among the words of a text; `public` where there is none. */
export function findAccessModifier(value: unknown): AccessModifier {
  return wordsOf(value).find(isAccessModifier) ?? AccessModifierEnum.Public;
}
