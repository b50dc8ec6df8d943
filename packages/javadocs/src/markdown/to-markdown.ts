import { type OptionNames, warnOfUnknownOptions } from '@skein/core';
import { membersOf } from '../entities/collections.js';
import { isDeclaredBy } from '../entities/origin.js';
import type { EntityData } from '../entities/types.js';
import { check } from '../errors.js';
import { type Block, fit, writeWhole } from './fit.js';
import { relinkFor } from './links.js';
import { outlineOf, type OutlineOptions } from './outline.js';

/** The options of `toMarkdown`. */
export interface MarkdownOptions {
  /**
   * The most characters, which is never exceeded. The least important blocks are dropped first,
   * and a last line says what was left out. Default: no limit.
   */
  maxLength?: number;
  /**
   * `'none'` writes no links. An address is where the entity's site is published: links into the
   * site then start with it. Default: links lead to where the site was read.
   */
  links?: 'none' | (string & {}) | URL;
  /** Whether a type's inherited members are listed. Default: true. */
  inherited?: boolean;
  /** Whether a type's members are written in full, or only listed. Default: true. */
  members?: boolean;
  /** The level of the first heading, from 1 to 6. Default: 1. */
  headingLevel?: number;
  /**
   * For an entity without a `url`, such as a parameter: the `url` of its method or type.
   * Default: none, and relative links become text.
   */
  baseUrl?: string;
}

const optionNames = {
  maxLength: true,
  links: true,
  inherited: true,
  members: true,
  headingLevel: true,
  baseUrl: true,
} satisfies OptionNames<MarkdownOptions>;

/**
 * Any entity as Markdown, with absolute links. Those of a local site are `file:` URLs.
 *
 * @example
 * toMarkdown(docs.search('List#add')[0].entity, { maxLength: 2000, links: 'none' });
 */
export function toMarkdown(entity: EntityData, options: MarkdownOptions = {}): string {
  check.record('The entity', entity);
  warnOfUnknownOptions('toMarkdown', options, optionNames);
  const { headingLevel = 1, members = true, inherited = true, baseUrl } = options;
  const maxLength = check.integer('maxLength', options.maxLength ?? Infinity);
  const relink = relinkFor(entity, options.links);
  const outlineWith = (detail: OutlineOptions['members']): Block[] =>
    outlineOf(entity, {
      headingLevel,
      members: detail,
      inherited,
      baseUrl,
      relink,
      relinkHeading: relink,
    });
  const blocks = outlineWith(members ? 'whole' : 'name');
  const whole = `${writeWhole(blocks)}\n`;
  if (whole.length <= maxLength) return whole;
  if (maxLength === 0) return '';
  const hasDetails =
    members && 'package' in entity && membersOf(entity).some((each) => isDeclaredBy(entity, each));
  const fitted = hasDetails
    ? fit(outlineWith('summary'), maxLength - 1, ['the details of members'])
    : fit(blocks, maxLength - 1, []);
  return `${fitted}\n`;
}
