/** One attribute. Assigning to `value` changes it on its element. */
export class Attr {
  /** The qualified name, such as `href` or `xlink:href`. */
  declare readonly name: string;
  /** The value, with character references decoded. */
  declare value: string;
  /** `null` but for attributes such as `xlink:href` on SVG and MathML elements. */
  declare readonly namespaceURI: string | null;

  constructor(name: string, value: string, namespaceURI: string | null) {
    this.name = name;
    this.value = value;
    this.namespaceURI = namespaceURI;
  }

  /** The name without its namespace prefix. */
  get localName(): string {
    return this.namespaceURI === null ? this.name : this.name.slice(this.name.indexOf(':') + 1);
  }

  /** The namespace prefix, such as `xlink`. */
  get prefix(): string | null {
    const colon = this.namespaceURI === null ? -1 : this.name.indexOf(':');
    return colon < 0 ? null : this.name.slice(0, colon);
  }

  /** A copy that stands on no element. */
  cloneNode(): Attr {
    return loose(copyOf(this));
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return { ...this };
  }
}

/** Shared by everything that has no attributes, so it is replaced and never added to. */
export const NO_ATTRIBUTES: Attr[] = [new Attr('', '', null)].slice(1);

const looseAttributes = new WeakSet<Attr>();

/** Notes that an attribute stands on no element. */
export function loose(attribute: Attr): Attr {
  looseAttributes.add(attribute);
  return attribute;
}

/** The attribute, for an element to take, or a copy if it stands on one already. */
export function claim(attribute: Attr): Attr {
  return looseAttributes.delete(attribute) ? attribute : copyOf(attribute);
}

function copyOf({ name, value, namespaceURI }: Attr): Attr {
  return new Attr(name, value, namespaceURI);
}

export function findAttribute(attributes: readonly Attr[], name: string): Attr | null {
  for (let index = 0; index < attributes.length; index++) {
    if (attributes[index].name === name) return attributes[index];
  }
  return null;
}

export function copyAttributes(attributes: Attr[]): Attr[] {
  return attributes.length === 0 ? NO_ATTRIBUTES : attributes.map(copyOf);
}
