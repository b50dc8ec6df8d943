import { articleType, type Declarations } from './declarations.js';
import type { Outline } from './outline.js';

/** What a page is for, which decides how much of it is content. */
export type PageKind = 'article' | 'thread' | 'product' | 'other';

const threadAddress =
  /\/\/(?:forums?|community|discuss\w*|boards?)\.|\/(?:forums?|threads?|topics?|questions|discussions?|comments|t)\/.*\d|(?:viewtopic|showthread|item)(?:\.php)?\?/;

export function kindOf(declared: Declarations, { boxes }: Outline): PageKind {
  const { graph } = declared;
  const address = declared.url ?? declared.canonicalUrl ?? '';
  const itemTypes = boxes
    .flatMap(({ element }) => element.getAttribute('itemtype') ?? [])
    .join(' ');
  const ogType = declared.meta('og:type') ?? '';
  const threadType = /DiscussionForumPosting|QAPage/;
  if (graph.find(threadType) || threadType.test(itemTypes)) return 'thread';
  if (threadAddress.test(address) && !graph.find(/NewsArticle|BlogPosting/)) return 'thread';
  if (graph.find(articleType)) return 'article';
  if (graph.find(/^Product(?:Group)?$/) || /^(?:og:)?product(?:\.item)?$/.test(ogType))
    return 'product';
  return ogType === 'article' || /Article|BlogPosting/.test(itemTypes) ? 'article' : 'other';
}
