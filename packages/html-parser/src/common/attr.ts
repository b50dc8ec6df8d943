/** What an attribute needs of the element that it stands on. */
export interface AttributeHolder {
  attributeChanged(name: string): void;
}

/** One attribute. Assigning to `value` changes it on its element. */
export class Attr {
  /** The qualified name, such as `href` or `xlink:href`. */
  declare readonly name: string;
  /** `null` but for attributes such as `xlink:href` on SVG and MathML elements. */
  declare readonly namespaceURI: string | null;
  /** @internal */
  declare text: string;
  /** @internal Its element, from the time that a caller can have hold of it. */
  declare holder: AttributeHolder | null;

  constructor(name: string, value: string, namespaceURI: string | null) {
    this.name = name;
    this.text = value;
    this.holder = null;
    if (namespaceURI !== null) this.namespaceURI = namespaceURI;
  }

  /** The value, with character references decoded. */
  get value(): string {
    return this.text;
  }

  set value(value: string) {
    this.text = String(value);
    this.holder?.attributeChanged(this.name);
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
    return new Attr(this.name, this.text, this.namespaceURI);
  }

  /** The name, value and namespace as a plain object. */
  toJSON(): { name: string; value: string; namespaceURI: string | null } {
    return { name: this.name, value: this.text, namespaceURI: this.namespaceURI };
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return this.toJSON();
  }
}

// Few attributes have a namespace, so the others need no room for one.
Object.defineProperty(Attr.prototype, 'namespaceURI', { value: null, writable: true });

/** Shared by everything that has no attributes, so it is replaced and never added to. */
export const NO_ATTRIBUTES: Attr[] = [new Attr('', '', null)].slice(1);

export function findAttribute(attributes: readonly Attr[], name: string): Attr | null {
  for (let index = 0; index < attributes.length; index++) {
    if (attributes[index].name === name) return attributes[index];
  }
  return null;
}

export function copyAttributes(attributes: Attr[]): Attr[] {
  return attributes.length === 0 ? NO_ATTRIBUTES : attributes.map((each) => each.cloneNode());
}
