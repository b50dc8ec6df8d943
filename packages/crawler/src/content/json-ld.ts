// JSON-LD as sites write it, and the things that it describes.

export type Thing = Record<string, unknown>;

const isThing = (value: unknown): value is Thing =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

/** Deeper values could not be written as JSON again. */
const MAX_DEPTH = 200;

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > MAX_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

/** A comma before a closing bracket. Strings are matched too, so as to pass over them. */
const lastComma = /("[^"\\]*(?:\\.[^"\\]*)*"?)|,(?= *[\]}])/g;

function parseLoosely(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return JSON.parse(json.replace(lastComma, '$1'));
  }
}

/** The objects in one script. Sites wrap it in comments and leave line breaks in its strings. */
export function parseJsonLd(script: string): Thing[] {
  const json = script.replace(/(?:\/\/|\/\*)? ?<!\[CDATA\[(?: ?\*\/)?/, '');
  const end = Math.max(json.lastIndexOf('}'), json.replace(/\]\]>/g, '   ').lastIndexOf(']'));
  try {
    const value = parseLoosely(json.slice(json.search(/[[{]/), end + 1).replace(/[\t\n\r]/g, ' '));
    return isTooDeep(value) ? [] : listOf(value).filter(isThing);
  } catch {
    return [];
  }
}

function hasType(thing: Thing, type: RegExp): boolean {
  return listOf(thing['@type']).some((name) => typeof name === 'string' && type.test(name));
}

/** The things that a page's JSON-LD describes, out of their `@graph`s, with references followed. */
export class Graph {
  readonly things: Thing[];
  readonly #byId = new Map<unknown, Thing>();

  constructor(jsonLd: readonly Thing[]) {
    this.things = jsonLd
      .flatMap((thing) => [thing, ...listOf(thing['@graph'])].filter(isThing))
      .flatMap((thing) => [thing, thing.mainEntity].filter(isThing));
    for (const thing of this.things) {
      if (thing['@id'] && Object.keys(thing).length > 2) this.#byId.set(thing['@id'], thing);
    }
  }

  find(type: RegExp): Thing | undefined {
    return this.things.find((thing) => hasType(thing, type));
  }

  /** The names of the people or bodies in a property. */
  names(thing: Thing | undefined, property: string): string[] {
    return listOf(thing?.[property]).flatMap((value) => {
      const whole = this.texts({ value }, 'value', 'name');
      if (whole.length > 0 || !isThing(value)) return whole;
      const parts = [...this.texts(value, 'givenName'), ...this.texts(value, 'familyName')];
      return parts.length > 0 ? parts.join(' ') : this.texts(value, 'name');
    });
  }

  /** The texts in a property: each value itself, or `key` of the thing that it is or refers to. */
  texts(thing: Thing | undefined, property: string, key = '@value'): string[] {
    return listOf(thing?.[property]).flatMap((value) => {
      const target = this.#byId.get(isThing(value) ? value['@id'] : value);
      const text = (isThing(value) ? value[key] : undefined) ?? target?.[key] ?? value;
      return typeof text === 'string' && text.trim() ? [text] : [];
    });
  }
}
