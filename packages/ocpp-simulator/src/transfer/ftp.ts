import { unescape } from 'node:querystring';
import { Readable, type Writable } from 'node:stream';
import type { Client } from 'basic-ftp';
import { ForbiddenLocation, type TransferRules } from './location.js';

const IDLE_TIMEOUT_MS = 30_000;
const IMPLICIT_TLS_PORT = 990;

async function withClient(
  url: URL,
  rules: TransferRules,
  use: (client: Client, path: string) => Promise<unknown>,
): Promise<void> {
  // As in RFC 1738, the path starts from the directory that the login leads to.
  const [user, password, path] = [url.username, url.password, url.pathname.slice(1)].map((part) =>
    unescape(part),
  );
  if (/\p{Cc}/u.test(user + password + path))
    throw new ForbiddenLocation('the location has a control character');
  const { Client } = await import('basic-ftp');
  rules.signal.throwIfAborted();
  // A server must not send the data connection to a host that was never checked.
  const client = new Client(IDLE_TIMEOUT_MS, { allowSeparateTransferHost: false });
  const close = (): void => client.close();
  const secure = url.protocol === 'ftps:';
  const port = Number(url.port) || (secure ? IMPLICIT_TLS_PORT : 21);
  rules.signal.addEventListener('abort', close);
  try {
    await client.access({
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port,
      user: user || undefined,
      password: user ? password : undefined,
      secure: secure && port === IMPLICIT_TLS_PORT ? 'implicit' : secure,
      secureOptions: { ca: rules.ca },
    });
    await use(client, path);
  } finally {
    rules.signal.removeEventListener('abort', close);
    close();
  }
}

export function ftpDownload(url: URL, sink: Writable, rules: TransferRules): Promise<void> {
  return withClient(url, rules, (client, path) => client.downloadTo(sink, path));
}

export function ftpUpload(
  directory: URL,
  fileName: string,
  content: string,
  rules: TransferRules,
): Promise<void> {
  return withClient(directory, rules, async (client, path) => {
    if (path !== '') await client.cd(path);
    await client.uploadFrom(Readable.from([Buffer.from(content)]), fileName);
  });
}
