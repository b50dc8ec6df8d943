import type { CheerioAPI } from 'cheerio/slim';
import type { NodeContent, Remarks } from '../entities/parts.js';
import { deprecationOf } from '../strategies/comment.js';
import {
  type Container,
  containerCommentOf,
  containerSignatureNodeOf,
} from '../strategies/site-markup.js';
import { Tags } from '../strategies/tags.js';

/** What the page of a module or package says beside its description. */
export function containerRemarksOf(
  $: CheerioAPI,
  container: Container,
  description: NodeContent | null,
): Remarks {
  const comment = containerCommentOf($, container);
  const deprecation = deprecationOf(comment, containerSignatureNodeOf($, container));
  return { deprecation, ...new Tags(comment).remarks(description) };
}
