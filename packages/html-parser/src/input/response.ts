/** What is read of a `Response` of `fetch`. */
export interface FetchResponse {
  readonly body: object | null;
  readonly bodyUsed: boolean;
  readonly headers: { get(name: string): string | null };
  readonly url: string;
}

export function isResponse(source: unknown): source is FetchResponse {
  const { bodyUsed, headers } = Object(source) as Partial<FetchResponse>;
  return typeof bodyUsed === 'boolean' && typeof headers?.get === 'function';
}

/** The options that a source brings with it: a response has a charset and an address. */
export function optionsOfSource(source: unknown): { encoding?: string; url?: string } {
  if (!isResponse(source)) return {};
  const charset = /;\s*charset=(?:"([^"]*)|([^;,\s]*))/i.exec(
    source.headers.get('content-type') ?? '',
  );
  return { encoding: charset?.[1] ?? charset?.[2], url: source.url || undefined };
}
