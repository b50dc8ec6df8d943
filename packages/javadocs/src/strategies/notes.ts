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

/** On newer generators a span around a type parameter's note is the target of links to it. */
function withoutTarget(nodes: ChildNode[]): ChildNode[] {
  const [first] = nodes;
  const isTarget = isNamed(first, 'span') && first.attribs.id?.includes('type-param-');
  return isTarget ? [...first.children, ...nodes.slice(1)] : nodes;
}

/** One note for each `dd`, and an empty one for a custom tag that has none. */
export function notesOf(lists: Element[]): Note[] {
  const notes: Note[] = [];
  for (const list of lists) {
    const definitions = definitionsOf(list);
    let term: Element | undefined;
    let label: Label | undefined;
    for (const [index, { element, nodes }] of definitions.entries()) {
      if (element.name === 'dt') {
        term = element;
        label = labelOf(term);
        const isBare = !label && definitions[index + 1]?.element.name !== 'dd';
        if (isBare && firstShown(nodes)) notes.push({ label, term, nodes: [] });
      } else if (term) {
        notes.push({ label, term, nodes: withoutTarget(nodes) });
      }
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
