// The little of ASN.1 DER that node:crypto leaves to its callers: it makes no signing request, and
// does not hand out the encoded name or key of a certificate.

export const INTEGER = 0x02;
export const BIT_STRING = 0x03;
export const OBJECT_ID = 0x06;
export const UTF8_STRING = 0x0c;
export const SEQUENCE = 0x30;
export const SET = 0x31;
export const CONTEXT_0 = 0xa0;

interface Element {
  tag: number;
  /** With tag and length. */
  encoded: Buffer;
  content: Buffer;
}

/** For contents below 64 KiB. */
export function encode(tag: number, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  const { length } = content;
  const size =
    length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), content]);
}

/** The elements that follow each other in bytes which OpenSSL has already accepted. */
export function decode(bytes: Buffer): Element[] {
  const elements = [];
  for (let start = 0; start < bytes.length;) {
    const first = bytes[start + 1];
    const lengthBytes = first < 0x80 ? 0 : first - 0x80;
    const contentStart = start + 2 + lengthBytes;
    const end =
      contentStart + (lengthBytes === 0 ? first : bytes.readUIntBE(start + 2, lengthBytes));
    elements.push({
      tag: bytes[start],
      encoded: bytes.subarray(start, end),
      content: bytes.subarray(contentStart, end),
    });
    start = end;
  }
  return elements;
}
