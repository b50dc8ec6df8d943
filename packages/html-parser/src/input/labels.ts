/** Encodings that could smuggle markup past a filter. The standard decodes them to one U+FFFD. */
const REPLACEMENT_LABEL = /^(?:csiso2022kr|hz-gb-2312|iso-2022-(?:cn|cn-ext|kr)|replacement)$/;

/** Node.js makes a whole converter to answer. The standard has some 200 labels. */
const knownLabels = new Map<string, string>();

/** The standard's name of the encoding with this label, if there is one. */
export function encodingOf(label: string | undefined): string | undefined {
  const name = label?.trim().toLowerCase();
  if (!name) return undefined;
  if (name === 'utf-8' || name === 'x-user-defined' || name === 'iso-8859-16') return name;
  if (REPLACEMENT_LABEL.test(name)) return 'replacement';
  try {
    if (!knownLabels.has(name)) knownLabels.set(name, new TextDecoder(name).encoding);
    return knownLabels.get(name);
  } catch {
    return undefined;
  }
}
