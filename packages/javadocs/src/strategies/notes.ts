// The block tags of a comment, as a page shows them: in definition lists.
import { type ChildNode, type Element, Text } from 'domhandler';
import { isElement, isNamed, isText, textOf } from '../dom/nodes.js';
import { firstShown } from './comment.js';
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
  overrideSpecifyLabel: 'overrides',
};

export function labelOf(term: Element): Label | undefined {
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
export function splitAtDash({ nodes }: Note): { name: string; rest: ChildNode[] } | undefined {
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
