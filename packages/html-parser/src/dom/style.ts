import type { Attributed } from './attributed.js';
import { kebabCase } from './dataset.js';
import {
  type Declaration,
  isOneDeclaration,
  parseDeclarations,
  propertyName,
  serializeDeclarations,
} from './declarations.js';

/** The methods of an element's `style`. */
class StyleMethods {
  /** @internal */
  readonly element: Attributed;

  /** @internal */
  constructor(element: Attributed) {
    this.element = element;
  }

  /** All the declarations. Setting it replaces them. */
  get cssText(): string {
    return serializeDeclarations(read(this));
  }

  set cssText(text: string) {
    write(this, parseDeclarations(String(text ?? '')));
  }

  /** How many properties are set. */
  get length(): number {
    return read(this).size;
  }

  /** The name of the property at this index. */
  item(index: number): string {
    return [...this][index] ?? '';
  }

  /** The value of a property such as `font-size`, or an empty string. */
  getPropertyValue(name: string): string {
    return read(this).get(propertyName(String(name)))?.value ?? '';
  }

  /** `important`, or an empty string. */
  getPropertyPriority(name: string): string {
    return read(this).get(propertyName(String(name)))?.isImportant ? 'important' : '';
  }

  /** An empty value removes the property. One that would spill into another is ignored. */
  setProperty(name: string, value: string | null, priority = ''): void {
    const property = propertyName(String(name));
    const text = String(value ?? '').trim();
    if (text === '') {
      this.removeProperty(property);
    } else if (isOneDeclaration(property, text)) {
      const isImportant = /^important$/i.test(priority);
      write(this, read(this).set(property, { value: text, isImportant }));
    }
  }

  /** Removes a property, and returns the value that it had. */
  removeProperty(name: string): string {
    const value = this.getPropertyValue(name);
    const declarations = read(this);
    if (declarations.delete(propertyName(String(name)))) write(this, declarations);
    return value;
  }

  [Symbol.iterator](): IterableIterator<string> {
    return read(this).keys();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return Object.fromEntries([...read(this)].map(([name, { value }]) => [name, value]));
  }
}

/** A live view of an element's `style` attribute. Each property is a member too: `fontSize`. */
export type CSSStyleDeclaration = StyleMethods & Record<string, string>;

function read({ element }: StyleMethods): Map<string, Declaration> {
  return parseDeclarations(element.attributeValue('style') ?? '');
}

function write({ element }: StyleMethods, declarations: Map<string, Declaration>): void {
  element.setAttribute('style', serializeDeclarations(declarations));
}

function propertyFor(key: string): string {
  return key === 'cssFloat' ? 'float' : kebabCase(key).replace(/^webkit-/, '-webkit-');
}

const PROPERTIES_AS_MEMBERS: ProxyHandler<StyleMethods> = {
  get(style, key) {
    if (typeof key === 'symbol' || key in style) return Reflect.get(style, key);
    return /^\d+$/.test(key) ? [...style][Number(key)] : style.getPropertyValue(propertyFor(key));
  },
  set(style, key, value) {
    if (typeof key === 'symbol' || key in style) return Reflect.set(style, key, value);
    style.setProperty(propertyFor(key), value);
    return true;
  },
  has: (style, key) => key in style || (typeof key === 'string' && key in [...style]),
  ownKeys: () => [],
};

export function styleOf(element: Attributed): CSSStyleDeclaration {
  return new Proxy(new StyleMethods(element), PROPERTIES_AS_MEMBERS) as CSSStyleDeclaration;
}
