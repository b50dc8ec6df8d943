// The blocks of an entity's document, in order, each with its rank.
import { groupBy, membersOf, typesOf } from '../entities/collections.js';
import { isDeclaredBy } from '../entities/origin.js';
import type { NodeContent, Remarks } from '../entities/parts.js';
import type { EntityData, MemberData, TypeData } from '../entities/types.js';
import { commentToMarkdown, splitBlocks } from './comment.js';
import type { Block, Form } from './fit.js';
import { fullLabelOf, labelOf } from './labels.js';
import { absolute, type Relink } from './links.js';
import { codeBlock, codeSpan, escapeMarkdown, listItem, markdownLink } from './writer.js';

export interface OutlineOptions {
  headingLevel: number;
  /** How much of each of a type's own members is written. */
  members: 'whole' | 'summary' | 'name';
  inherited: boolean;
  /** For an entity without a `url`. */
  baseUrl?: string;
  relink: Relink;
  /** For the link from a heading to the entity's own page. */
  relinkHeading: Relink;
}

const ranks = {
  title: 0,
  signature: 1,
  warning: 2,
  summary: 3,
  source: 4,
  firstParagraph: 5,
  contract: 6,
  since: 7,
  contents: 8,
  paragraph: 9,
  note: 10,
  contentSummary: 11,
  supertype: 12,
  inherited: 13,
  see: 14,
  link: 15,
};

const memberKinds: Record<MemberData['entityType'], [title: string, noun: string]> = {
  enumConstant: ['Constants', 'constant'],
  annotationElement: ['Elements', 'element'],
  field: ['Fields', 'field'],
  constructor: ['Constructors', 'constructor'],
  method: ['Methods', 'method'],
};

type Linked = { url: string; summary?: string | null };
type Described = { description: NodeContent | null };

function heading(level: number, text: string): string {
  return `${'#'.repeat(Math.min(Math.max(level, 1), 6))} ${text}`;
}

function linkTo({ url }: Linked, label: string, relink: Relink): string {
  const address = url && relink(absolute(url));
  return address ? markdownLink(codeSpan(label), address) : codeSpan(label);
}

class Outline {
  readonly blocks: Block[] = [];
  readonly #entity: EntityData;
  readonly #options: OutlineOptions;
  readonly #base: string | undefined;

  constructor(entity: EntityData, title: string, options: OutlineOptions) {
    this.#entity = entity;
    this.#options = options;
    const url = 'url' in entity ? entity.url : options.baseUrl;
    this.#base = url ? absolute(url) : undefined;
    const remarks = entity as Remarks;
    this.#addHead(title, remarks);
    this.#addDescription(remarks);
    for (const note of remarks.notes ?? [])
      this.#addLabelled(`${escapeMarkdown(note.label)}:`, this.#convert(note), ranks.note, 'note');
    this.#addContract();
    this.#addSupertypes();
    this.#addReferences(remarks);
    this.#addContents();
  }

  #convert(content: NodeContent | null | undefined): string {
    return commentToMarkdown(content, this.#base, this.#options.relink);
  }

