import { words } from '../common/ascii.js';
import { TAG_NAMES } from '../common/tags.js';

// Common names are recognised while they are scanned, at one table look-up a character, so they
// need no slicing, lower-casing or hashing.

const COMMON_ATTRIBUTES = `accesskey action align alt aria-controls aria-describedby aria-expanded
  aria-hidden aria-label aria-labelledby async bgcolor border cellpadding cellspacing charset
  checked class clear color cols colspan content coords crossorigin d data-id data-src datetime
  decoding defer dir disabled face fill for frameborder height hidden href hreflang http-equiv id
  itemprop itemscope itemtype label lang language loading marginheight marginwidth maxlength media
  method name onblur onchange onclick onfocus onload onmousedown onmouseout onmouseover onsubmit
  placeholder property rel role rows rowspan scope scrolling selected shape size sizes src srcset
  style summary tabindex target title type valign value viewbox width xmlns`;

const ALPHABET = 'abcdefghijklmnopqrstuvwxyz-123456';

/** Columns of the transition table. The letters of the alphabet follow these. */
export const enum Column {
  /** White space, `/` and `>`. */
  EndOfName,
  Equals,
  Other,
}

export const enum Trie {
  /** The state that an unknown name falls into and never leaves. */
  Unknown = 0,
  Root = 1,
  Width = 36,
}

/** The column of each ASCII character. Both cases of a letter share one. */
export const COLUMNS = new Uint8Array(128).fill(Column.Other);
for (const char of '\t\n\f\r />') COLUMNS[char.charCodeAt(0)] = Column.EndOfName;
COLUMNS['='.charCodeAt(0)] = Column.Equals;
[...ALPHABET].forEach((char, index) => {
  COLUMNS[char.charCodeAt(0)] = Column.Other + 1 + index;
  COLUMNS[char.toUpperCase().charCodeAt(0)] = Column.Other + 1 + index;
});

/** `indexes[state]` is the place in `names` of the name that ends there. The first is skipped. */
function buildTrie(names: string[]): { transitions: Uint16Array; indexes: Uint8Array } {
  const maxStates = names.join('').length;
  const transitions = new Uint16Array(maxStates * Trie.Width);
  const indexes = new Uint8Array(maxStates);
  let lastState: number = Trie.Root;
  for (let index = 1; index < names.length; index++) {
    let state: number = Trie.Root;
    const name = names[index];
    for (let at = 0; at < name.length; at++) {
      state = transitions[state * Trie.Width + COLUMNS[name.charCodeAt(at)]] ||= ++lastState;
    }
    indexes[state] = index;
  }
  return { transitions, indexes };
}

// Property keys are interned, and interned strings compare by address.
export const ATTRIBUTE_NAMES = Object.keys(
  Object.fromEntries(['', ...words(COMMON_ATTRIBUTES)].map((name) => [name, true])),
);

export const { transitions: TAG_TRANSITIONS, indexes: TAG_AT_STATE } = buildTrie(TAG_NAMES);
export const { transitions: ATTRIBUTE_TRANSITIONS, indexes: ATTRIBUTE_AT_STATE } =
  buildTrie(ATTRIBUTE_NAMES);
