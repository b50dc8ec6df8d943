// The grammar of selectors. Each part is made into a test as it is read.

import { asciiLowerCase } from '../../common/ascii.js';
import { Tag, tagOf } from '../../common/tags.js';
import { HtmlParserError } from '../../errors.js';
import { classTest, idTest, readAttributeSelector, typeTest } from './attributes.js';
import { type Combinator, LOOKING_LEFT, LOOKING_RIGHT } from './combinators.js';
import { nthTest, readFormula } from './nth.js';
import { ALIASES, never, pseudoClassTest } from './pseudo-classes.js';
import { allOf, anyOf, type Test } from './query.js';
import { Scanner, unescape } from './scanner.js';
import { containsTest, directionTest, languageTest } from './text.js';

/** Matching recurses once for each combinator and each bracket. */
const MAX_DEPTH = 1000;

const PSEUDO_ELEMENT =
  /^(?:after|backdrop|before|checkmark|column|cue|details-content|file-selector-button|first-letter|first-line|grammar-error|highlight|marker|part|picker|picker-icon|placeholder|scroll-button|scroll-marker(?:-group)?|search-text|selection|slotted|spelling-error|target-text|view-transition(?:-(?:group|image-pair|new|old))?|-webkit-.+)$/;

/** Outside a style rule, `&` is `:scope`. For css-select it may also begin a name. */
const NESTING = /&(?![\w-])/y;

export interface Selector {
  test: Test;
  /** The name that every match has, or `Tag.Other` if there is no such name. */
  tag: Tag;
  /** The id that every match has, in some letter case. */
  id?: string;
}

class SelectorReader {
  readonly #scanner: Scanner;
  #depth = 0;

  constructor(text: string) {
    this.#scanner = new Scanner(text);
  }

  read(): Selector {
    const selectors = this.#list(() => this.#complex());
    if (this.#scanner.next !== '') this.#scanner.unexpected();
    if (selectors.length === 1) return selectors[0];
    const { tag } = selectors[0];
    return {
      test: anyOf(selectors.map(({ test }) => test)),
      tag: selectors.every((each) => each.tag === tag) ? tag : Tag.Other,
    };
  }

  #list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    const depth = this.#depth;
    do {
      this.#scanner.skipSpace();
      items.push(readItem());
      this.#depth = depth;
    } while (this.#scanner.take(','));
    return items;
  }

  #anyComplex(): Test {
    return anyOf(this.#list(() => this.#complex().test));
  }

  /** In `:is()` and `:where()`, a selector that is not valid matches nothing. */
  #forgivingComplex(): Test {
    const scanner = this.#scanner;
    const start = scanner.index;
    try {
      const { test } = this.#complex();
      return /^[,)]$/.test(scanner.next) ? test : scanner.unexpected();
    } catch (error) {
      if (!(error instanceof HtmlParserError) || this.#depth > MAX_DEPTH) throw error;
      scanner.index = start;
      scanner.until(',)', true);
      return never;
    }
  }

  #complex(): Selector {
    let selector = this.#compound();
    for (let combinator; (combinator = this.#combinator());) {
      const { test, tag, id } = this.#compound();
      selector = { test: allOf([test, LOOKING_LEFT[combinator](selector.test)]), tag, id };
    }
    return selector;
  }

  /** A selector in `:has()`, from the combinator on. */
  #relative(combinator: Combinator): Test {
    const { test } = this.#compound();
    const next = this.#combinator();
    return LOOKING_RIGHT[combinator](next ? allOf([test, this.#relative(next)]) : test);
  }

  #has(): Test {
    // As in css-select, a leading `:scope` is the element that has.
    this.#scanner.match(/:scope(?=\s*[\s>+~][^,)])/iy);
    return this.#relative(this.#combinator() ?? ' ');
  }

  #combinator(): Combinator | undefined {
    const scanner = this.#scanner;
    const hadSpace = scanner.skipSpace();
    const written = scanner.match(/[>+~<]/y)?.[0] as Combinator | undefined;
    scanner.skipSpace();
    return written ?? (hadSpace && !',)'.includes(scanner.next) ? ' ' : undefined);
  }

