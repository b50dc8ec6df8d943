import { isUrl, toUrl } from '../address.js';
import { membersOf, typesOf } from '../entities/collections.js';
import { isDeclaredBy } from '../entities/origin.js';
import type { NodeContent } from '../entities/parts.js';
import type { EntityData, MemberData, TypeData } from '../entities/types.js';
import { htmlToMarkdown } from './from-html.js';
import { codeBlock, codeSpan, escapeMarkdown, link, listItem, paragraphs } from './syntax.js';

export interface MarkdownOptions {
  /** The level of the first heading, from 1 to 6. Default: 1. */
  headingLevel?: number;
  /** Whether a type's members are written in full, or only listed. Default: true. */
  members?: boolean;
  /**
   * For an entity without a `url`, such as a parameter: the `url` of its method or type.
   * Default: none, and relative links become text.
   */
  baseUrl?: string;
}

const memberSections: Record<MemberData['entityType'], string> = {
  enumConstant: 'Constants',
  annotationElement: 'Elements',
  field: 'Fields',
  constructor: 'Constructors',
  method: 'Methods',
};

/** A path can hold a `#` of its own, so it is made a URL without the anchor. */
function absolute(address: string): string {
  if (isUrl(address)) return address;
  const [, page, anchor = ''] = /^(.*?)(?:(?<=\.html)(#[^#/]*))?$/s.exec(address)!;
  return toUrl(page) + anchor;
}

function linkTo(entity: { url: string }, label: string): string {
  return link(codeSpan(label), entity.url ? absolute(entity.url) : undefined);
}

function labelOf(entity: EntityData): string {
  if (entity.entityType === 'methodReturn') return entity.type;
  if ('parameters' in entity)
    return `${entity.name}(${entity.parameters.map(({ type }) => type).join(', ')})`;
  return 'qualifiedName' in entity ? entity.qualifiedName : entity.name || '(unnamed)';
}

function heading(level: number, text: string): string {
  return `${'#'.repeat(Math.min(Math.max(level, 1), 6))} ${text}`;
}

function bullets(title: string, items: string[]): string | false {
  return items.length > 0 && paragraphs(title, items.map((item) => listItem('-', item)).join('\n'));
}

function tags(entity: EntityData, convert: (content: NodeContent | null) => string): string {
  const described = (name: string, { description }: { description: NodeContent | null }): string =>
    [codeSpan(name), convert(description)].filter(Boolean).join(': ');
  const linked = (types: Iterable<{ url: string; id: string }>): string[] =>
    [...types].map((type) => linkTo(type, type.id));
  const extended = 'package' in entity && 'extends' in entity && entity.extends;
  return paragraphs(
    'typeParameters' in entity &&
      bullets(
        '**Type parameters**',
        [...entity.typeParameters.values()].map((each) => described(each.signature, each)),
      ),
    'components' in entity &&
      bullets(
        '**Components**',
        entity.components.map((each) => described(each.name, each)),
      ),
    'parameters' in entity &&
      entity.parameters.some((each) => !!each.description) &&
      bullets(
        '**Parameters**',
        entity.parameters.map((each) => described(each.name, each)),
      ),
    'returns' in entity &&
      entity.returns.description &&
      `**Returns:** ${convert(entity.returns.description)}`,
    'throws' in entity &&
      bullets(
        '**Throws**',
        entity.throws.map((each) => described(each.type, each)),
      ),
    'defaultValue' in entity &&
      entity.defaultValue &&
      `**Default:** ${codeSpan(entity.defaultValue)}`,
    extended &&
      bullets('**Extends**', linked(extended instanceof Map ? extended.values() : [extended])),
    'implements' in entity && bullets('**Implements**', linked(entity.implements.values())),
    'permits' in entity && bullets('**Permits**', linked(entity.permits.values())),
    'since' in entity && entity.since && `**Since:** ${escapeMarkdown(entity.since)}`,
    'see' in entity && entity.see && bullets('**See also**', entity.see.map(convert)),
  );
}

function members(type: TypeData, level: number, inFull: boolean): string {
  const groups = new Map<string, string[]>();
  const inherited = new Map<TypeData, string[]>();
  const add = <Key>(map: Map<Key, string[]>, key: Key, text: string): unknown =>
    map.get(key)?.push(text) ?? map.set(key, [text]);
  for (const member of membersOf(type)) {
    if (isDeclaredBy(type, member)) {
      add(
        groups,
        memberSections[member.entityType],
        inFull ? render(member, { headingLevel: level + 1 }) : linkTo(member, labelOf(member)),
      );
    } else {
      const declarer = member.owner;
      if (declarer) add(inherited, declarer, linkTo(member, labelOf(member)));
    }
  }
  return paragraphs(
    ...[...groups].map(([title, items]) =>
      inFull ? paragraphs(heading(level, title), ...items) : bullets(heading(level, title), items),
    ),
    ...[...inherited].map(([declarer, items]) =>
      bullets(heading(level, `Inherited from ${linkTo(declarer, declarer.id)}`), items),
    ),
  );
}

function contents(entity: EntityData, level: number, options: MarkdownOptions): string | false {
  if ('package' in entity) return members(entity, level, options.members ?? true);
  if (entity.entityType === 'module')
    return bullets(
      heading(level, 'Packages'),
      entity.packages.map((each) => linkTo(each, labelOf(each))),
    );
  return (
    entity.entityType === 'package' &&
    bullets(
      heading(level, 'Types'),
      typesOf(entity).map((each) => linkTo(each, each.name)),
    )
  );
}

function render(entity: EntityData, options: MarkdownOptions): string {
  const { headingLevel = 1 } = options;
  const url = 'url' in entity ? entity.url : options.baseUrl;
  const base = url ? absolute(url) : undefined;
  const convert = (content: NodeContent | null): string => htmlToMarkdown(content?.html, base);
  const deprecation = 'deprecation' in entity && entity.deprecation;
  return paragraphs(
    heading(
      headingLevel,
      'url' in entity ? linkTo(entity, labelOf(entity)) : codeSpan(labelOf(entity)),
    ),
    'signature' in entity && codeBlock(entity.signature, 'java'),
    deprecation &&
      `**Deprecated${deprecation.forRemoval ? ', for removal' : ''}.** ${convert(deprecation)}`.trim(),
    convert(entity.description),
    tags(entity, convert),
    contents(entity, headingLevel + 1, options),
  );
}

/**
 * Any entity as Markdown, with absolute links. Those of a local site are `file:` URLs.
 *
 * @example
 * toMarkdown(docs.search('List#add')[0].entity);
 */
export function toMarkdown(entity: EntityData, options: MarkdownOptions = {}): string {
  return `${render(entity, options)}\n`;
}
