import { fileURLToPath } from 'node:url';
import { runNode } from '@skein/testing';
import { onTestFinished } from 'vitest';

const command = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Runs the built command, with no delay between requests unless `env` or a flag sets one. */
export function skeinCrawl(args, { env, ...options } = {}) {
  const run = runNode([command, ...args], { env: { CRAWL_DELAY_MS: '0', ...env }, ...options });
  onTestFinished(() => void run.child.kill('SIGKILL'));
  return run;
}

/** Resolves with the match once a running command has written `pattern` to stderr. */
export function saying({ child }, pattern) {
  return new Promise((resolve, reject) => {
    let said = '';
    child.stderr.on('data', (text) => {
      const match = pattern.exec((said += text));
      if (match) resolve(match);
    });
    child.on('close', () => reject(new Error(`The command ended without ${pattern}:\n${said}`)));
  });
}

export const recordsOf = (text) => (text.match(/.+/g) ?? []).map((line) => JSON.parse(line));
export const pathsOf = (text) => recordsOf(text).map(({ url }) => new URL(url).pathname);

/** Routes for `serveFiles`: pages /0 to /`count - 1`, each linking to the next two. */
export function chain(count, onPage = () => {}) {
  return {
    '*': ({ url }, response) => {
      const page = Number(url.slice(1));
      const next = [page + 1, page + 2].filter((n) => n < count);
      if (onPage(page) === 'hang') return;
      response.setHeader('content-type', 'text/html');
      response.end(`<title>Page ${page}</title>${next.map((n) => `<a href="/${n}">on</a>`)}`);
    },
  };
}

export const chainPaths = (count) => Array.from({ length: count }, (_, page) => `/${page}`);
