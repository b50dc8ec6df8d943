import type { Box } from './box.js';
import type { Declarations } from './declarations.js';
import { isProfileLink } from './links.js';
import { proseOf } from './measures.js';
import type { Outline } from './outline.js';

/** What a page says that it is, which decides how much of it is content. */
export type PageKind = 'article' | 'manual' | 'thread' | 'product' | 'other';

const threadType = /DiscussionForumPosting|QAPage/;
const threadAddress =
  /^[^/]*\/\/(?:www\.)?(?:[\w-]*forums?|community|discuss\w*|boards?)\.|\/(?:forums?|boards|threads?|topic|questions|discussions?|comments|t)\/(?:[^/]*\/){0,3}[^/]*\d|\/(?:viewtopic|showthread)\.php\?/;
const manualAddress =
  /^[^/]*\/\/(?:docs?|developers?|wiki)\.|\/(?:docs?|documentation|manual|reference|wiki)\//;

const MIN_POSTS = 3;
/** A post's first sentence comes within this much text of its author's name. */
const MAX_POST_HEAD = 300;

/** Whether members of the site take turns, with no long text or list before the first of them. */
function showsPosts({ boxes }: Outline, headline: Box | undefined): boolean {
  const signaturesByShape = new Map<string, Box[]>();
  let signature: Box | undefined;
  for (const box of boxes) {
    if (box.length > 0 && isProfileLink(box)) signature = box;
    if (!signature || proseOf(box) === 0) continue;
    const shape = `${signature.parent!.tag} ${signature.names}`;
    const isPost = box.offset - signature.offset < MAX_POST_HEAD;
    if (isPost && !signaturesByShape.get(shape)?.push(signature)) {
      signaturesByShape.set(shape, [signature]);
    }
    signature = undefined;
  }
  const start = headline?.offset ?? 0;
  return [...signaturesByShape.values()].some(
    (signatures) =>
      signatures.length >= MIN_POSTS &&
      signatures[0].offset - start < 2 * MAX_POST_HEAD &&
      new Set(signatures.map(({ label }) => label)).size > 1,
  );
}

/** The kind by the page's schema.org and Open Graph types, its address, and at last its shape. */
export function kindOf(
  declared: Declarations,
  outline: Outline,
  headline: Box | undefined,
): PageKind {
  const { graph, address, subjectKind } = declared;
  const itemTypes = outline.boxes
    .flatMap((box) => box.element.getAttribute('itemtype') ?? [])
    .join();
  const ogType = declared.meta('og:type') ?? '';
  if (graph.find(threadType) || threadType.test(itemTypes)) return 'thread';
  // Forums and manuals call their pages articles too, but not news or blog posts.
  if (!graph.find(/NewsArticle|BlogPosting/)) {
    if (threadAddress.test(address)) return 'thread';
    if (manualAddress.test(address)) return 'manual';
  }
  if (subjectKind) return subjectKind;
  if (/^(?:og:)?product(?:\.item)?$/.test(ogType)) return 'product';
  // Publishing systems give every page this type, but only articles a time.
  const isDated =
    /^article$/i.test(ogType) && declared.meta('article:published_time') !== undefined;
  if (isDated || /Article|BlogPosting/.test(itemTypes)) return 'article';
  return showsPosts(outline, headline) ? 'thread' : 'other';
}