  #compound(): Selector {
    const scanner = this.#scanner;
    if (++this.#depth > MAX_DEPTH) scanner.refuse(`it is more than ${MAX_DEPTH} steps deep`);
    const start = scanner.index;
    const tests: Test[] = [];
    const pseudoTests: Test[] = [];
    let tag = Tag.Other;
    let id: string | undefined;
    const namespace = scanner.match(/\*?\|(?=[\w*])/y)?.[0];
    if (namespace === '|') tests.push(({ namespaceURI }) => namespaceURI === null);
    for (; ; scanner.skipComments()) {
      if (scanner.take('.')) tests.push(classTest(scanner.name()));
      else if (scanner.take('#')) tests.push(idTest((id = scanner.name())));
      else if (scanner.take('[')) tests.push(readAttributeSelector(scanner));
      else if (scanner.take('::')) tests.push(this.#pseudoElement());
      else if (scanner.take(':')) pseudoTests.push(this.#pseudoClass());
      else if (scanner.match(NESTING)) tests.push(pseudoClassTest('scope')!);
      else if (!scanner.take('*')) {
        const name = scanner.optionalName();
        if (name === undefined) break;
        tag = tagOf(asciiLowerCase(name));
        tests.unshift(typeTest(asciiLowerCase(name)));
      }
    }
    if (scanner.index === start) scanner.unexpected();
    return { test: allOf([...tests, ...pseudoTests]), tag, id };
  }

  /** No pseudo-element is an element, so it is valid and matches nothing. */
  #pseudoElement(): Test {
    const scanner = this.#scanner;
    const name = asciiLowerCase(scanner.name());
    if (!PSEUDO_ELEMENT.test(name)) scanner.refuse(`::${name} is not known`);
    if (scanner.take('(')) {
      scanner.until(')', true);
      scanner.expect(')');
    }
    return never;
  }

  #pseudoClass(): Test {
    const scanner = this.#scanner;
    const name = asciiLowerCase(scanner.name());
    if (scanner.take('(')) {
      const test = this.#functionalPseudoClass(name);
      scanner.skipSpace();
      scanner.expect(')');
      return test;
    }
    if (Object.hasOwn(ALIASES, name)) return compile(ALIASES[name]).test;
    if (/^(?:after|before|first-letter|first-line)$/.test(name)) return never;
    return pseudoClassTest(name) ?? scanner.refuse(`:${name} is not known, or needs an argument`);
  }

  #functionalPseudoClass(name: string): Test {
    switch (name) {
      case 'is':
      case 'where':
      case 'matches':
      case '-webkit-any':
        return anyOf(this.#list(() => this.#forgivingComplex()));
      case 'not': {
        const test = this.#anyComplex();
        return (element, query) => !test(element, query);
      }
      case 'has':
        return anyOf(this.#list(() => this.#has()));
      case 'nth-child':
      case 'nth-last-child':
      case 'nth-of-type':
      case 'nth-last-of-type':
        return this.#nth(name);
      case 'contains':
        return containsTest(this.#text(), String);
      case 'icontains':
        return containsTest(this.#text(), (text) => text.toLowerCase());
      case 'lang':
        return languageTest(this.#scanner.until(')') || this.#scanner.unexpected());
      case 'dir':
        return directionTest(this.#text() || this.#scanner.unexpected());
      case 'active-view-transition-type':
      case 'host':
      case 'host-context':
      case 'state':
        this.#text();
        return never;
      default:
        return this.#scanner.refuse(`:${name}() is not known`);
    }
  }

  #nth(name: string): Test {
    const scanner = this.#scanner;
    scanner.skipSpace();
    const formula = readFormula(scanner);
    const hasFilter = name.endsWith('child') && scanner.match(/\s+of(?![\w-])/iy) !== null;
    return nthTest(name, formula, hasFilter ? this.#anyComplex() : undefined);
  }

  /** An argument that is one string, or else all up to the closing bracket. */
  #text(): string {
    const scanner = this.#scanner;
    const start = scanner.index;
    const quoted = scanner.optionalString();
    if (quoted !== undefined && scanner.next === ')') return quoted;
    scanner.index = start;
    return unescape(scanner.until(')').replace(/^(["'])([^]*)\1$/, '$2'));
  }
}

export function compile(text: string): Selector {
  return new SelectorReader(text).read();
}
