import { messageOf, SkeinError } from '../errors.js';
import { decodeChunks } from '../files/decode-text.js';
import { warnOfUnknownOptions } from '../options/option-names.js';

/** The options of `readJsonLines`. */
export interface JsonLinesOptions {
  /** A line with more characters is refused. Default: 134,217,728. */
  maxLineLength?: number;
}

/** One value as a line of JSON Lines, with its line feed. */
export function toJsonLine(value: unknown): string {
  const json = JSON.stringify(value) as string | undefined;
  if (json === undefined) throw new SkeinError('JSON_INVALID', `JSON has no ${typeof value} value`);
  return `${json}\n`;
}

function parseLine(line: string, number: number): unknown {
  try {
    return JSON.parse(line);
  } catch (cause) {
    const message = `Line ${number} is not valid JSON: ${messageOf(cause)}`;
    throw new SkeinError('JSON_INVALID', message, { cause });
  }
}

/**
 * The values of a JSON Lines stream in UTF-8 or UTF-16. Blank lines are passed over.
 *
 * @example
 * for await (const page of readJsonLines(createReadStream('pages.jsonl'))) use(page);
 */
export async function* readJsonLines(
  source: AsyncIterable<Uint8Array>,
  options: JsonLinesOptions = {},
): AsyncGenerator<unknown, void, undefined> {
  warnOfUnknownOptions('readJsonLines', options, ['maxLineLength']);
  const { maxLineLength = 2 ** 27 } = options;
  let line = '';
  let number = 1;
  for await (const text of decodeChunks(source)) {
    for (const [index, piece] of text.split('\n').entries()) {
      if (index > 0) {
        if (line.trim()) yield parseLine(line, number);
        line = '';
        number++;
      }
      line += piece;
      if (line.length > maxLineLength) {
        const message = `Line ${number} is longer than ${maxLineLength} characters`;
        throw new SkeinError('STREAM_TOO_LARGE', message);
      }
    }
  }
  if (line.trim()) yield parseLine(line, number);
}
