import { createServer, type IncomingMessage, type Server as HttpServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import {
  bearerOf,
  isFromForeignPage,
  isSkeinError,
  limitBytes,
  messageOf,
  secretMatches,
} from '@skein/core';
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { siteUrl } from '../pipeline/site-url.js';
import type { CrawlerAction, ErrorResponse } from './protocol.js';
import type { RunningCrawlers } from './running-crawlers.js';

const MAX_BODY_BYTES = 1024 * 1024;

interface Rules {
  token?: string;
  /** Where the server listens. */
  host: string;
  maxCrawlers: number;
}

function refuse(status: HTTPException['status'], message: string): never {
  throw new HTTPException(status, { message });
}

// Hono's own body limit works on chunked bodies only if it may replace the global `Request`.
async function sitesIn(request: IncomingMessage): Promise<URL[]> {
  const body = await json(request.pipe(limitBytes(MAX_BODY_BYTES))).catch((error: unknown) =>
    isSkeinError(error, 'STREAM_TOO_LARGE')
      ? refuse(413, `The body is larger than ${MAX_BODY_BYTES} bytes`)
      : refuse(400, 'The body is not JSON'),
  );
  if (!Array.isArray(body) || !body.every((site) => typeof site === 'string')) {
    refuse(400, 'The body must be a JSON array of domains or URLs');
  }
  try {
    return body.map(siteUrl);
  } catch (error) {
    refuse(400, messageOf(error));
  }
}

/** The HTTP side of `Server`. This module alone imports hono, and `listen` alone loads it. */
export function createHttpServer(crawlers: RunningCrawlers, rules: Rules): HttpServer {
  const { token, host, maxCrawlers } = rules;
  const app = new Hono<{ Bindings: HttpBindings }>();

  app.use(async (context, next) => {
    const { incoming } = context.env;
    if (isFromForeignPage(incoming, host)) {
      refuse(403, 'Requests from web pages of other origins are refused');
    }
    if (token && !secretMatches(bearerOf(incoming), token)) {
      context.header('www-authenticate', 'Bearer');
      refuse(401, 'The token is missing or wrong');
    }
    await next();
  });

  app.get('/crawlers', (context) => context.json(crawlers.list()));
  app.post('/crawlers', async (context) => {
    const sites = await sitesIn(context.env.incoming);
    if (crawlers.countWith(sites) > maxCrawlers) {
      refuse(429, `At most ${maxCrawlers} crawlers run at a time`);
    }
    return context.json(crawlers.start(sites));
  });
  for (const action of ['pause', 'resume', 'end'] satisfies CrawlerAction[]) {
    app.post(`/crawlers/${action}`, async (context) =>
      context.json(await crawlers.apply(action, await sitesIn(context.env.incoming))),
    );
  }

  app.notFound(() => refuse(404, 'There is no such route'));
  app.onError((error, context) => {
    const status = error instanceof HTTPException ? error.status : 500;
    return context.json({ error: error.message } satisfies ErrorResponse, status);
  });

  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  return createServer((request, response) => void listener(request, response));
}