  /** A form that adds nothing to the one before it is dropped. */
  #add(forms: Form[], list?: Block['list']): void {
    this.blocks.push({
      forms: forms.filter(({ text }, index) => text !== forms[index - 1]?.text),
      list,
    });
  }

  #addLabelled(label: string, markdown: string, rank: number, what: string): void {
    const isParagraph = !/^(?:```|[-|>] |\d+[.)] )/.test(markdown);
    const text = `**${label}**${isParagraph ? ' ' : '\n\n'}${markdown}`.trimEnd();
    this.#add([{ text, rank, what }]);
  }

  #addList(title: string, items: string[], rank: number, what: string): void {
    const list = { title: `**${title}**` };
    for (const item of items) this.#add([{ text: listItem('-', item), rank, what }], list);
  }

  #addHead(title: string, { deprecation, preview }: Remarks): void {
    const entity = this.#entity;
    const { headingLevel, relinkHeading } = this.#options;
    const linked = linkTo('url' in entity ? entity : { url: '' }, title, relinkHeading);
    this.#add([
      { text: heading(headingLevel, codeSpan(title)), rank: ranks.title, what: 'the title' },
      { text: heading(headingLevel, linked), rank: ranks.source, what: 'the link to its page' },
    ]);
    if ('signature' in entity) {
      const value =
        'constantValue' in entity && entity.constantValue ? ` = ${entity.constantValue}` : '';
      this.#add([
        {
          text: codeBlock(entity.signature + value, 'java'),
          rank: ranks.signature,
          what: 'the signature',
        },
      ]);
    }
    if (deprecation) {
      const label = deprecation.forRemoval ? 'Deprecated, for removal.' : 'Deprecated.';
      this.#addWarning(label, deprecation, 'the deprecation');
    }
    if (preview) this.#addWarning('Preview.', preview, 'the preview notice');
  }

  /** The label alone is worth keeping where the reason does not fit. */
  #addWarning(label: string, content: NodeContent, what: string): void {
    this.#addLabelled(label, this.#convert(content), ranks.firstParagraph, what);
    const { forms } = this.blocks.pop()!;
    this.#add([{ text: `**${label}**`, rank: ranks.warning, what }, ...forms]);
  }

  #addDescription({ summary }: Remarks): void {
    const [first, ...rest] = splitBlocks(this.#convert(this.#entity.description));
    if (!first) return;
    const whole = { text: first, rank: ranks.firstParagraph, what: 'paragraph' };
    const sentence = {
      text: escapeMarkdown(summary ?? ''),
      rank: ranks.summary,
      what: 'paragraph',
    };
    this.#add(summary && sentence.text.length <= first.length ? [sentence, whole] : [whole]);
    for (const text of rest) this.#add([{ text, rank: ranks.paragraph, what: 'paragraph' }]);
  }

  #addContract(): void {
    const entity = this.#entity;
    const add = <Part extends Described>(
      title: string,
      what: string,
      parts: Iterable<Part>,
      nameOf: (part: Part) => string,
    ): void => {
      const item = (part: Part): string =>
        [codeSpan(nameOf(part)), this.#convert(part.description)].filter(Boolean).join(': ');
      this.#addList(title, Array.from(parts, item), ranks.contract, what);
    };
    if ('typeParameters' in entity) {
      const parts: Iterable<Described & { signature: string }> = entity.typeParameters.values();
      add('Type parameters', 'type parameter', parts, ({ signature }) => signature);
    }
    if ('components' in entity)
      add('Components', 'component', entity.components.values(), ({ name }) => name);
    if ('parameters' in entity && entity.parameters.some(({ description }) => !!description))
      add('Parameters', 'parameter', entity.parameters.values(), ({ name }) => name);
    if ('returns' in entity && entity.returns.description)
      this.#addLabelled(
        'Returns:',
        this.#convert(entity.returns.description),
        ranks.contract,
        'the return value',
      );
    if ('throws' in entity) add('Throws', 'exception', entity.throws, ({ type }) => type);
    if (entity.entityType === 'annotationElement' && entity.defaultValue)
      this.#addLabelled('Default:', codeSpan(entity.defaultValue), ranks.contract, 'the default');
  }

  #addSupertypes(): void {
    const entity = this.#entity;
    const add = (title: string, types: Iterable<Linked & { id: string }>): void => {
      const items = Array.from(types, (type) => linkTo(type, type.id, this.#options.relink));
      this.#addList(title, items, ranks.supertype, 'related type');
    };
    if (entity.entityType === 'interface') add('Extends', entity.extends.values());
    else if ('permits' in entity && entity.extends) add('Extends', [entity.extends]);
    if ('implements' in entity) add('Implements', entity.implements.values());
    if ('permits' in entity) add('Permits', entity.permits.values());
  }

  #addReferences({ since, see = [] }: Remarks): void {
    if (since) this.#addLabelled('Since:', escapeMarkdown(since), ranks.since, 'the first version');
    const hasValue = 'constantValue' in this.#entity && !!this.#entity.constantValue;
    const wanted = see.filter(({ html }) => !(hasValue && html?.includes('constant-values.html')));
    this.#addList(
      'See also',
      wanted.map((each) => this.#convert(each)),
      ranks.see,
      'reference',
    );
  }

  #addContents(): void {
    const entity = this.#entity;
    if ('package' in entity) return this.#addMembers(entity);
    if (entity.entityType === 'module')
      this.#addIndex('Packages', 'package', [...entity.packages.values()], labelOf);
    if (entity.entityType === 'package')
      this.#addIndex('Types', 'type', typesOf(entity), ({ name }) => name);
  }

  #addMembers(type: TypeData): void {
    const { headingLevel, members, inherited, relink } = this.#options;
    const all = membersOf(type);
    const own = all.filter((member) => isDeclaredBy(type, member));
    for (const [kind, group] of groupBy(own, ({ entityType }) => entityType)) {
      const [title, what] = memberKinds[kind];
      if (members !== 'whole') {
        this.#addIndex(title, what, group, labelOf, { withSummary: members === 'summary' });
        continue;
      }
      this.#add([{ text: heading(headingLevel + 1, title), rank: ranks.contents, what }]);
      const options = { ...this.#options, headingLevel: headingLevel + 2 };
      for (const member of group)
        this.blocks.push(...new Outline(member, labelOf(member), options).blocks);
    }
    const others = inherited ? all.filter((member) => !isDeclaredBy(type, member)) : [];
    for (const [owner, group] of groupBy(others, (member) => member.owner)) {
      const title = owner ? `Inherited from ${linkTo(owner, owner.id, relink)}` : 'Inherited';
      this.#addIndex(title, 'inherited member', group, labelOf, {
        withSummary: false,
        rank: ranks.inherited,
      });
    }
  }

  #addIndex<Item extends Linked>(
    title: string,
    what: string,
    items: Item[],
    nameOf: (item: Item) => string,
    { withSummary = true, rank = ranks.contents } = {},
  ): void {
    const list = { title: heading(this.#options.headingLevel + 1, title) };
    items.forEach((item, index) => {
      const name = nameOf(item);
      const summary = withSummary && item.summary ? `: ${escapeMarkdown(item.summary)}` : '';
      // The lists of a type take turns, so that many constants do not crowd out its methods.
      const turn = rank === ranks.contents ? index / (index + 1) : 0;
      const forms = [
        { text: `- ${codeSpan(name)}`, rank: rank + turn, what },
        {
          text: `- ${codeSpan(name)}${summary}`,
          rank: ranks.contentSummary + turn,
          what: 'the summaries',
        },
        {
          text: `- ${linkTo(item, name, this.#options.relink)}${summary}`,
          rank: ranks.link,
          what: 'the links',
        },
      ];
      this.#add(forms, list);
    });
  }
}

export function outlineOf(entity: EntityData, options: OutlineOptions): Block[] {
  return new Outline(entity, fullLabelOf(entity), options).blocks;
}
