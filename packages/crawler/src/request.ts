/** One value of a form's field. */
export type FormValue = string | number | boolean;

/** A request with more to it than an address. It may be a start, or be given to `page.enqueue`. */
export interface CrawlRequest {
  /** In `page.enqueue`, it may be relative to the page. */
  url: string | URL;
  /** Default: `POST` where there is a `body`, `form` or `json`, else `GET`. */
  method?: string;
  /** Sent over the crawl's own. Credentials do not follow a redirect to another origin. */
  headers?: Record<string, string>;
  /** Sent as it is, text as UTF-8. At most 1 MiB. */
  body?: string | Uint8Array;
  /** Sent URL-encoded: as the body, or with the method `GET` as the query. */
  form?:
    | Record<string, FormValue | readonly FormValue[] | undefined>
    | Iterable<readonly [name: string, value: string]>;
  /** Sent as JSON. */
  json?: unknown;
  /** Comes back as `page.label`, to tell kinds of pages apart. */
  label?: string;
  /** Comes back as `page.data`. It is stored as JSON, of at most 64 KiB. */
  data?: unknown;
  /** Of several requests with one key, only the first is made. Default: method, address and body. */
  key?: string;
  /** Whether it may be sent again after it has left once. Default: false for POST and PATCH. */
  idempotent?: boolean;
}
