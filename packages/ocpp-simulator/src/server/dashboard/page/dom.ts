/** An element of index.html. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Strings among the children become text nodes, so that no id or payload is read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Leaves an unchanged text alone, so that the user's selection survives a refresh. */
export function setText(node: Element, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function setPill(node: HTMLElement, tone: string, text = tone): HTMLElement {
  node.dataset.tone = tone;
  setText(node, text);
  return node;
}

const shownItems = new WeakMap<Element, string>();

/** Draws a list anew only when it has changed, so that focus and selection survive a refresh. */
export function setItems<Item>(list: Element, items: Item[], draw: (item: Item) => Node): void {
  const fingerprint = JSON.stringify(items);
  if (shownItems.get(list) === fingerprint) return;
  shownItems.set(list, fingerprint);
  list.replaceChildren(...items.map(draw));
}

const NOTICE_MS = 5000;
let noticeTimer: number | undefined;

export function showNotice(text: string): void {
  const notice = Object.assign(byId('notice'), { textContent: text, hidden: false });
  window.clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => (notice.hidden = true), NOTICE_MS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
