/** One attribute. Assigning to `value` changes it on its element. */
export class Attr {
  /** The qualified name, such as `href` or `xlink:href`. */
  declare readonly name: string;
  declare value: string;
  declare readonly namespaceURI: string | null;

  constructor(name: string, value: string, namespaceURI: string | null) {
    this.name = name;
    this.value = value;
    this.namespaceURI = namespaceURI;
  }

  get localName(): string {
    return this.namespaceURI === null ? this.name : this.name.slice(this.name.indexOf(':') + 1);
  }

  get prefix(): string | null {
    const colon = this.namespaceURI === null ? -1 : this.name.indexOf(':');
    return colon < 0 ? null : this.name.slice(0, colon);
  }
}

/** Shared by everything that has no attributes, so it is replaced and never added to. */
export const NO_ATTRIBUTES: Attr[] = [new Attr('', '', null)].slice(1);

export function findAttribute(attributes: readonly Attr[], name: string): Attr | null {
  for (let index = 0; index < attributes.length; index++) {
    if (attributes[index].name === name) return attributes[index];
  }
  return null;
}

export function copyAttributes(attributes: Attr[]): Attr[] {
  if (attributes.length === 0) return NO_ATTRIBUTES;
  return attributes.map(({ name, value, namespaceURI }) => new Attr(name, value, namespaceURI));
}
