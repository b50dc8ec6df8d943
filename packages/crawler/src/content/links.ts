// Links whose address tells what they stand for.

import type { Box } from './box.js';

const accountAction = /\b(?:(?:sign|log)[_-]?(?:in|up)|register|new)\b/;

const hrefOf = ({ tag, element }: Box): string =>
  (tag === 'a' && element.getAttribute('href')) || '';

/** Whether it leads to the page of one of a site's members. */
export function isProfileLink(box: Box): boolean {
  const href = hrefOf(box);
  return (
    /(?:^|\/)(?:u|users?|members?|memberlist|profile)[/.?]/.test(href) && !accountAction.test(href)
  );
}

export function isHomeLink(box: Box): boolean {
  return /^(?:\/|(?:https?:)?\/\/[^/?#]+\/?)$/.test(hrefOf(box));
}
