import { asciiLowerCase, Char, isAlpha, isWhitespace, skipWhitespace } from '../common/ascii.js';
import { codeAt, indexOf } from '../common/strings.js';
import { readDoctype } from './doctype.js';
import { Source } from './source.js';
import { INCOMPLETE, TagReader } from './tag-reader.js';
import {
  anyChunk,
  commentEnd,
  greaterThan,
  numericReferenceEnd,
  tagEnd,
  type TokenEndWatch,
} from './token-end.js';
import { State, type TokenSink } from './tokens.js';

/** V8 compiles a loop that never returns a second time, which slows a process's first page. */
const LONGEST_STRETCH = 512;

const ESCAPED_SCRIPT_MARK = /-->|<\/?script[\t\n\f\r />]/gi;
const UNFINISHED_REFERENCE = /^&(?:#\d*|#x[\da-f]*|[a-z\d]{0,32})$/i;
const INSTRUCTION_TARGET = /^\?([a-z_][\w-]*)(?=[\t\n\f ?]|$)/i;
const RESERVED_TARGET = /^xml(?:-stylesheet)?$/i;

/**
 * The standard's tokenizer, a token at a time rather than a character at a time.
 *
 * Text is passed on as it arrives. Any other token that a chunk cuts short is held back, and read
 * again from its start once its end has come. Each state method takes the position to read from,
 * and returns the next one, or `INCOMPLETE` when it has held back the rest.
 */
export class Tokenizer {
  readonly #sink: TokenSink;
  readonly #source: Source;
  readonly #tag: TagReader;
  #state: State;
  #lastStartTag: string;
  #atEndOfInput = false;
  #inputLength = 0;
  #heldBack = '';
  #mayComplete = anyChunk;
  /** A carriage return at the end of a chunk waits for the next, so that no CRLF is cut in two. */
  #waitingReturn = '';

  constructor(sink: TokenSink, state = State.Data, lastStartTag = '', source = new Source()) {
    this.#sink = sink;
    this.#source = source;
    this.#tag = new TagReader(source);
    this.#state = state;
    this.#lastStartTag = lastStartTag;
  }

  write(chunk: string): void {
    let text = this.#waitingReturn + chunk;
    this.#waitingReturn = text.endsWith('\r') ? '\r' : '';
    if (this.#waitingReturn !== '') text = text.slice(0, -1);
    if (text === '') return;
    this.#count(text);
    if (this.#mayComplete(text)) this.#run(text);
    else this.#heldBack += text;
  }

  end(lastChunk: string): void {
    const text = this.#waitingReturn + lastChunk;
    this.#atEndOfInput = true;
    this.#count(text);
    this.#run(text);
    this.#source.markToken(this.#source.length, this.#source.length);
    this.#sink.endOfFile();
  }

  #count(chunk: string): void {
    this.#inputLength += chunk.length;
    this.#source.onChunk?.(chunk);
  }

  #run(chunk: string): void {
    // `join` gives a flat string, which is faster to index than the rope that `+` gives.
    const text = this.#heldBack === '' ? chunk : [this.#heldBack, chunk].join('');
    this.#heldBack = '';
    this.#mayComplete = anyChunk;
    this.#source.reset(text, this.#inputLength - text.length);
    let index = 0;
    while (index !== INCOMPLETE && index < text.length) {
      switch (this.#state) {
        case State.Data:
          index = this.#data(text, index);
          break;
        case State.Rcdata:
        case State.Rawtext:
        case State.ScriptData:
          index = this.#rawText(text, index);
          break;
        case State.ScriptDataEscaped:
        case State.ScriptDataDoubleEscaped:
          index = this.#scriptDataEscaped(text, index);
          break;
        case State.CdataSection:
          index = this.#cdataSection(text, index);
          break;
        case State.Plaintext:
          index = this.#emitRawText(index, text.length);
      }
    }
  }

  #holdBack(start: number, mayComplete: TokenEndWatch = anyChunk): number {
    this.#heldBack = this.#source.text.slice(start);
    this.#mayComplete = mayComplete;
    return INCOMPLETE;
  }

  #data(text: string, start: number): number {
    const { length } = text;
    const sink = this.#sink;
    const source = this.#source;
    const token = this.#tag;
    const stop = Math.min(length, start + LONGEST_STRETCH);
    let index = start;
    while (index < stop) {
      if (codeAt(text, index) !== Char.LessThan) {
        const end = indexOf(text, '<', index);
        if (end < 0) return this.#trailingText(text, index);
        source.markToken(index, end);
        sink.text(source.data(index, end), source.hasNull);
        index = end;
      }

      // Tag open and end tag open
      let nameStart = index + 1;
      let code = nameStart < length ? codeAt(text, nameStart) : 0;
      const isEndTag = code === Char.Solidus;
      if (isEndTag) code = ++nameStart < length ? codeAt(text, nameStart) : 0;
      if (!isAlpha(code)) return this.#notATag(text, index);

      const end = token.read(nameStart);
      if (end === INCOMPLETE) return this.#holdBack(index, tagEnd(text.slice(nameStart)));
      source.markToken(index, end);
      index = end;
      if (isEndTag) {
        sink.endTag(token.tag, token.name);
      } else {
        const state = sink.startTag(token);
        if (state !== State.Data) {
          this.#state = state;
          this.#lastStartTag = token.name;
          break;
        }
      }
    }
    return index;
  }

  /** Data or RCDATA that runs to the end of the chunk, where a reference may be cut short. */
  #trailingText(text: string, start: number): number {
    const source = this.#source;
    let end = text.length;
    if (!this.#atEndOfInput) {
      const ampersand = text.slice(start).lastIndexOf('&');
      if (ampersand >= 0 && UNFINISHED_REFERENCE.test(text.slice(start + ampersand))) {
        end = start + ampersand;
      }
    }
    source.markToken(start, end);
    if (this.#state === State.Rcdata) this.#emitRawText(start, end);
    else if (end > start) this.#sink.text(source.data(start, end), source.hasNull);
    const rest = text.slice(end);
    return this.#holdBack(end, /^&#../.test(rest) ? numericReferenceEnd(rest) : anyChunk);
  }

  /** A `<` that no tag name follows. */
  #notATag(text: string, start: number): number {
    const next = text.charAt(start + 1);
    if (next === '!') return this.#markupDeclaration(text, start);
    if (next === '?') return this.#processingInstruction(text, start);
    if (next === '/' && start + 2 < text.length) {
      return text[start + 2] === '>' ? start + 3 : this.#bogusComment(text, start, start + 2);
    }
    if ((next === '' || next === '/') && !this.#atEndOfInput) return this.#holdBack(start);
    this.#source.markToken(start, start + 1);
    this.#sink.text('<', false);
    return start + 1;
  }

  #markupDeclaration(text: string, start: number): number {
    if (text.startsWith('--', start + 2)) return this.#comment(text, start);
    const keyword = text.slice(start + 2, start + 9);
    if (asciiLowerCase(keyword) === 'doctype') return this.#doctype(text, start);
    if (keyword === '[CDATA[' && this.#sink.allowsCdata()) {
      this.#state = State.CdataSection;
      return start + 9;
    }
    const undecided = keyword.length < 7 && !keyword.includes('>') && !this.#atEndOfInput;
    return undecided ? this.#holdBack(start) : this.#bogusComment(text, start, start + 2);
  }

  #comment(text: string, start: number): number {
    const dataStart = start + 4;
    // Searching from the opening dashes finds the abrupt ends, `<!-->` and `<!--->`, as well.
    for (let end = indexOf(text, '--', start + 2); end >= 0; end = indexOf(text, '--', end + 1)) {
      if (text.startsWith('>', end + 2)) return this.#emitComment(start, dataStart, end, end + 3);
      if (end >= dataStart && text.startsWith('!>', end + 2)) {
        return this.#emitComment(start, dataStart, end, end + 4);
      }
    }
    if (!this.#atEndOfInput) return this.#holdBack(start, commentEnd(text));
    const unfinishedEnd = /--!$|--?$/.exec(text.slice(dataStart).slice(-3))?.[0] ?? '';
    return this.#emitComment(start, dataStart, text.length - unfinishedEnd.length, text.length);
  }

  #bogusComment(text: string, start: number, dataStart: number): number {
    const end = indexOf(text, '>', dataStart);
    if (end >= 0) return this.#emitComment(start, dataStart, end, end + 1);
    if (!this.#atEndOfInput) return this.#holdBack(start, greaterThan);
    return this.#emitComment(start, dataStart, text.length, text.length);
  }

  #emitComment(start: number, dataStart: number, dataEnd: number, end: number): number {
    this.#source.markToken(start, end);
    this.#sink.comment(dataEnd > dataStart ? this.#source.rawText(dataStart, dataEnd) : '');
    return end;
  }

  #processingInstruction(text: string, start: number): number {
    const close = indexOf(text, '>', start);
    if (close < 0 && !this.#atEndOfInput) return this.#holdBack(start, greaterThan);
    const end = close < 0 ? text.length : close;
    this.#source.markToken(start, Math.min(end + 1, text.length));
    const content = this.#source.rawText(start + 1, end);
    const target = INSTRUCTION_TARGET.exec(content)?.[1] ?? '';
    const endsInTarget = close < 0 && content.length === target.length + 1;
    if (target === '' || RESERVED_TARGET.test(target)) {
      if (!endsInTarget) this.#sink.comment(content);
    } else if (close >= 0) {
      const data = content.slice(skipWhitespace(content, target.length + 1));
      this.#sink.processingInstruction(target, data.replace(/\?$/, ''), content);
    }
    return end + 1;
  }

  #doctype(text: string, start: number): number {
    const close = indexOf(text, '>', start);
    if (close < 0 && !this.#atEndOfInput) return this.#holdBack(start, greaterThan);
    const end = close < 0 ? text.length : close;
    this.#source.markToken(start, Math.min(end + 1, text.length));
    this.#sink.doctype(readDoctype(this.#source.rawText(start + 9, end), close >= 0));
    return end + 1;
  }

  #cdataSection(text: string, start: number): number {
    const close = indexOf(text, ']]>', start);
    let end = close < 0 ? text.length : close;
    if (close < 0 && !this.#atEndOfInput) {
      while (end > Math.max(start, text.length - 2) && text[end - 1] === ']') end--;
    }
    this.#source.markToken(start, end);
    if (end > start) this.#sink.text(this.#source.characters(start, end), this.#source.hasNull);
    if (close < 0) return this.#holdBack(end);
    this.#state = State.Data;
    return close + 3;
  }

  /** RCDATA, RAWTEXT and script data, with their less-than sign and end tag states. */
  #rawText(text: string, start: number): number {
    const last = text.length - 1;
    let index = indexOf(text, '<', start);
    for (; index >= 0 && index < last; index = indexOf(text, '<', index + 1)) {
      const next = codeAt(text, index + 1);
      if (next === Char.Solidus) {
        if (this.#isAppropriateEndTag(text, index)) return this.#endRawText(start, index);
      } else if (
        next === Char.Exclamation &&
        this.#state === State.ScriptData &&
        text.startsWith('--', index + 2)
      ) {
        // The dashes are read again, as they also count towards a `-->`.
        this.#state = State.ScriptDataEscaped;
        return this.#emitRawText(start, index + 2);
      }
    }
    return this.#trailingRawText(text, start);
  }

  #scriptDataEscaped(text: string, start: number): number {
    ESCAPED_SCRIPT_MARK.lastIndex = start;
    const match = ESCAPED_SCRIPT_MARK.exec(text);
    if (match === null) return this.#trailingRawText(text, start);
    const { 0: mark, index } = match;
    if (mark === '-->') this.#state = State.ScriptData;
    else if (mark[1] !== '/') this.#state = State.ScriptDataDoubleEscaped;
    else if (this.#state === State.ScriptDataDoubleEscaped) this.#state = State.ScriptDataEscaped;
    else if (this.#isAppropriateEndTag(text, index)) return this.#endRawText(start, index);
    // The last character is left for the next run, as it may be half of a CRLF.
    return this.#emitRawText(start, index + mark.length - 1);
  }

  #isAppropriateEndTag(text: string, start: number): boolean {
    const name = this.#lastStartTag;
    const end = start + 2 + name.length;
    if (name === '' || end >= text.length) return false;
    for (let offset = 0; offset < name.length; offset++) {
      if ((codeAt(text, start + 2 + offset) | 0x20) !== codeAt(name, offset)) return false;
    }
    const code = codeAt(text, end);
    return code === Char.GreaterThan || code === Char.Solidus || isWhitespace(code);
  }

  #endRawText(start: number, end: number): number {
    this.#emitRawText(start, end);
    this.#state = State.Data;
    return end;
  }

  /** Raw text that runs to the end of the chunk, where an end tag or an escape may be cut short. */
  #trailingRawText(text: string, start: number): number {
    if (this.#atEndOfInput) return this.#emitRawText(start, text.length);
    const isRcdata = this.#state === State.Rcdata;
    const longestMark = Math.max(this.#lastStartTag.length, 'script'.length) + '</'.length;
    const tailStart = Math.max(start, text.length - longestMark);
    const mark = text.slice(tailStart).search(isRcdata ? /</ : /[<-]/);
    if (mark >= 0) return this.#holdBack(this.#emitRawText(start, tailStart + mark));
    return isRcdata ? this.#trailingText(text, start) : this.#emitRawText(start, text.length);
  }

  #emitRawText(start: number, end: number): number {
    if (end > start) {
      const source = this.#source;
      const isRcdata = this.#state === State.Rcdata;
      source.markToken(start, end);
      this.#sink.text(isRcdata ? source.rcdata(start, end) : source.rawText(start, end), false);
    }
    return end;
  }
}
