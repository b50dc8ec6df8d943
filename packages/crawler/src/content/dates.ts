import { parseSitemapDate } from '../sitemap/dates.js';
import type { Declarations } from './declarations.js';
import type { Box, Outline } from './outline.js';

export function findPublishedAt(
  declared: Declarations,
  _outline: Outline,
  _root: Box,
  _headline: Box | undefined,
): string | null {
  const date =
    declared.graph.texts(declared.subject, 'datePublished')[0] ??
    declared.meta('article:published_time');
  return parseSitemapDate(date ?? '')?.toISOString() ?? null;
}
