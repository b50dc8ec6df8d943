import { type Declarations, unescaped } from './declarations.js';
import type { Box, Outline } from './outline.js';

export function findByline(
  declared: Declarations,
  _outline: Outline,
  _root: Box,
  _headline: Box | undefined,
): string | null {
  const names = declared.graph.texts(declared.subject, 'author', 'name').map(unescaped);
  return names.join(', ') || declared.meta('author') || null;
}
