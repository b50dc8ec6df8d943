// What the strategies for methods, fields and elements answer alike.
import type { Cheerio } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { lineOf } from '../dom/linked-text.js';
import { select } from '../dom/selection.js';
import type { DeprecationContent } from '../entities/parts.js';
import { type MemberDeclaration, parseMemberDeclaration } from '../java/declarations.js';
import { toMemberKey } from '../java/member-key.js';
import { deprecationOf } from './comment.js';
import { anchorsOf, memberCommentOf, memberSignatureOf } from './member-markup.js';

export function queryKey($member: Cheerio<Element>): string {
  return toMemberKey(anchorsOf($member[0])[0] ?? '');
}

export function querySignature($member: Cheerio<Element>): Cheerio<Element> {
  return select(memberSignatureOf($member[0]));
}

export function queryDescription($member: Cheerio<Element>): Cheerio<Element> {
  return select(memberCommentOf($member[0]).description);
}

export function queryDeprecation($member: Cheerio<Element>): DeprecationContent | null {
  return deprecationOf(memberCommentOf($member[0]), memberSignatureOf($member[0]));
}

export function queryDeclaration($signature: Cheerio<Element>): MemberDeclaration {
  return parseMemberDeclaration(lineOf($signature));
}
