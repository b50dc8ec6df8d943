import { splitOnWhitespace } from '../common/ascii.js';
import type { Attributed } from './attributed.js';
import { validClassName } from './names.js';

/** A live view of an element's classes. `classList[0]` works too. */
export class DOMTokenList {
  readonly [index: number]: string;
  /** @internal */
  readonly element: Attributed;

  /** @internal */
  constructor(element: Attributed) {
    this.element = element;
  }

  /** The `class` attribute as written. */
  get value(): string {
    return this.element.attributeValue('class') ?? '';
  }

  set value(value: string) {
    this.element.setAttribute('class', value);
  }

  /** How many different classes there are. */
  get length(): number {
    return tokensOf(this).length;
  }

  /** The class at this index. */
  item(index: number): string | null {
    return tokensOf(this)[index] ?? null;
  }

  /** Whether the element has this class. */
  contains(name: string): boolean {
    return splitOnWhitespace(this.value).includes(String(name));
  }

  /** Adds those of the classes that are missing. */
  add(...names: string[]): void {
    update(this, [...tokensOf(this), ...names.map(validClassName)]);
  }

  /** Removes these classes. */
  remove(...names: string[]): void {
    const removed = names.map(validClassName);
    const kept = tokensOf(this).filter((name) => !removed.includes(name));
    update(this, kept);
  }

  /** Adds a class or removes it, or does as `force` says. Returns whether it is there. */
  toggle(name: string, force?: boolean): boolean {
    const isThere = this.contains(validClassName(name));
    const isWanted = force === undefined ? !isThere : Boolean(force);
    if (isWanted !== isThere) this[isWanted ? 'add' : 'remove'](name);
    return isWanted;
  }

  /** Puts one class in the place of another, and says whether that was there. */
  replace(name: string, newName: string): boolean {
    const [from, to] = [name, newName].map(validClassName);
    if (!this.contains(from)) return false;
    const tokens = tokensOf(this).map((each) => (each === from ? to : each));
    update(this, tokens);
    return true;
  }

  /** Calls back for each class. */
  forEach(visit: (name: string, index: number, list: this) => void, thisArg?: unknown): void {
    tokensOf(this).forEach((name, index) => visit.call(thisArg, name, index, this));
  }

  /** The indexes. */
  keys(): IterableIterator<number> {
    return tokensOf(this).keys();
  }

  /** The classes. */
  values(): IterableIterator<string> {
    return tokensOf(this).values();
  }

  /** Pairs of an index and a class. */
  entries(): IterableIterator<[number, string]> {
    return tokensOf(this).entries();
  }

  [Symbol.iterator](): IterableIterator<string> {
    return this.values();
  }

  /** The same as `value`. */
  toString(): string {
    return this.value;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return tokensOf(this);
  }
}

function tokensOf(list: DOMTokenList): string[] {
  return [...new Set(splitOnWhitespace(list.value))];
}

function update(list: DOMTokenList, tokens: string[]): void {
  if (tokens.length === 0 && !list.element.hasAttribute('class')) return;
  list.value = [...new Set(tokens)].join(' ');
}

function tokenAt(list: DOMTokenList, key: string | symbol): string | undefined {
  return typeof key === 'string' && /^\d+$/.test(key) ? tokensOf(list)[Number(key)] : undefined;
}

const ITEMS_AS_PROPERTIES: ProxyHandler<DOMTokenList> = {
  get: (list, key) => tokenAt(list, key) ?? Reflect.get(list, key),
  has: (list, key) => key in list || tokenAt(list, key) !== undefined,
  ownKeys: (list) => Object.keys(tokensOf(list)),
  getOwnPropertyDescriptor(list, key) {
    const value = tokenAt(list, key);
    return value === undefined ? undefined : { value, enumerable: true, configurable: true };
  },
};

export function classListOf(element: Attributed): DOMTokenList {
  return new Proxy(new DOMTokenList(element), ITEMS_AS_PROPERTIES);
}
