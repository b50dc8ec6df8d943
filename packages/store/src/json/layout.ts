import type { Item } from './items.js';
import { StringSource, type Source, type Span } from './source.js';
import {
  Char,
  isContainer,
  nextItem,
  skipValue,
  skipSeparator,
  skipSpace,
  skipSpaceBack,
  skipString,
} from './tokens.js';

/** How to write a value at some place so that it looks like its surroundings. */
export interface Layout {
  /** The indentation of the value's line, or `undefined` to keep the value on one line. */
  readonly margin: string | undefined;
  /** What each level adds to the margin. */
  readonly indent: string;
  readonly lineBreak: string;
  readonly colon: string;
  /** Between items on one line. */
  readonly comma: string;
  /** Inside braces on one line. */
  readonly padding: string;
}

export const COMPACT: Layout = {
  margin: undefined,
  indent: '',
  lineBreak: '\n',
  colon: ':',
  comma: ',',
  padding: '',
};

/** The layout of `JSON.stringify` with this many spaces. */
export function indentedLayout(spaces: number, lineBreak = '\n'): Layout {
  if (spaces === 0) return COMPACT;
  return {
    ...COMPACT,
    margin: '',
    indent: ' '.repeat(spaces),
    lineBreak,
    colon: ': ',
    comma: ', ',
  };
}

/** The layout of the items of a container that is written in `outer`. */
export function nestedLayout(outer: Layout): Layout {
  return outer.margin === undefined ? outer : { ...outer, margin: outer.margin + outer.indent };
}

/** What starts a new line in this layout, if it has lines. */
export function newLine({ margin, lineBreak }: Layout): string {
  return margin === undefined ? '' : lineBreak + margin;
}

/** What goes between two items of this layout. */
export function separator(layout: Layout): string {
  return layout.margin === undefined ? layout.comma : `,${newLine(layout)}`;
}

/** What the gap before the item at `start` tells of its layout. */
function layoutAt(source: Source, start: number, outer: Layout): Layout {
  const gapStart = skipSpaceBack(source, start);
  const gap = source.slice(gapStart, start);
  const lineStart = gap.lastIndexOf('\n') + 1;
  if (lineStart === 0) {
    const before = source.unitAt(gapStart - 1);
    return {
      ...outer,
      margin: undefined,
      comma: before === Char.Comma ? `,${gap}` : outer.comma,
      padding: before === Char.OpenBrace ? gap : outer.padding,
    };
  }
  const margin = gap.slice(lineStart);
  const isNested = outer.margin !== undefined && margin.startsWith(outer.margin);
  return {
    ...outer,
    margin,
    indent: isNested ? margin.slice(outer.margin.length) : outer.indent || '  ',
    lineBreak: gap[lineStart - 2] === '\r' ? '\r\n' : '\n',
  };
}

/** The layout of an existing item of a container that is written in `outer`. */
export function itemLayout({ source, keyStart, keyEnd, start }: Item, outer: Layout): Layout {
  if (keyStart === start) {
    const isTight = source.unitAt(start - 1) === Char.Comma;
    return layoutAt(source, start, isTight ? { ...outer, colon: ':' } : outer);
  }
  const between = source.slice(keyEnd, start);
  // More than a space is alignment or a line break, which suits that one key only.
  const colon = /^ ?: ?$/.test(between) ? between : ': ';
  const comma = colon.endsWith(' ') ? ', ' : ',';
  return layoutAt(source, keyStart, { ...outer, colon, comma });
}

/** The layout for a container that stands beside `model`, or in its place, which is in `layout`. */
function layoutLike(model: Span, opener: number, layout: Layout): Layout {
  const { source, start, end } = model;
  if (source.unitAt(start) !== opener || !isContainer(opener)) return layout;
  const first = skipSpace(source, start + 1);
  if (first === end - 1) return layout;
  const sample = opener === Char.OpenBrace ? memberAt(model, first) : secondOrOnly(model, first);
  const inner = itemLayout(sample, layout);
  if (inner.margin === undefined) return inner;
  if (layout.margin !== undefined) return layout;
  // As in `[{`: the container opens on a line of others, and its closing bracket has the margin.
  const outer = layoutAt(source, end - 1, layout);
  return { ...itemLayout(sample, outer), margin: outer.margin };
}

function memberAt({ source, end }: Span, keyStart: number): Item {
  const keyEnd = skipString(source, keyStart);
  return { source, keyStart, keyEnd, start: skipSeparator(source, keyEnd), end };
}

/** Only an element after a comma shows what goes between two. */
function secondOrOnly({ source, end }: Span, first: number): Item {
  const next = nextItem(source, skipValue(source, first));
  const start = next === end - 1 ? first : next;
  return { source, keyStart: start, keyEnd: start, start, end };
}

/** Lays out compact JSON like `model`, if that is the same kind of container, and else in `layout`. */
export function formatLike(model: Span, json: string, layout: Layout): string {
  return format(json, layoutLike(model, json.charCodeAt(0), layout));
}

/** Lays out compact JSON. Strings and numbers keep their spelling. */
export function format(json: string, layout: Layout): string {
  if (!isContainer(json.charCodeAt(0))) return json;
  const isInline = layout.margin === undefined;
  if (isInline && layout.colon + layout.comma + layout.padding === ':,') return json;
  let line = newLine(layout);
  return replacePunctuation(json, (mark, at) => {
    if (mark === ':') return layout.colon;
    if (mark === ',') return isInline ? layout.comma : mark + line;
    const opens = mark === '{' || mark === '[';
    if (opens ? '}]'.includes(json[at + 1]) : '{['.includes(json[at - 1])) return mark;
    if (isInline) {
      const padding = mark === '{' || mark === '}' ? layout.padding : '';
      return opens ? mark + padding : padding + mark;
    }
    line = opens ? line + layout.indent : line.slice(0, line.length - layout.indent.length);
    return opens ? mark + line : line + mark;
  });
}

/** Drops the white space between the tokens of JSON. */
export function compact(json: string): string {
  return replacePunctuation(json, (mark) => mark.trim());
}

/** Passes each bracket, comma, colon and white space character outside strings to `replace`. */
function replacePunctuation(json: string, replace: (mark: string, at: number) => string): string {
  const text = new StringSource(json);
  let done = '';
  const parts: string[] = [];
  let copied = 0;
  for (let at = 0; at < json.length; at++) {
    const mark = json[at];
    if (mark === '"') {
      at = skipString(text, at) - 1;
    } else if ('{}[],: \t\r\n'.includes(mark)) {
      parts.push(json.slice(copied, at) + replace(mark, at));
      copied = at + 1;
      // Millions of small strings would take many times the memory of their text.
      if (parts.length === 4096) done += parts.splice(0).join('');
    }
  }
  return done + parts.join('') + json.slice(copied);
}
