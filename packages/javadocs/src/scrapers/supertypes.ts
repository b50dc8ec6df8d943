// Reads lists of linked types, and gives each its qualified name.
import type { CheerioAPI } from 'cheerio/slim';
import { fileNameOf, percentDecoded, resolveLink, withoutSuffix } from '../address.js';
import { type LinkedText, linkedTextOf, type TextLink } from '../dom/linked-text.js';
import type { ExternalEntityData } from '../entities/parts.js';
import { listItems, mask, type Span, withoutAnnotations } from '../java/brackets.js';
import { findClause } from '../java/declarations.js';
import {
  isJavaName,
  packageFrom,
  packageOfLink,
  qualify,
  typeNameOfFile,
} from '../java/type-names.js';
import { isSameName } from '../java/type-syntax.js';
import { createExternal } from '../partials/create.js';
import { notesOf } from '../strategies/notes.js';
import { inheritanceTreeOf, typeCommentOf, typeSignatureOf } from '../strategies/type-markup.js';
import { detached, TextFormatter } from '../text-formatter.js';

/** The page that holds a link. */
export interface Origin {
  url?: string;
  packageName?: string;
}

function linkedType({ element }: TextLink, origin: Origin): ExternalEntityData | undefined {
  const { href, title } = element.attribs;
  const path = percentDecoded(withoutSuffix(href));
  const name = typeNameOfFile(fileNameOf(path));
  if (!name) return undefined;
  const url = detached(origin.url ? resolveLink(href, origin.url) : href);
  const isBeside = !path.includes('/');
  const byPath =
    (isBeside || !title) && origin.packageName ? packageFrom(origin.packageName, path) : undefined;
  return createExternal(
    detached(qualify(byPath ?? packageOfLink(url, title), name)),
    url,
    detached(name),
  );
}

function typeIn(
  { text, links }: LinkedText,
  { start, end }: Span,
  origin: Origin,
): ExternalEntityData {
  const masked = mask(text.slice(start, end));
  // The links of annotations and type arguments are masked.
  const link = links.findLast(
    (each) =>
      each.start >= start &&
      each.end <= end &&
      /[^\s_]/.test(masked.slice(each.start - start, each.end - start)),
  );
  const written = masked.replace(/<_*>|\(_*\)|[\s\u200B]/g, '');
  return (link && linkedType(link, origin)) ?? createExternal(detached(written), '');
}

/** The types of a comma-separated list. */
export function typesIn(list: LinkedText, origin: Origin): ExternalEntityData[] {
  return listItems(list.text).map((item) => typeIn(list, item, origin));
}

/** An item's type arguments with their brackets, in which each linked type is qualified. */
function argumentsIn({ text, links }: LinkedText, { start, end }: Span, origin: Origin): string {
  const open = mask(text.slice(start, end)).trimEnd().search(/<_*>$/);
  if (open < 0) return '';
  let written = '';
  let from = start + open;
  for (const link of links) {
    if (link.start < from || link.end > end) continue;
    const shown = text.slice(link.start, link.end);
    const type = linkedType(link, origin);
    // A type variable links to the type that declares it.
    if (!type || !isSameName(type.name, shown)) continue;
    written += text.slice(from, link.start) + type.id;
    from = link.end;
  }
  return withoutAnnotations(TextFormatter.stripWhitespaceInline(written + text.slice(from, end)));
}

/**
 * Every supertype on a type's page. The tree and the list of all interfaces also name those that
 * lie beyond a supertype which the site does not document.
 */
export function supertypesOn($: CheerioAPI, origin: Origin, ownName: string): string[] {
  const found = new Map<string, string>();
  function add(list: LinkedText, span: Span = { start: 0, end: list.text.length }): void {
    for (const { start, end } of listItems(list.text.slice(span.start, span.end))) {
      const item = { start: span.start + start, end: span.start + end };
      const { id } = typeIn(list, item, origin);
      if (id !== ownName && isJavaName(id) && !found.has(id))
        found.set(id, detached(id + argumentsIn(list, item, origin)));
    }
  }
  const signatureNode = typeSignatureOf($);
  const signature = linkedTextOf(signatureNode ? [signatureNode] : []);
  for (const clause of ['extends', 'implements'] as const) {
    const span = findClause(signature.text, clause);
    if (span) add(signature, span);
  }
  for (const step of inheritanceTreeOf($).reverse()) add(linkedTextOf(step));
  for (const { label, nodes } of notesOf(typeCommentOf($).listsAbove ?? []))
    if (label === 'interfaces') add(linkedTextOf(nodes));
  return [...found.values()];
}
