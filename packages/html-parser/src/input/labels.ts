/** Encodings that could smuggle markup past a filter. The standard decodes them to one U+FFFD. */
const REPLACEMENT_LABEL = /^(?:csiso2022kr|hz-gb-2312|iso-2022-(?:cn|cn-ext|kr)|replacement)$/;

/** The standard's name of the encoding with this label, if there is one. */
export function encodingOf(label: string | undefined): string | undefined {
  const name = label?.trim().toLowerCase();
  if (!name) return undefined;
  if (name === 'utf-8' || name === 'x-user-defined' || name === 'iso-8859-16') return name;
  if (REPLACEMENT_LABEL.test(name)) return 'replacement';
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}
