import { articleType, type Declarations } from './declarations.js';
import type { Outline } from './outline.js';

/** What a page says that it is, which decides how much of it is content. */
export type PageKind = 'article' | 'manual' | 'thread' | 'product' | 'other';

const threadType = /DiscussionForumPosting|QAPage/;
const threadAddress =
  /^[^/]*\/\/(?:www\.)?(?:[\w-]*forums?|community|discuss\w*|boards?)\.|\/(?:forums?|boards|threads?|topic|questions|discussions?|comments|t)\/(?:[^/]*\/){0,3}[^/]*\d|\/(?:viewtopic|showthread|item)(?:\.php)?\?/;

const manualAddress =
  /^[^/]*\/\/(?:docs?|developers?|wiki)\.|\/(?:docs?|documentation|manual|reference|wiki)\//;

export function kindOf(declared: Declarations, { boxes }: Outline): PageKind {
  const { graph } = declared;
  const itemTypes = boxes.flatMap(({ element }) => element.getAttribute('itemtype') ?? []).join();
  const ogType = declared.meta('og:type') ?? '';
  if (graph.find(threadType) || threadType.test(itemTypes)) return 'thread';
  if (threadAddress.test(declared.address) && !graph.find(/NewsArticle|BlogPosting/))
    return 'thread';
  if (manualAddress.test(declared.address) && !graph.find(/NewsArticle|BlogPosting/))
    return 'manual';
  if (graph.find(articleType)) return 'article';
  if (graph.find(/^Product(?:Group)?$/) || /^(?:og:)?product(?:\.item)?$/.test(ogType))
    return 'product';
  // Publishing systems give every page this type, but only articles a time.
  const isDated =
    /^article$/i.test(ogType) && declared.meta('article:published_time') !== undefined;
  return isDated || /Article|BlogPosting/.test(itemTypes) ? 'article' : 'other';
}
