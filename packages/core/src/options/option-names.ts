import { nearestName } from '../text/nearest-name.js';

/** Every name of an options type, so that the compiler notices one that is left out. */
export type OptionNames<Options> = Record<keyof Options, unknown>;

// A fleet passes the same options a thousand times, and one warning is enough.
const warned = new Set<string>();
const MAX_WARNINGS = 1000;

/**
 * Emits the warning `SKEIN_UNKNOWN_OPTION` for each option that is not known, once in a process.
 * `known` is a list of names, or an object with these keys.
 *
 * @example
 * warnOfUnknownOptions('Charger', { conectors: 4 }, ['evseId', 'connectors']);
 * // Charger has no option "conectors", and ignores it. The nearest is "connectors".
 */
export function warnOfUnknownOptions(
  owner: string,
  options: object | null | undefined,
  known: readonly string[] | object,
): void {
  if (typeof options !== 'object' || options === null) return;
  const names: readonly string[] = Array.isArray(known) ? known : Object.keys(known);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || names.includes(name)) continue;
    const fact = `${owner} has no option ${JSON.stringify(name.slice(0, 100))}, and ignores it.`;
    if (warned.has(fact) || warned.size >= MAX_WARNINGS) continue;
    warned.add(fact);
    const nearest = nearestName(name, names);
    const message = nearest === undefined ? fact : `${fact} The nearest is "${nearest}".`;
    process.emitWarning(message, { code: 'SKEIN_UNKNOWN_OPTION' });
  }
}

/** `MAX_PAGES` as `maxPages`. */
export type CamelCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${Lowercase<Head>}${Capitalize<CamelCase<Tail>>}`
  : Lowercase<Name>;

/** The camelCase twin of an upper-case option: `maxPages` for `MAX_PAGES`. */
export function camelCaseTwin<Name extends string>(name: Name): CamelCase<Name> {
  const twin = name.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return twin as CamelCase<Name>;
}

/**
 * An upper-case option or its camelCase twin, with the name that it was given under. Where both
 * are given the upper-case one wins, as it did before it had a twin.
 */
export function optionOrTwin(options: object, name: string): { name: string; value: unknown } {
  const given = options as Record<string, unknown>;
  const twin = camelCaseTwin(name);
  const chosen = given[name] == null && given[twin] != null ? twin : name;
  return { name: chosen, value: given[chosen] };
}
