import { MIN_INDEXED_LENGTH, type Indexes } from './item-index.js';
import { KeyStack } from './key-stack.js';
import { HASH_FACTOR, HASH_SEED, NO_HASH } from './name-table.js';
import { Char, isContainer, skipSpaceBack, type Text } from './tokens.js';

/** What the scanner expects next. */
const enum State {
  Root,
  FirstKey,
  Key,
  Colon,
  FirstElement,
  Value,
  StringRest,
  Delimiter,
  End,
}

/** A token that the chunk cuts off. It is scanned again with the next chunk. */
const CUT_OFF = -1;
/** On the stack of containers, in place of the number of an object's first key. */
const ARRAY = -1;
const WARM_UP_UNITS = 2048;

interface ScanOptions {
  /** The text that is scanned, as far as it was written to the scanner. */
  text: Text;
  /** The position of the first unit. */
  start: number;
  maxDepth: number;
  /** Whether it comes in more than one chunk. */
  isLong: boolean;
  /** Receives the index of each large object outside arrays, by its position. */
  indexes: Indexes;
  fail(code: 'STORE_INVALID_JSON' | 'STORE_TOO_DEEP', reason: string, position: number): never;
}

/**
 * Validates one JSON object or array (RFC 8259) chunk by chunk, and indexes its large objects.
 * It builds no values. A zero after each chunk stops every inner loop, so none checks a bound.
 */
export class Scanner {
  readonly #options: ScanOptions;
  readonly #keys = new KeyStack();
  readonly #containerStarts: Float64Array;
  readonly #firstKeys: Int32Array;
  #depth = 0;
  #arrayDepth = 0;
  #state = State.Root;
  #units = new Uint8Array();
  #length = 0;
  /** The position of `#units[0]`. */
  #offset: number;
  /** How many units must wait before a cut-off token is tried again; doubling keeps that linear. */
  #wanted = 0;
  #warmUpLeft: number;
  #rootStart = 0;
  #rootEnd = 0;

  constructor(options: ScanOptions) {
    this.#options = options;
    this.#offset = options.start;
    this.#warmUpLeft = options.isLong ? WARM_UP_UNITS : 0;
    this.#containerStarts = new Float64Array(options.maxDepth + 1);
    this.#firstKeys = new Int32Array(options.maxDepth + 1);
  }

  write(chunk: Uint8Array): void {
    // V8 throws compiled code away when it first takes a new path, and each way for a chunk to end
    // is one. Starting with the smallest chunks takes them all before anything is compiled.
    let at = 0;
    for (; this.#warmUpLeft > 0 && at < chunk.length; this.#warmUpLeft--) {
      this.#take(chunk.subarray(at, ++at));
    }
    this.#take(chunk.subarray(at));
  }

