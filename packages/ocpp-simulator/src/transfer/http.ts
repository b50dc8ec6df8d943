import { randomUUID } from 'node:crypto';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { HttpClient, type RequestOptions } from '@skein/core';
import { checkHost, MAX_IMAGE_BYTES, type TransferRules } from './location.js';

const TIMEOUT_MS = 30 * 60_000;

async function withClient(
  rules: TransferRules,
  use: (client: HttpClient, options: RequestOptions) => Promise<void>,
): Promise<void> {
  // The central system says how often to try, so the client must not add tries of its own.
  const client = new HttpClient({
    retries: 0,
    timeoutMs: TIMEOUT_MS,
    maxBodyBytes: MAX_IMAGE_BYTES,
    tls: rules.ca && { ca: rules.ca },
  });
  try {
    await use(client, {
      signal: rules.signal,
      around: ({ url }, send) => {
        checkHost(url, rules.allowedHosts);
        return send();
      },
    });
  } finally {
    await client.close();
  }
}

function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

export function httpDownload(url: URL, sink: Writable, rules: TransferRules): Promise<void> {
  return withClient(rules, async (client, options) => {
    const { status, body } = await client.stream(url, {
      ...options,
      accept: (head) => isSuccess(head.status),
    });
    if (!isSuccess(status)) throw new Error(`the server answered ${status}`);
    await pipeline(body, sink);
  });
}

/** A PUT into the directory or, where the server has no PUT, a form that is posted to it. */
export function httpUpload(
  directory: URL,
  fileName: string,
  content: string,
  rules: TransferRules,
): Promise<void> {
  return withClient(rules, async (client, common) => {
    const options = { ...common, accept: () => false };
    const file = new URL(directory);
    file.pathname = `${file.pathname.replace(/\/$/, '')}/${fileName}`;
    const type = 'text/plain; charset=utf-8';
    let { status } = await client.fetch(file, {
      ...options,
      method: 'PUT',
      headers: { 'content-type': type },
      body: content,
    });
    if (status === 405 || status === 501) {
      const boundary = randomUUID();
      const body = [
        `--${boundary}`,
        `Content-Disposition: form-data; name="file"; filename="${fileName}"`,
        `Content-Type: ${type}`,
        '',
        content,
        `--${boundary}--\r\n`,
      ].join('\r\n');
      const headers = { 'content-type': `multipart/form-data; boundary=${boundary}` };
      ({ status } = await client.fetch(directory, { ...options, method: 'POST', headers, body }));
    }
    if (!isSuccess(status)) throw new Error(`the server answered ${status}`);
  });
}
