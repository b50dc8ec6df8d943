/* global document */

export const byId = (id) => document.getElementById(id);

/** Strings among the children become text nodes, so that no id or payload is read as markup. */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Leaves an unchanged text alone, so that the user's selection survives a refresh. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export function setPill(node, tone, text = tone) {
  node.dataset.tone = tone;
  setText(node, text);
  return node;
}

let noticeTimer;

export function showNotice(text) {
  const notice = Object.assign(byId('notice'), { textContent: text, hidden: false });
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.hidden = true), 5000);
}