  #take(chunk: Uint8Array): void {
    const length = this.#length + chunk.length;
    if (length >= this.#units.length) {
      const units = new Uint8Array(2 * length + 1);
      units.set(this.#units.subarray(0, this.#length));
      this.#units = units;
    }
    this.#units.set(chunk, this.#length);
    this.#length = length;
    if (length >= this.#wanted) this.#scanWaiting();
  }

  /** Ends the text, and gives the place of its root. */
  end(): { start: number; end: number } {
    this.#scanWaiting();
    if (this.#state === State.Root) this.#fail('the file is empty', this.#length);
    if (this.#state !== State.End) this.#fail('the file is cut off', this.#length);
    return { start: this.#rootStart, end: this.#rootEnd };
  }

  #scanWaiting(): void {
    this.#units[this.#length] = 0;
    const used = this.#scan(this.#units, this.#length);
    this.#units.copyWithin(0, used, this.#length);
    this.#offset += used;
    this.#length -= used;
    this.#wanted = 2 * this.#length;
  }

  /** Returns how many units it used. The states of one member follow each other in one turn. */
  #scan(units: Uint8Array, length: number): number {
    const keys = this.#keys;
    const offset = this.#offset;
    const seed = HASH_SEED;
    let state = this.#state;
    let inObject = this.#firstKeys[this.#depth] !== ARRAY;
    let at = 0;

    for (;;) {
      let unit = units[at];
      if (unit <= Char.Space && state !== State.StringRest) {
        while (isSpace(unit)) unit = units[++at];
        if (at === length) break;
      }

      if (state === State.Key || (state === State.FirstKey && unit !== Char.CloseBrace)) {
        if (unit !== Char.Quote) this.#unexpected('a key in double quotes', at);
        let end = at + 1;
        let hash = seed;
        for (unit = units[end]; isPlain(unit) && unit <= Char.LastAscii; unit = units[++end]) {
          hash = Math.imul(hash ^ unit, HASH_FACTOR);
        }
        if (unit !== Char.Quote) {
          hash = NO_HASH;
          end = this.#stringRest(units, end);
          if (units[end] !== Char.Quote) break;
        }
        keys.push(offset + at, hash);
        at = end + 1;
        state = State.Colon;
        if (units[at] !== Char.Colon) continue;
        state = State.Value;
        unit = units[++at];
        if (unit === Char.Space) unit = units[++at];
        if (unit <= Char.Space) continue;
      }

      if (state === State.Value || (state === State.FirstElement && unit !== Char.CloseBracket)) {
        if (unit === Char.Quote) {
          do unit = units[++at];
          while (isPlain(unit));
          if (unit !== Char.Quote) {
            state = State.StringRest;
            continue;
          }
          at++;
        } else if (unit === Char.OpenBrace || unit === Char.OpenBracket) {
          inObject = unit === Char.OpenBrace;
          this.#open(inObject, at++);
          state = inObject ? State.FirstKey : State.FirstElement;
          continue;
        } else {
          const end = unit <= Char.Nine ? this.#number(units, at) : this.#literal(units, at);
          if (end === CUT_OFF) break;
          at = end;
        }
        state = State.Delimiter;
        unit = units[at];
        if (unit <= Char.Space) continue;
      } else if (state === State.StringRest) {
        at = this.#stringRest(units, at);
        if (units[at] !== Char.Quote) break;
        at++;
        state = State.Delimiter;
        continue;
      } else if (state === State.Colon || state === State.Root || state === State.End) {
        state = this.#punctuation(state, at++);
        inObject = state !== State.FirstElement;
        continue;
      }

      if (unit === Char.Comma) {
        at++;
        state = inObject ? State.Key : State.Value;
      } else if (unit === (inObject ? Char.CloseBrace : Char.CloseBracket)) {
        inObject = this.#close(++at);
        state = this.#depth === 0 ? State.End : State.Delimiter;
      } else {
        this.#unexpected(inObject ? '"," or "}"' : '"," or "]"', at);
      }
    }
    this.#state = state;
    return at;
  }

  #punctuation(state: State, at: number): State {
    const unit = this.#units[at];
    if (state === State.End) this.#unexpected('the end of the file', at);
    if (state === State.Colon) {
      return unit === Char.Colon ? State.Value : this.#unexpected('":"', at);
    }
    if (!isContainer(unit)) this.#unexpected('a JSON object or array', at);
    this.#rootStart = this.#offset + at;
    this.#open(unit === Char.OpenBrace, at);
    return unit === Char.OpenBrace ? State.FirstKey : State.FirstElement;
  }

  #open(isObject: boolean, at: number): void {
    const depth = ++this.#depth;
    if (depth === this.#firstKeys.length) {
      const reason = `the nesting is deeper than maxDepth (${depth - 1})`;
      this.#options.fail('STORE_TOO_DEEP', reason, this.#offset + at);
    }
    this.#containerStarts[depth] = this.#offset + at;
    this.#firstKeys[depth] = isObject ? this.#keys.size : ARRAY;
    if (!isObject) this.#arrayDepth++;
  }

