const takesValue = /^(max-|unavailable_after)/;

/**
 * Whether a robots meta tag or an `X-Robots-Tag` header forbids following a page's links.
 * A header can address one robot, as in `otherbot: noindex, nofollow`.
 */
export function forbidsFollowing(directives: string, token?: string): boolean {
  let isForUs = true;
  return directives
    .toLowerCase()
    .split(/[,;]/)
    .some((part) => {
      const [, label, rest = part] = /^\s*([a-z][\w-]*)\s*:([^]*)/.exec(part) ?? [];
      if (label && takesValue.test(label)) return false;
      if (label) isForUs = label === token;
      return isForUs && /(?<!\S)(?<!:\s)(nofollow|none)(?!\S)/.test(rest);
    });
}
