import { decodeText, messageOf } from '@skein/core';
import { SaxesParser } from 'saxes';
import { JavadocsError } from '../errors.js';
import { readLocalFile } from '../fetchers/local-file.js';

export const MAX_TEXT_BYTES = 16 * 2 ** 20;

/** An element of Maven's XML, which has no attributes that matter and no mixed content. */
export class XmlElement {
  readonly name: string;
  readonly children: XmlElement[] = [];
  content = '';

  constructor(name: string) {
    this.name = name;
  }

  /** The elements at a path below this one, such as `mirrors/mirror`. */
  all(path: string): XmlElement[] {
    return path
      .split('/')
      .reduce<XmlElement[]>(
        (found, name) =>
          found.flatMap(({ children }) => children.filter((child) => child.name === name)),
        [this],
      );
  }

  /** The text of the first element at a path; empty where there is none. */
  text(path: string): string {
    return this.all(path)[0]?.content.trim() ?? '';
  }
}

function decode(bytes: Buffer): string {
  const isLatin1 = /^<\?xml[^>]*encoding=["'](?:iso-8859-1|windows-1252)/i.test(
    bytes.toString('latin1', 0, 100),
  );
  return isLatin1 ? bytes.toString('latin1') : decodeText(bytes);
}

/** The root element of a document, which must have this name. */
export function parseXml(bytes: Buffer, rootName: string, url: string): XmlElement {
  const open = [new XmlElement('')];
  const parser = new SaxesParser();
  const addText = (text: string): void => void (open.at(-1)!.content += text);
  parser.on('opentag', ({ name }) => {
    const element = new XmlElement(name);
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    parser.write(decode(bytes).trimStart()).close();
    const [root] = open[0].all(rootName);
    if (!root) throw new Error(`it has no <${rootName}>`);
    return root;
  } catch (cause) {
    throw new JavadocsError('JAVADOCS_BAD_XML', `${url} is not valid: ${messageOf(cause)}`, {
      url,
      cause,
    });
  }
}

export function readXmlFile(path: string, rootName: string): XmlElement {
  return parseXml(readLocalFile(path, MAX_TEXT_BYTES), rootName, path);
}
