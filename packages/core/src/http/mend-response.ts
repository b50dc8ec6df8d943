// Browsers read many responses that break HTTP/1.1, and undici's parser has no lenient mode. So the
// bytes of a connection are put into strict form on their way to it.
import type { Socket } from 'node:net';

export const MAX_HEADER_BYTES = 256 * 1024;

const LINE_FEED = 10;
const statusLine = /^.{0,4}?HTTP\/?(\d)?(?:\.(\d))?[ \t]+(\d{3})(?!\d)/is;
const strictStatusLine = /^HTTP\/1\.[01] \d{3} [\t -~\x80-\xff]*$/;
const fieldLine = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:(.*)$/s;
const controlCharacters = /[^\t -~\x80-\xff]/g;
const chunkSizeLine = /^[ \t]*([\da-f]{1,12})[ \t]*(?:;|$)/i;

/** The head of nearly every response: strict, with content, and with one statement of its end. */
const otherFields = String.raw`(?:(?!content-length:|transfer-encoding:)[\w-]+:[\t -~\x80-\xff]*\r\n)*`;
const ordinaryHead = new RegExp(
  String.raw`^HTTP/1\.1 (?![23]04)[2-5]\d\d [ -~]*\r\n${otherFields}` +
    String.raw`(?:content-length: (\d{1,15})|transfer-encoding: chunked)\r\n${otherFields}\r\n$`,
  'i',
);

type Field = [name: string, value: string];

/** Browsers pass over four stray bytes before the status line. */
function mayBeginResponse(text: string): boolean {
  return [0, 1, 2, 3, 4].some((at) => 'HTTP'.startsWith(text.slice(at, at + 4).toUpperCase()));
}

/** The fields that a browser finds in these lines. */
function readFields(lines: readonly string[]): Field[] {
  const fields: Field[] = [];
  let previous: Field | undefined;
  for (const line of lines) {
    if (previous && /^[ \t]/.test(line)) {
      previous[1] += ` ${line.replace(/^[ \t]+/, '')}`;
      continue;
    }
    const match = fieldLine.exec(line);
    previous = match ? [match[1], match[2]] : undefined;
    if (previous) fields.push(previous);
  }
  return fields.flatMap(([name, value]): Field[] => {
    const printable = value.replace(controlCharacters, ' ');
    // A browser ignores such a cookie, and no request could carry it back.
    return printable !== value && /^set-cookie$/i.test(name) ? [] : [[name, printable]];
  });
}

/** Leaves one statement of where the body ends: after a length, its last chunk or the connection. */
function frame(fields: Field[]): { fields: Field[]; length: number | 'chunked' } {
  const isLength = ([name]: Field): boolean => name.toLowerCase() === 'content-length';
  const isCoding = ([name]: Field): boolean => name.toLowerCase() === 'transfer-encoding';
  const keeping = (kept?: Field, value = ''): Field[] =>
    fields.flatMap((field): Field[] => {
      if (field === kept) return [[field[0], ` ${value}`]];
      return isLength(field) || isCoding(field) ? [] : [field];
    });

  const chunked = fields.find((field) => isCoding(field) && /\bchunked\b/i.test(field[1]));
  if (chunked) return { fields: keeping(chunked, 'chunked'), length: 'chunked' };
  const stated = fields.filter(isLength);
  const lengths = new Set(stated.flatMap(([, value]) => value.split(',').map((n) => n.trim())));
  // Lengths that disagree stay, and are refused as in a browser.
  if (lengths.size > 1) return { fields, length: Infinity };
  const [length = ''] = lengths;
  if (!/^\d{1,15}$/.test(length)) return { fields: keeping(), length: Infinity };
  return { fields: keeping(stated[0], length), length: Number(length) };
}

/** Follows the responses of one connection. What it cannot make sense of, it passes on unchanged. */
class ResponseMender {
  /** What the next line is. */
  #state: 'head' | 'chunk size' | 'chunk end' | 'trailer' = 'head';
  /** What is left of a body or a chunk. */
  #bytesLeft = 0;
  /** The text that is held back, up to the last line feed and after it. */
  #held = '';
  #line = '';
  #headLines: string[] = [];

