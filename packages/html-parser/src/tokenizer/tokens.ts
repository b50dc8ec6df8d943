import type { Attr } from '../common/attr.js';
import { Tag } from '../common/tags.js';

/** A start tag. The tokenizer fills the same object again for each; `attributes` may be kept. */
export interface StartTag {
  tag: Tag;
  name: string;
  attributes: Attr[];
  selfClosing: boolean;
}

/** A doctype as written. What it leaves out is `null`. */
export interface Doctype {
  name: string | null;
  publicId: string | null;
  systemId: string | null;
  /** The doctype is malformed in a way that puts the document in quirks mode. */
  forceQuirks: boolean;
}

/** The tokenizer states that last beyond one token. */
export const enum State {
  Data,
  Rcdata,
  Rawtext,
  ScriptData,
  ScriptDataEscaped,
  ScriptDataDoubleEscaped,
  Plaintext,
  CdataSection,
}

export interface TokenSink {
  /** Returns the state in which to read what follows the tag. */
  startTag(token: StartTag): State;
  endTag(tag: Tag, name: string): void;
  /** Never empty. A run of text may come in several pieces. */
  text(data: string, mayHoldNull: boolean): void;
  comment(data: string): void;
  /** `asComment` is the data of the comment that older parsers make of it. */
  processingInstruction(target: string, data: string, asComment: string): void;
  doctype(doctype: Doctype): void;
  allowsCdata(): boolean;
  endOfFile(): void;
}

/** The state in which the content of an HTML element is read. */
export function contentStateOf(tag: Tag, scripting: boolean): State {
  switch (tag) {
    case Tag.title:
    case Tag.textarea:
      return State.Rcdata;
    case Tag.style:
    case Tag.xmp:
    case Tag.iframe:
    case Tag.noembed:
    case Tag.noframes:
      return State.Rawtext;
    case Tag.noscript:
      return scripting ? State.Rawtext : State.Data;
    case Tag.script:
      return State.ScriptData;
    case Tag.plaintext:
      return State.Plaintext;
    default:
      return State.Data;
  }
}
