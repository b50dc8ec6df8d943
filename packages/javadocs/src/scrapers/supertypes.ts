// Reads lists of linked types, and gives each its qualified name.
import type { CheerioAPI } from 'cheerio/slim';
import { fileNameOf, percentDecoded, resolveLink, withoutSuffix } from '../address.js';
import { type LinkedText, linkedTextOf, sliceOf, type TextLink } from '../dom/linked-text.js';
import { oncePerPage } from '../dom/page.js';
import type { ExternalEntityData } from '../entities/parts.js';
import { listItems, mask, withoutAnnotations } from '../java/brackets.js';
import { findClause } from '../java/declarations.js';
import {
  isJavaName,
  packageFrom,
  packageOfLink,
  qualify,
  typeNameOfFile,
} from '../java/type-names.js';
import { endOfOuterType, isSameName } from '../java/type-syntax.js';
import { createExternal } from '../partials/create.js';
import { notesOf } from '../strategies/notes.js';
import { inheritanceTreeOf, typeCommentOf, typeSignatureOf } from '../strategies/type-markup.js';
import { detached, TextFormatter } from '../text-formatter.js';

/** The page that holds a link. */
export interface Origin {
  url?: string;
  packageName?: string;
}

type Inheriting = 'extends' | 'implements';

/** Brackets and spaces, and the `a.Outer<T>.` that the generator writes before `a.Outer.Inner`. */
const notInName = /^\s*([\w$.]+)<_*>\.(?=\1\.)|<_*>|\(_*\)|[\s\u200B]/g;

function itemsOf(list: LinkedText): LinkedText[] {
  return listItems(list.text).map(({ start, end }) => sliceOf(list, start, end));
}

const clausesOf = oncePerPage(($): Record<Inheriting, LinkedText[]> => {
  const node = typeSignatureOf($);
  const signature = linkedTextOf(node ? [node] : []);
  const itemsAfter = (clause: Inheriting): LinkedText[] => {
    const span = findClause(signature.text, clause);
    return span ? itemsOf(sliceOf(signature, span.start, span.end)) : [];
  };
  return { extends: itemsAfter('extends'), implements: itemsAfter('implements') };
});

/** The names of the type that a link leads to. */
function namesOf({ element }: TextLink, origin: Origin): { name: string; id: string } | undefined {
  const { href, title } = element.attribs;
  const path = percentDecoded(withoutSuffix(href));
  const name = typeNameOfFile(fileNameOf(path));
  if (!name) return undefined;
  // A title is the surer guide, since a relative link may lead into another module or site.
  const goesByPath = origin.packageName && (!title || !path.includes('/'));
  const packageName =
    (goesByPath && packageFrom(origin.packageName!, path)) ||
    packageOfLink(addressOf(href, origin), title);
  return { name, id: qualify(packageName, name) };
}

function addressOf(href: string, { url }: Origin): string {
  return url ? resolveLink(href, url) : href;
}

function toType({ text, links }: LinkedText, origin: Origin): ExternalEntityData {
  const masked = mask(text);
  // The links of annotations and type arguments are masked.
  const link = links.findLast(({ start, end }) => /[^\s_]/.test(masked.slice(start, end)));
  const names = link && namesOf(link, origin);
  if (!names) return createExternal(detached(masked.replace(notInName, '')), '');
  const url = addressOf(link.element.attribs.href, origin);
  return createExternal(detached(names.id), detached(url), detached(names.name));
}

/** A type's arguments with their brackets, in which each linked type is qualified. */
function argumentsOf({ text, links }: LinkedText, origin: Origin): string {
  let from = text.includes('<') ? mask(text).trimEnd().search(/<_*>$/) : -1;
  if (from < 0) return '';
  let written = '';
  for (const link of links) {
    const names = link.start >= from && namesOf(link, origin);
    // A type variable links to the type that declares it.
    if (!names || !isSameName(names.name, text.slice(link.start, link.end))) continue;
    written += text.slice(from, link.start) + names.id;
    from = link.end;
  }
  return withoutAnnotations(TextFormatter.stripWhitespaceInline(written + text.slice(from)));
}

/** A type's name with its arguments, and those of the class around an inner one. */
function withArguments(id: string, item: LinkedText, origin: Origin): string {
  const end = endOfOuterType(item.text);
  const ofOuter = end === 0 ? '' : argumentsOf(sliceOf(item, 0, end), origin);
  const dot = id.lastIndexOf('.');
  return id.slice(0, dot) + ofOuter + id.slice(dot) + argumentsOf(item, origin);
}

/** The types of a comma-separated list. */
export function typesIn(list: LinkedText, origin: Origin): ExternalEntityData[] {
  return itemsOf(list).map((item) => toType(item, origin));
}

/** The types after a keyword in the page's signature. */
export function typesAfter(
  clause: Inheriting,
  $: CheerioAPI,
  origin: Origin,
): ExternalEntityData[] {
  return clausesOf($)[clause].map((item) => toType(item, origin));
}

/**
 * Every supertype on a type's page. The tree and the list of all interfaces also name those that
 * lie beyond a supertype which the site does not document.
 */
export function supertypesOn($: CheerioAPI, origin: Origin, ownName: string): string[] {
  const direct = clausesOf($);
  const interfaces = notesOf(typeCommentOf($).listsAbove ?? []).filter(
    ({ label }) => label === 'interfaces',
  );
  const items = [
    ...direct.extends,
    ...direct.implements,
    ...inheritanceTreeOf($).map(linkedTextOf).reverse(),
    ...interfaces.flatMap(({ nodes }) => itemsOf(linkedTextOf(nodes))),
  ];
  const found = new Map<string, string>();
  for (const item of items) {
    const { id } = toType(item, origin);
    if (id !== ownName && !found.has(id) && isJavaName(id))
      found.set(id, detached(withArguments(id, item, origin)));
  }
  return [...found.values()];
}