  /** Returns whether the enclosing container is an object. */
  #close(after: number): boolean {
    const depth = this.#depth--;
    const firstKey = this.#firstKeys[depth];
    const end = (this.#rootEnd = this.#offset + after);
    if (firstKey === ARRAY) {
      this.#arrayDepth--;
    } else {
      const start = this.#containerStarts[depth];
      if (end - start >= MIN_INDEXED_LENGTH && this.#arrayDepth === 0) {
        const { indexes, text } = this.#options;
        indexes.set(start, this.#keys.toIndex(firstKey, text, start, end));
      }
      this.#keys.size = firstKey;
    }
    return this.#firstKeys[depth - 1] !== ARRAY;
  }

  /** Goes on to the closing quote, or to where the next chunk must take over. */
  #stringRest(units: Uint8Array, at: number): number {
    for (;;) {
      while (isPlain(units[at])) at++;
      if (units[at] === Char.Quote || at === this.#length) return at;
      if (units[at] !== Char.Backslash) {
        this.#fail('a string holds a line break or a control character; is a quote missing?', at);
      }
      const isUnicode = units[at + 1] === Char.LowerU;
      const end = at + (isUnicode ? 6 : 2);
      for (let next = at + (isUnicode ? 2 : 1); next < end; next++) {
        if (next === this.#length) return at;
        if (!(isUnicode ? HEX_DIGITS : ESCAPES)[units[next]]) {
          this.#fail('a string holds an unknown escape; a backslash is written as \\\\', at);
        }
      }
      at = end;
    }
  }

  #number(units: Uint8Array, at: number): number {
    if (units[at] === Char.Minus) at++;
    else if (units[at] < Char.Zero) this.#unexpected('a value', at);
    at = units[at] === Char.Zero ? at + 1 : this.#digits(units, at);
    if (units[at] === Char.Dot) at = this.#digits(units, at + 1);
    if (units[at] === Char.LowerE || units[at] === Char.UpperE) {
      const sign = units[++at];
      at = this.#digits(units, sign === Char.Plus || sign === Char.Minus ? at + 1 : at);
    }
    return at === this.#length ? CUT_OFF : at;
  }

  #digits(units: Uint8Array, start: number): number {
    let at = start;
    while (isDigit(units[at])) at++;
    if (at === start && at !== this.#length) this.#unexpected('a digit', at);
    return at;
  }

  #literal(units: Uint8Array, start: number): number {
    const first = units[start];
    const word = first === Char.LowerT ? TRUE : first === Char.LowerF ? FALSE : NULL;
    for (let letter = 0; letter < word.length; letter++) {
      if (units[start + letter] === word[letter]) continue;
      return start + letter === this.#length ? CUT_OFF : this.#unexpected('a value', start);
    }
    return start + word.length;
  }

  #unexpected(expected: string, at: number): never {
    const unit = this.#units[at];
    const { text } = this.#options;
    if (unit === Char.Slash || unit === Char.Hash) this.#fail('JSON does not allow a comment', at);
    if ((unit === Char.CloseBrace || unit === Char.CloseBracket) && this.#depth > 0) {
      const before = skipSpaceBack(text, this.#offset + at) - 1;
      if (text.unitAt(before) === Char.Comma) {
        this.#fail('JSON does not allow a trailing comma before this bracket', at);
      }
    }
    const found =
      unit > Char.LastAscii ? 'a non-ASCII character' : JSON.stringify(String.fromCharCode(unit));
    this.#fail(`expected ${expected}, but found ${found}`, at);
  }

  #fail(reason: string, at: number): never {
    return this.#options.fail('STORE_INVALID_JSON', reason, this.#offset + at);
  }
}

function isSpace(unit: number): boolean {
  return unit === Char.Space || unit === Char.LineFeed || unit === Char.Return || unit === Char.Tab;
}

function isDigit(unit: number): boolean {
  return unit >= Char.Zero && unit <= Char.Nine;
}

/** Whether a unit stands for itself in a string. */
function isPlain(unit: number): boolean {
  return unit > Char.Quote ? unit !== Char.Backslash : unit >= Char.Space && unit !== Char.Quote;
}

function tableOf(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (const unit of Buffer.from(characters)) table[unit] = 1;
  return table;
}

const ESCAPES = tableOf('"\\/bfnrt');
const HEX_DIGITS = tableOf('0123456789abcdefABCDEF');
const TRUE = Buffer.from('true');
const FALSE = Buffer.from('false');
const NULL = Buffer.from('null');
