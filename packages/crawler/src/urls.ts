const unreserved = /[\w.~-]/;

/** Spells escapes one way: none for an unreserved character, else upper-case (RFC 3986 6.2.2). */
export function normalizeEscapes(text: string): string {
  if (!text.includes('%')) return text;
  // After a stray "%", a decoded digit could form an escape that was not there.
  return text.replace(/(?<!%[\da-f]?)%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return unreserved.test(character) ? character : escape.toUpperCase();
  });
}

export function parseHttpUrl(text: string | URL, base?: string): URL | undefined {
  try {
    const url = new URL(text, base);
    return url.href.startsWith('http:') || url.href.startsWith('https:') ? url : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a fragment is a route of a single-page application. A bare `#/` is the page itself. */
export function isHashRoute(hash: string): boolean {
  return /^#(\/.|!(?!\/?$))/.test(hash);
}

/** The address as it is requested: without fragment, user name and password. */
export function requestedUrl(url: URL, keepsRoutes = false): string {
  const { href } = url;
  const fragment = href.indexOf('#');
  const isWhole = fragment < 0 || (keepsRoutes && isHashRoute(url.hash));
  const address = isWhole ? href : href.slice(0, fragment);
  if (!url.username && !url.password) return address;
  return `${url.protocol}//${address.slice(address.indexOf('@') + 1)}`;
}

/** The one spelling by which a page is known, or `undefined` for what is no http(s) address. */
export function canonicalUrl(
  text: string | URL,
  base?: string,
  keepsRoutes = false,
): string | undefined {
  const url = parseHttpUrl(text, base);
  return url && normalizeEscapes(requestedUrl(url, keepsRoutes));
}

/** A path from the root that `URL` would leave as it is: no escape, no dot segment, no fragment. */
function isPlainPath(href: string): boolean {
  return /^\/(?!\/)[\w~=&?,+:;./-]*$/.test(href) && !href.includes('/.');
}

/** `canonicalUrl` for the many links of one page, most of which need no parsing. */
export function linkResolver(
  base: string,
  keepsRoutes = false,
): (href: string) => string | undefined {
  const origin = parseHttpUrl(base)?.origin;
  return (href) => {
    if (!origin || !isPlainPath(href)) return canonicalUrl(href, base, keepsRoutes);
    // Unlike `+`, `join` copies, so that the URL does not keep its page in memory.
    return [origin, href].join('');
  };
}

/** `URL.host` of a canonical URL, without parsing it again. */
export function hostOf(url: string): string {
  const start = url.indexOf('//') + 2;
  return url.slice(start, url.indexOf('/', start));
}

/** `URL.origin` of a canonical URL, without parsing it again. */
export function originOf(url: string): string {
  return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
}

/** The path and query of a canonical URL. Unlike `URL.search`, it keeps a bare "?". */
export function pathOf(url: string): string {
  return url.slice(url.indexOf('/', url.indexOf('//') + 2));
}
