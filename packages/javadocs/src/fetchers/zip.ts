import { promisify } from 'node:util';
import { messageOf } from '@skein/core';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { JavadocsError } from '../errors.js';

export interface ZippedFile {
  /** Unpacked. A file that turns out longer fails. */
  size: number;
  read(): Promise<Buffer>;
}

function badArchive(url: string, cause: unknown): JavadocsError {
  const message = `${url} is not a readable jar or zip: ${messageOf(cause)}`;
  return new JavadocsError('JAVADOCS_BAD_ARCHIVE', message, { url, cause });
}

async function unpack(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const stream = await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry);
  const chunks: Buffer[] = [];
  return new Promise((resolve, reject) => {
    stream.on('data', (chunk: Buffer) => chunks.push(chunk));
    stream.on('error', reject).on('end', () => resolve(Buffer.concat(chunks)));
  });
}

/** The files of an archive by name. Nothing is unpacked before it is read, or ever to disk. */
export async function listZip(bytes: Buffer, url: string): Promise<Map<string, ZippedFile>> {
  const files = new Map<string, ZippedFile>();
  const fail = (cause: unknown): never => {
    throw badArchive(url, cause);
  };
  await new Promise((resolve, reject) => {
    // Java writes names in UTF-8, and older tools do not set the flag that says so.
    yauzl.fromBuffer(bytes, { decodeStrings: false, lazyEntries: false }, (error, zip) => {
      if (error) return reject(error);
      zip.on('error', reject).on('end', resolve);
      zip.on('entry', (entry: Entry) => {
        const name = String(entry.fileName)
          .replaceAll('\\', '/')
          .replace(/^\.?\//, '');
        files.set(name, {
          size: entry.uncompressedSize,
          read: () => unpack(zip, entry).catch(fail),
        });
      });
    });
  }).catch(fail);
  return files;
}
