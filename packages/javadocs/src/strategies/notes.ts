// The block tags of a comment: `@param`, `@return`, `@throws`, `@since` and `@see`.
import { type ChildNode, type Element, Text } from 'domhandler';
import { percentDecoded } from '../address.js';
import { contentOf } from '../dom/content.js';
import { lineOf } from '../dom/linked-text.js';
import {
  classes,
  findElement,
  hasClass,
  isElement,
  isNamed,
  isText,
  textOf,
} from '../dom/nodes.js';
import type { NodeContent, ThrowsData } from '../entities/parts.js';
import { toMemberKey } from '../java/member-key.js';
import { detached } from '../text-formatter.js';
import { type DocComment, firstShown } from './comment.js';
import { definitionsOf } from './definitions.js';
import { type Label, toLabel } from './labels.js';

export interface Note {
  /** `undefined` for a custom tag, or a language that we do not know. */
  label: Label | undefined;
  term: Element;
  nodes: ChildNode[];
}

const labelClasses: Record<string, Label | undefined> = {
  returnLabel: 'returns',
  throwsLabel: 'throws',
  seeLabel: 'see',
};
const seeList = classes('(?:see|tag)-list(?:-long)?');

function labelOf(term: Element): Label | undefined {
  return toLabel(textOf(term)) ?? labelClasses[term.children.find(isElement)?.attribs.class ?? ''];
}

/** One note for each `dd`. */
export function notesOf(lists: Element[]): Note[] {
  const notes: Note[] = [];
  for (const list of lists) {
    let heading: Omit<Note, 'nodes'> | undefined;
    for (const { element, nodes } of definitionsOf(list)) {
      if (element.name === 'dt') heading = { label: labelOf(element), term: element };
      else if (heading) notes.push({ label: heading.label, term: heading.term, nodes });
    }
  }
  return notes;
}

/** The notes under the label that a strategy picked. */
export function notesUnder(term: Element | undefined): Note[] {
  if (!term?.parent || !isElement(term.parent)) return [];
  const list = isNamed(term.parent, 'dl') ? term.parent : (term.parent.parent as Element);
  return notesOf([list]).filter((note) => note.term === term);
}

/** Splits `<code>name</code> - text`. */
function splitAtDash({ nodes }: Note): { name: string; rest: ChildNode[] } | undefined {
  const first = firstShown(nodes);
  if (!first || !isElement(first)) return undefined;
  const rest = nodes.slice(nodes.indexOf(first) + 1);
  const [next] = rest;
  const dash = next && isText(next) ? /^\s*-/.exec(next.data) : null;
  if (dash) rest[0] = new Text((next as Text).data.slice(dash[0].length));
  else if (firstShown(rest)) return undefined;
  return { name: textOf(first).trim(), rest };
}

export function nameIn(note: Note): string | undefined {
  return splitAtDash(note)?.name;
}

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

/** What a comment's block tags say. */
export class Tags {
  returns: NodeContent | null = null;
  defaultValue: string | null = null;
  since: string | null = null;
  readonly see: NodeContent[] = [];
  readonly throws: ThrowsData[] = [];
  /** The keys of the methods that notes link to as overridden. */
  readonly overridden: string[] = [];
  readonly #named: { label: Label | undefined; name: string; description: NodeContent | null }[] =
    [];

  constructor(notes: Note[]) {
    notes.forEach((note) => this.#add(note));
  }

  /** Notes of an unknown label count too, as their shape tells what they are. */
  descriptionOf(label: Label, name: string): NodeContent | null {
    const named = this.#named.filter((each) => each.name === name);
    const note = named.find((each) => each.label === label) ?? named.find((each) => !each.label);
    return note?.description ?? null;
  }

  #add(note: Note): void {
    const { label, nodes } = note;
    if (label === 'returns') this.returns ??= contentOf(nodes);
    else if (label === 'default') this.defaultValue = contentOf(nodes)?.text ?? null;
    else if (label === 'since')
      this.since = [this.since, lineOf(nodes)].filter(Boolean).join(', ') || null;
    else if (label === 'see')
      this.see.push(...splitReferences(nodes).flatMap((each) => contentOf(each) ?? []));
    else this.#addNamed(note);
  }

  #addNamed(note: Note): void {
    const { label, nodes } = note;
    const parts = splitAtDash(note);
    if (!parts) {
      const key = label ? undefined : overriddenKey(nodes);
      if (key) this.overridden.push(key);
      return;
    }
    const description = contentOf(parts.rest);
    if (label === 'throws' || (!label && /^[\w.]*(?:Exception|Error)$/.test(parts.name))) {
      this.throws.push({ type: lineOf([firstShown(nodes)!]), description });
    } else {
      this.#named.push({ label, name: parts.name, description });
    }
  }
}

export function tagsOf({ lists }: DocComment): Tags {
  return new Tags(notesOf(lists));
}
