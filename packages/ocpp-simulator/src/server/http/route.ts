import type { IncomingMessage } from 'node:http';

export type JsonSchema = Record<string, unknown>;
export type Fields = Record<string, JsonSchema>;

export interface RouteRequest<Body = Record<string, unknown>> {
  /** The JSON body, checked against the route's fields and without `evseId`. */
  body: Body;
  /** From the path, the query or the body. */
  evseId: string | undefined;
  parameters: Record<string, string>;
  query: Record<string, string | undefined>;
  incoming: IncomingMessage;
}

/** An answer other than JSON with status 200. */
export class Reply {
  readonly text: string;
  readonly type: string;
  readonly status: number;

  constructor(text: string, type: string, status = 200) {
    this.text = text;
    this.type = type;
    this.status = status;
  }
}

/** One route. Its checks, `/openapi.json` and `/docs` all come from this description. */
export interface Route<Body = Record<string, unknown>> {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** With `:name` for a parameter. */
  path: string;
  summary: string;
  /** The description of each query parameter. */
  query?: Record<string, string>;
  /** The fields of the JSON body. Any other field is refused. */
  fields?: Fields;
  required?: string[];
  /** Describes a JSON body that the handler checks itself. */
  schema?: JsonSchema;
  /** The handler reads the body from `incoming`. */
  upload?: boolean;
  /** Replaces the check of the API secret, and runs before the body is read. */
  authorize?(incoming: IncomingMessage, evseId: string | undefined): void;
  handle(request: RouteRequest<Body>): unknown;
}

/** Types a handler's body, which its `fields` guarantee. */
export function route<Body = Record<string, unknown>>(description: Route<Body>): Route {
  return description as unknown as Route;
}

export function bodySchemaOf({ fields, required, schema }: Route): JsonSchema | undefined {
  if (!fields) return schema;
  return { type: 'object', properties: fields, required, additionalProperties: false };
}
