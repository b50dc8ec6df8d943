/** A stretch of the markup. Lines and columns count from 1, offsets from 0, in UTF-16 code units. */
export interface Location {
  startLine: number;
  startCol: number;
  startOffset: number;
  endLine: number;
  endCol: number;
  /** Just after the last character, as are `endLine` and `endCol`. */
  endOffset: number;
}

/** Where a node was written, in parse5's shape. Only an element has the optional members. */
export interface SourceCodeLocation extends Location {
  /** Each attribute of the start tag, by its lower-case name. */
  attrs?: Record<string, Location>;
  startTag?: Location & { attrs?: Record<string, Location> };
  /** Absent if no end tag closed the element. */
  endTag?: Location;
}

/** What the parser stores on a node, from which its location is worked out on demand. */
export interface SourceSpan {
  readonly location: SourceCodeLocation;
}
