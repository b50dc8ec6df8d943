/** Cleans the text of signatures. */
export class TextFormatter {
  /** The character that a page writes as `&nbsp;`. */
  static readonly NoBreakSpace = '\u00A0';
  /** Matches every no-break space. */
  static readonly NoBreakSpaceRegex = /\u00A0/g;
  /** Matches every run of two spaces or more. */
  static readonly MultipleWhitespaceRegex = / {2,}/g;
  /** Matches every run of zero-width characters. */
  static readonly ZeroWidthSpaceRegex = /[\u200B-\u200F]+/g;

  /**
   * Makes one trimmed line: zero-width spaces go, and each run of other spaces becomes one.
   *
   * @example
   * TextFormatter.stripWhitespaceInline('int\u00A0size\u200B()\n'); // 'int size()'
   */
  static stripWhitespaceInline(text: string): string {
    return text
      .replace(TextFormatter.ZeroWidthSpaceRegex, '')
      .replace(/\s{2,}|[^\S ]/g, ' ')
      .trim();
  }
}

/** A copy that stands alone. In V8 a substring keeps the whole of its source, here a page, alive. */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