  mend(bytes: Buffer): Buffer {
    const parts: Buffer[] = [];
    let isUnchanged = this.#held === '' && this.#line === '';
    let at = isUnchanged ? this.#passOrdinaryHead(bytes) : 0;
    if (at > 0) parts.push(bytes.subarray(0, at));
    while (at < bytes.length) {
      if (this.#bytesLeft > 0) {
        const data = bytes.subarray(at, Math.min(bytes.length, at + this.#bytesLeft));
        parts.push(data);
        at += data.length;
        this.#bytesLeft -= data.length;
        continue;
      }
      const end = bytes.indexOf(LINE_FEED, at) + 1 || bytes.length;
      this.#line += bytes.toString('latin1', at, end);
      at = end;
      const strict = this.#readLine();
      if (strict === undefined) continue;
      isUnchanged &&= strict === this.#held;
      parts.push(Buffer.from(strict, 'latin1'));
      this.#held = '';
    }
    return isUnchanged && this.#held === '' && this.#line === '' ? bytes : Buffer.concat(parts);
  }

  /** What is still held back when the connection ends. */
  rest(): Buffer {
    return Buffer.from(this.#state === 'head' ? this.#held + this.#line : '', 'latin1');
  }

  /** A short cut past the reading of lines. It gives the length of the head, or 0. */
  #passOrdinaryHead(bytes: Buffer): number {
    if (this.#state !== 'head' || this.#bytesLeft > 0) return 0;
    const length = bytes.indexOf('\r\n\r\n') + 4;
    const head = ordinaryHead.exec(bytes.toString('latin1', 0, length));
    if (!head) return 0;
    if (head[1] === undefined) this.#state = 'chunk size';
    else this.#bytesLeft = Number(head[1]);
    return length;
  }

  /** The strict form of the held text, or `undefined` while more must come. */
  #readLine(): string | undefined {
    const text = this.#line;
    const isTooLong = this.#held.length + text.length > 2 * MAX_HEADER_BYTES;
    // Bytes past the end of a body must reach the parser at once, which then drops the connection.
    const isStray = this.#state === 'head' && this.#held === '' && !mayBeginResponse(text);
    if (!text.endsWith('\n') && !isTooLong && !isStray) return undefined;
    this.#held += text;
    this.#line = '';
    if (isTooLong || isStray) return this.#giveUp();
    const line = text.slice(0, text.endsWith('\r\n') ? -2 : -1);
    switch (this.#state) {
      case 'head':
        return this.#readHeadLine(line);
      case 'chunk size':
        return this.#readChunkSize(line);
      case 'chunk end':
        this.#state = 'chunk size';
        return line.trim() ? this.#giveUp() : '\r\n';
      case 'trailer':
        if (line) return '';
        this.#state = 'head';
        return '\r\n';
    }
  }

  #giveUp(): string {
    this.#bytesLeft = Infinity;
    return this.#held;
  }

  #readChunkSize(line: string): string {
    const size = chunkSizeLine.exec(line)?.[1];
    if (size === undefined) return this.#giveUp();
    this.#bytesLeft = parseInt(size, 16);
    this.#state = this.#bytesLeft > 0 ? 'chunk end' : 'trailer';
    return `${size}\r\n`;
  }

  #readHeadLine(line: string): string | undefined {
    const lines = this.#headLines;
    if (lines.length === 0 && !statusLine.test(line)) return line.trim() ? this.#giveUp() : '';
    if (line) return void lines.push(line);
    this.#headLines = [];

    const [first, ...rest] = lines;
    const [, major, minor, status] = statusLine.exec(first)!;
    if (status.startsWith('1') && status !== '101') return '';
    const { fields, length } = frame(readFields(rest));
    if (status !== '204' && status !== '304') {
      if (length === 'chunked') this.#state = 'chunk size';
      else this.#bytesLeft = length;
    }
    const version = !major || (major === '1' && minor !== '1') ? '1.0' : '1.1';
    let head = strictStatusLine.test(first) ? `${first}\r\n` : `HTTP/${version} ${status} \r\n`;
    for (const [name, value] of fields) head += `${name}:${value}\r\n`;
    // Whoever sends a broken head may mean something else by it, so no second response is trusted.
    return `${head}\r\n` === this.#held ? this.#held : `${head}connection: close\r\n\r\n`;
  }
}

/** Has whatever reads this socket get the mended bytes. The socket stays itself in all else. */
export function mendResponses(socket: Socket): void {
  const mender = new ResponseMender();
  const push = socket.push.bind(socket);
  socket.push = (bytes: Buffer | null): boolean => {
    const mended = bytes ? mender.mend(bytes) : mender.rest();
    const wantsMore = mended.length === 0 || push(mended);
    return bytes ? wantsMore : push(null);
  };
}
