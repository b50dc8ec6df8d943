import { Char, isWhitespace } from '../common/ascii.js';
import { codeAt } from '../common/strings.js';

/**
 * Is given each new chunk while a token is incomplete, and says whether it may now be complete.
 * The token is not read again before that, which keeps a long one linear in time.
 */
export type TokenEndWatch = (chunk: string) => boolean;

export const anyChunk: TokenEndWatch = () => true;

export const greaterThan: TokenEndWatch = (chunk) => chunk.includes('>');

export function numericReferenceEnd(reference: string): TokenEndWatch {
  const notDigit = /^&#x/i.test(reference) ? /[^\da-f]/i : /\D/;
  return (chunk) => notDigit.test(chunk);
}

export function commentEnd(comment: string): TokenEndWatch {
  let tail = comment.slice(-3);
  return (chunk) => {
    const text = tail + chunk;
    tail = text.slice(-3);
    return /--!?>/.test(text);
  };
}

const enum InTag {
  TagName,
  BeforeAttributeName,
  AttributeName,
  BeforeValue,
  QuotedValue,
  UnquotedValue,
}

/** `tag` is the tag so far, from the first letter of its name. */
export function tagEnd(tag: string): TokenEndWatch {
  let state = InTag.TagName;
  let quote = '';

  function watch(chunk: string): boolean {
    for (let index = 0; index < chunk.length; index++) {
      if (state === InTag.QuotedValue) {
        index = chunk.indexOf(quote, index);
        if (index < 0) return false;
        state = InTag.BeforeAttributeName;
        continue;
      }
      const code = codeAt(chunk, index);
      if (code === Char.GreaterThan) return true;
      state = nextState(state, code);
      if (state === InTag.QuotedValue) quote = chunk[index];
    }
    return false;
  }

  watch(tag);
  return watch;
}

function nextState(state: InTag, code: number): InTag {
  switch (state) {
    case InTag.TagName:
      return isWhitespace(code) || code === Char.Solidus ? InTag.BeforeAttributeName : state;
    case InTag.BeforeAttributeName:
      return isWhitespace(code) || code === Char.Solidus ? state : InTag.AttributeName;
    case InTag.AttributeName:
      if (code === Char.Equals) return InTag.BeforeValue;
      return code === Char.Solidus ? InTag.BeforeAttributeName : state;
    case InTag.BeforeValue:
      if (code === Char.DoubleQuote || code === Char.SingleQuote) return InTag.QuotedValue;
      return isWhitespace(code) ? state : InTag.UnquotedValue;
    default:
      return isWhitespace(code) ? InTag.BeforeAttributeName : state;
  }
}
