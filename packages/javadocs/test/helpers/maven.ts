// A Maven repository on loopback, and a home folder that is the test's own.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { serve, tempFolder } from '@skein/testing';
import { onTestFinished, vi } from 'vitest';
import { filesOf, shelfSite, zipOf } from './sites.js';

export const shelfJar = zipOf(filesOf(shelfSite));
export const sha1 = (bytes) => createHash('sha1').update(bytes).digest('hex');
export const jarPath = 'org/example/shelf/1.0/shelf-1.0-javadoc.jar';
export const published = (path = jarPath, jar = shelfJar) => ({
  [path]: jar,
  [`${path}.sha1`]: sha1(jar),
});
export const metadata = (versioning) =>
  `<?xml version="1.0"?><metadata><versioning>${versioning}</versioning></metadata>`;

export async function serveRepository(files, isAllowed = () => true) {
  const server = await serve((request, response) => {
    const body = files[request.url.slice('/maven/'.length)];
    response.writeHead(isAllowed(request) ? (body ? 200 : 404) : 401).end(body);
  });
  const paths = () => server.requests.map(({ url }) => url.slice('/maven/'.length));
  return { ...server, url: `${server.origin}/maven`, paths };
}

/** Makes a folder with these files the home of this process and its children. */
export function ownHome(files = {}) {
  const home = tempFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), content);
  }
  const env = {
    HOME: home,
    USERPROFILE: home,
    XDG_CACHE_HOME: join(home, 'cache'),
    GRADLE_USER_HOME: '',
  };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
  // Where a worker's environment is not the process's, the real settings would be read.
  if (homedir() !== home) throw new Error('The home folder could not be replaced');
  return { home, env };
}
