// What the block tags of a comment mean.
import { type AnyNode, type ChildNode, type Element, Text } from 'domhandler';
import { percentDecoded } from '../address.js';
import { contentOf } from '../dom/content.js';
import { lineOf } from '../dom/linked-text.js';
import { classes, findElement, hasAncestor, hasClass, isElement, isText } from '../dom/nodes.js';
import type { NodeContent, NoteContent, Remarks, ThrowsData } from '../entities/parts.js';
import { summaryOf } from '../entities/summary.js';
import { toMemberKey } from '../java/member-key.js';
import { detached } from '../text-formatter.js';
import { type DocComment, firstShown } from './comment.js';
import type { Label } from './labels.js';
import { labelOf, nameIn, type Note, notesOf, splitAtDash } from './notes.js';

const seeList = classes('(?:see|tag)-list(?:-long)?');

/** Up to generator 16 all references share one `dd`, with a comma and a line break between. */
function splitReferences(nodes: ChildNode[]): ChildNode[][] {
  const list = firstShown(nodes);
  if (hasClass(list, seeList))
    return (list as Element).children.filter(isElement).map((item) => item.children);
  const references: ChildNode[][] = [[]];
  for (const node of nodes) {
    const pieces = isText(node)
      ? node.data.split(/, \r?\n|^,\s*$/).map((text) => new Text(text))
      : [node];
    references.at(-1)!.push(pieces[0]);
    references.push(...pieces.slice(1).map((piece) => [piece]));
  }
  return references;
}

/** "Overrides" and "Specified by" hold two pieces of code: a linked method, and its type. */
function overriddenKey(nodes: ChildNode[]): string | undefined {
  const codes = nodes.filter(isElement);
  if (codes.length !== 2) return undefined;
  const isMemberLink = ({ attribs }: Element): boolean => !!attribs.href?.includes('#');
  const href = (findElement(codes[0], isMemberLink) ?? findElement(codes[1], isMemberLink))?.attribs
    .href;
  return href && detached(toMemberKey(percentDecoded(href.slice(href.indexOf('#') + 1))));
}

/** Whether a label's page is in a language that we know, so that an unknown label is a custom tag. */
function isInKnownLanguage(term: Element): boolean {
  let root: AnyNode = term;
  while (root.parent) root = root.parent;
  return !!findElement(root, (element) =>
    element.name === 'html'
      ? /^(?:en|ja|de|zh)\b/.test(element.attribs.lang ?? '')
      : element.name === 'dt' && !!labelOf(element),
  );
}

/** What a note is, by its shape, where its label is in a language that we do not know. */
function guessLabel(note: Note): Label | 'named' | undefined {
  const name = nameIn(note);
  if ((!name && !overriddenKey(note.nodes)) || isInKnownLanguage(note.term)) return undefined;
  if (!name) return 'overrides';
  return /^[\w.]*(?:Exception|Error)$/.test(name) ? 'throws' : 'named';
}

function toNoteContent(label: string, nodes: ChildNode[]): NoteContent {
  return { label, text: null, html: null, ...contentOf(nodes) };
}

/** A note of the form `name - text`. */
interface Named {
  label: Label | 'named';
  name: string;
  description: NodeContent | null;
  note: Note;
}

interface TagOptions {
  /** Default: those of the comment's lists. */
  notes?: Note[];
  /** Whether "Default" is the generator's label, as it is on an element. */
  hasDefault?: boolean;
}

/** What a comment's block tags say. */
export class Tags {
  returns: NodeContent | null = null;
  defaultValue: string | null = null;
  readonly throws: ThrowsData[] = [];
  /** The keys of the methods that this one is said to override. */
  readonly overridden: string[] = [];
  #since: string | null = null;
  readonly #see: NodeContent[] = [];
  readonly #others: Note[] = [];
  readonly #named: Named[] = [];
  readonly #comment: DocComment;
  readonly #hasDefault: boolean;

  constructor(
    comment: DocComment,
    { notes = notesOf(comment.lists), hasDefault = false }: TagOptions = {},
  ) {
    this.#comment = comment;
    this.#hasDefault = hasDefault;
    for (const note of notes) this.#add(note);
  }

  /** What a `@param` says. One under a label in an unknown language counts too. */
  descriptionOf(label: Label, name: string): NodeContent | null {
    const named = this.#named.filter((each) => each.name === name);
    const note =
      named.find((each) => each.label === label) ?? named.find((each) => each.label === 'named');
    return note?.description ?? null;
  }

  /**
   * The fields that every commented entity has, beside its deprecation.
   *
   * @param declares Whether the entity has a parameter of this name. A note about any other, such
   * as a custom tag under the label "Parameter", stays a note.
   */
  remarks(
    description: NodeContent | null,
    declares: (name: string) => boolean = () => false,
  ): Required<Omit<Remarks, 'deprecation'>> {
    const { preview, restriction } = this.#comment;
    const notes = restriction ? [toNoteContent('Restricted', restriction.children)] : [];
    for (const note of this.#others) this.#keep(note, notes);
    for (const { name, note } of this.#named) if (!declares(name)) this.#keep(note, notes);
    return {
      summary: summaryOf(description),
      preview: preview ? contentOf(preview.children) : null,
      since: this.#since,
      see: this.#see,
      notes,
    };
  }

  #add(note: Note): void {
    const { nodes } = note;
    const label = note.label ?? guessLabel(note);
    switch (label) {
      case 'returns':
        this.returns ??= contentOf(nodes);
        return;
      case 'since':
        this.#since = [this.#since, lineOf(nodes)].filter(Boolean).join(', ') || null;
        return;
      case 'see':
        this.#see.push(...splitReferences(nodes).flatMap((each) => contentOf(each) ?? []));
        return;
      case 'overrides':
        // Generator 8 omits the label of inherited parameters where the first has no comment.
        if (nameIn(note)) this.#addNamed(note, 'parameters');
        else this.overridden.push(overriddenKey(nodes) ?? '');
        return;
      case 'throws':
      case 'parameters':
      case 'typeParameters':
      case 'components':
      case 'named':
        return this.#addNamed(note, label);
      default:
        if (label === 'default' && this.#hasDefault)
          this.defaultValue = contentOf(nodes)?.text ?? null;
        else this.#others.push(note);
    }
  }

  #addNamed(note: Note, label: Label | 'named'): void {
    const parts = splitAtDash(note);
    if (!parts) return void this.#others.push(note);
    const description = contentOf(parts.rest);
    if (label === 'throws')
      this.throws.push({ type: lineOf([firstShown(note.nodes)!]), description });
    else this.#named.push({ label, name: parts.name, description, note });
  }

  /** What stands above a type's signature is the generator's own, such as its subclasses. */
  #keep({ term, nodes }: Note, notes: NoteContent[]): void {
    const isAbove = this.#comment.listsAbove?.some((list) =>
      hasAncestor(term, (outer) => outer === list),
    );
    if (!isAbove) notes.push(toNoteContent(lineOf([term]).replace(/ ?[:：]$/, ''), nodes));
  }
}
