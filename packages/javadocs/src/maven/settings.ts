// What a user's settings.xml says about repositories.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { basicAuthorization } from '../fetchers/downloader.js';
import { readXmlFile, XmlElement } from './xml.js';

export interface Mirror {
  id: string;
  url: string;
  mirrorOf: string;
  isBlocked: boolean;
}

/** How to log in to the repository with the same id. */
export interface Server {
  headers: Record<string, string>;
  /** The password is encrypted, and so is not among the headers. */
  isEncrypted: boolean;
}

export interface Settings {
  localRepository: string;
  mirrors: Mirror[];
  servers: Map<string, Server>;
  /** The repositories and mirrors that the file names, by which an address gets its id. */
  known: { id: string; url: string }[];
}

function textOf(element: XmlElement, path: string): string {
  return element
    .text(path)
    .replace(/\$\{(?:env\.(\w+)|user\.home)\}/g, (written, name?: string) =>
      name ? (process.env[name] ?? written) : homedir(),
    );
}

function toServer(server: XmlElement): Server {
  const [username, password] = [textOf(server, 'username'), textOf(server, 'password')];
  const isEncrypted = /(?<![\\$])\{[\w+/=]{24,}\}/.test(password);
  const headers: Record<string, string> = {};
  if (username && !isEncrypted) headers.authorization = basicAuthorization(username, password);
  for (const property of server.all('configuration/httpHeaders/property'))
    headers[textOf(property, 'name').toLowerCase()] = textOf(property, 'value');
  return { headers, isEncrypted };
}

/** Reads `~/.m2/settings.xml`, which a user need not have. */
export function readSettings(): Settings {
  const home = join(homedir(), '.m2');
  const path = join(home, 'settings.xml');
  const root = existsSync(path) ? readXmlFile(path, 'settings') : new XmlElement('settings');
  const located = (each: XmlElement): { id: string; url: string } => ({
    id: textOf(each, 'id'),
    url: textOf(each, 'url'),
  });
  const mirrors = root.all('mirrors/mirror').map((each) => ({
    ...located(each),
    mirrorOf: textOf(each, 'mirrorOf'),
    isBlocked: textOf(each, 'blocked') === 'true',
  }));
  return {
    localRepository: resolve(textOf(root, 'localRepository') || join(home, 'repository')),
    mirrors,
    servers: new Map(
      root.all('servers/server').map((each) => [textOf(each, 'id'), toServer(each)]),
    ),
    known: [...root.all('profiles/profile/repositories/repository').map(located), ...mirrors],
  };
}

function isCovered(patterns: string, id: string, url: URL): boolean {
  const isExternal = url.protocol !== 'file:' && !['localhost', '127.0.0.1'].includes(url.hostname);
  let isMatch = false;
  for (const pattern of patterns.split(',').map((each) => each.trim())) {
    if (id && pattern === `!${id}`) return false;
    if (id && pattern === id) return true;
    isMatch ||=
      pattern === '*' ||
      (isExternal && pattern === 'external:*') ||
      (isExternal && pattern === 'external:http:*' && url.protocol === 'http:');
  }
  return isMatch;
}

/** As in Maven: a mirror of exactly this id, or else the first whose patterns cover it. */
export function mirrorFor({ mirrors }: Settings, id: string, url: URL): Mirror | undefined {
  return (
    mirrors.find(({ mirrorOf }) => id && mirrorOf === id) ??
    mirrors.find(({ mirrorOf }) => isCovered(mirrorOf, id, url))
  );
}
