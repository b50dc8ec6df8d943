import type { RequestListener } from 'node:http';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { bearerOf } from '@skein/core';
import { Hono, type Context } from 'hono';
import type { Access } from './access.js';
import { ApiError, badRequest, toApiError } from './api-error.js';
import { bodyCheck, readJsonObject } from './body.js';
import { bodySchemaOf, Reply, type Route } from './route.js';

type Environment = { Bindings: HttpBindings };

const SAFETY_HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  'content-security-policy':
    "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
};

function respond(result: unknown, headers?: Record<string, string>): Response {
  const { text, type, status } =
    result instanceof Reply ? result : new Reply(JSON.stringify(result), 'application/json');
  return new Response(text, {
    status,
    headers: { ...SAFETY_HEADERS, ...headers, 'content-type': type },
  });
}

function refuse(thrown: unknown, headers?: Record<string, string>): Response {
  const { status, error, message: details } = toApiError(thrown);
  const text = JSON.stringify({ ok: false, error, details });
  const challenge = status === 401 ? { 'www-authenticate': 'Bearer' } : undefined;
  return respond(new Reply(text, 'application/json', status), { ...challenge, ...headers });
}

function handlerOf(
  route: Route,
  access: Access,
): (context: Context<Environment>) => Promise<Response> {
  const check = route.fields && bodyCheck(bodySchemaOf(route)!);
  return async ({ req, env: { incoming } }) => {
    const use = route.method === 'GET' ? 'read' : 'write';
    if (route.authorize) route.authorize(incoming, req.query('evseId') || undefined);
    else access.checkSecret(bearerOf(incoming), use);
    const hasJson = use === 'write' && !route.upload;
    const { evseId: named, ...body } = hasJson ? await readJsonObject(incoming) : {};
    if (named !== undefined && typeof named !== 'string') throw badRequest('evseId must be string');
    check?.(body);
    const parameters: Record<string, string> = req.param();
    const query = req.query();
    const evseId = parameters.evseId ?? (query.evseId || named);
    return respond(await route.handle({ body, evseId, parameters, query, incoming }));
  };
}

/** Serves these routes behind the checks of `access`. */
export function createListener(routes: readonly Route[], access: Access): RequestListener {
  const app = new Hono<Environment>({ strict: false });
  app.use((context, next) => {
    const { req, env } = context;
    // Following a link to the dashboard reads and changes nothing.
    const opensDashboard = req.path === '/' && req.header('sec-fetch-mode') === 'navigate';
    if (!opensDashboard) access.checkOrigin(env.incoming);
    return next();
  });
  for (const route of routes) app.on(route.method, route.path, handlerOf(route, access));
  for (const path of new Set(routes.map((route) => route.path))) {
    const methods = routes.filter((route) => route.path === path).map(({ method }) => method);
    const allow = methods.join(', ');
    app.all(path, () => refuse(new ApiError(405, 'method_not_allowed', `Use ${allow}`), { allow }));
  }
  app.notFound(({ req }) =>
    refuse(new ApiError(404, 'not_found', `There is no route ${req.path}`)),
  );
  app.onError((error) => refuse(error));
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
}
