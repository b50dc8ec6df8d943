// The offsets that a node keeps, and the locations that are worked out from them.

import { asciiLowerCase } from '../common/ascii.js';
import type { Location, SourceCodeLocation, SourceSpan } from '../dom/source-span.js';
import { replaceNull } from '../tokenizer/source.js';
import type { Lines } from './lines.js';

const TAG_NAME = /[^\t\n\f\r />]*/y;
const ATTRIBUTE =
  /([\t\n\f\r /]*)([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"[^"]*"|'[^']*'|[^\t\n\f\r >]+)|([\t\n\f\r =]+(?=>)))?/y;

export class Span implements SourceSpan {
  declare readonly lines: Lines;
  declare readonly start: number;
  declare end: number;

  constructor(lines: Lines, start: number, end: number) {
    this.lines = lines;
    this.start = start;
    this.end = end;
  }

  get location(): SourceCodeLocation {
    return this.lines.locate(this.start, this.end);
  }
}

export class ElementSpan implements SourceSpan {
  declare readonly lines: Lines;
  declare readonly start: number;
  /** The start tag as written. */
  declare readonly tag: string;
  /** -1 while the element is open. */
  declare end: number;
  /** -1 if it has no end tag. */
  declare endTagStart: number;

  constructor(lines: Lines, start: number, tag: string) {
    this.lines = lines;
    this.start = start;
    this.tag = tag;
    this.end = -1;
    this.endTagStart = -1;
  }

  get location(): SourceCodeLocation {
    const { lines, start, end, endTagStart } = this;
    const tagEnd = start + this.tag.length;
    const startTag: SourceCodeLocation = lines.locate(start, tagEnd);
    const location: SourceCodeLocation = lines.locate(start, Math.max(end, tagEnd));
    const attrs = this.#attributes();
    if (attrs !== undefined) location.attrs = startTag.attrs = attrs;
    location.startTag = startTag;
    if (endTagStart >= 0) location.endTag = lines.locate(endTagStart, end);
    return location;
  }

  #attributes(): Record<string, Location> | undefined {
    const { lines, start, tag } = this;
    let attrs: Record<string, Location> | undefined;
    TAG_NAME.lastIndex = 0;
    TAG_NAME.test(tag);
    ATTRIBUTE.lastIndex = TAG_NAME.lastIndex;
    for (let match = ATTRIBUTE.exec(tag); match !== null; match = ATTRIBUTE.exec(tag)) {
      const [written, space, name, emptyValue = ''] = match;
      const at = start + match.index;
      const end = at + written.length - emptyValue.length;
      attrs ??= Object.create(null) as Record<string, Location>;
      attrs[replaceNull(asciiLowerCase(name))] ??= lines.locate(at + space.length, end);
    }
    return attrs;
  }
}
