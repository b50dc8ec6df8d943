import { html } from 'hono/html';
import { version } from '../../../package.json';
import { bodySchemaOf, Reply, type Route } from './route.js';

const DESCRIPTION =
  'evseId, in the query or the body, picks a station; without it the first is meant. ' +
  'The WebSocket /ws/traffic?evseId= streams every OCPP frame.';

const ERROR_SCHEMA = {
  type: 'object',
  properties: { ok: { const: false }, error: { type: 'string' }, details: { type: 'string' } },
};

function operationOf(route: Route): object {
  const schema = bodySchemaOf(route);
  const text = { type: 'string' };
  const json = schema && { 'application/json': { schema } };
  const content = route.upload ? { 'application/octet-stream': {} } : json;
  return {
    summary: route.summary,
    tags: [route.path.split('/')[1]],
    parameters: [
      ...Array.from(route.path.matchAll(/:(\w+)/g), ([, name]) => ({
        name,
        in: 'path',
        required: true,
        schema: text,
      })),
      ...Object.entries(route.query ?? {}).map(([name, description]) => ({
        name,
        in: 'query',
        description,
        schema: text,
      })),
    ],
    requestBody: content && { content },
    responses: {
      200: { description: 'Done' },
      default: { $ref: '#/components/responses/Refusal' },
    },
  };
}

function openApiDocument(routes: readonly Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    (paths[path] ??= {})[route.method.toLowerCase()] = operationOf(route);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'skein-ocpp', version, description: DESCRIPTION },
    security: [{}, { bearer: [] }],
    paths,
    components: {
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
      responses: {
        Refusal: {
          description: 'Refused',
          content: { 'application/json': { schema: ERROR_SCHEMA } },
        },
      },
    },
  };
}

async function documentationPage(routes: readonly Route[]): Promise<Reply> {
  const rows = routes.map((route) => {
    const names = Object.keys({ ...route.query, ...(bodySchemaOf(route)?.properties as object) });
    return html`<tr>
      <td>
        <code><b>${route.method}</b> ${route.path}</code>
      </td>
      <td>${route.summary}<br /><code class="muted">${names.join(', ')}</code></td>
    </tr>`;
  });
  const page = await html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <title>skein-ocpp API</title>
      <link rel="icon" href="data:," />
      <link rel="stylesheet" href="dashboard/style.css" />
      <body class="docs">
        <h2>skein-ocpp API</h2>
        <p>${DESCRIPTION} <a href="openapi.json">openapi.json</a> has the schemas.</p>
        <h2>Routes</h2>
        <table class="card">
          ${rows}
        </table>
      </body>
    </html>`;
  return new Reply(page.toString(), 'text/html; charset=utf-8');
}

/** `/openapi.json` and `/docs`, which describe `routes`. */
export function documentationRoutes(routes: readonly Route[]): Route[] {
  return [
    {
      method: 'GET',
      path: '/openapi.json',
      summary: 'OpenAPI',
      handle: () => openApiDocument(routes),
    },
    {
      method: 'GET',
      path: '/docs',
      summary: 'The routes',
      handle: () => documentationPage(routes),
    },
  ];
}
