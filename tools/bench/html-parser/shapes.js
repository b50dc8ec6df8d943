const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const LINE = 'forty characters of ordinary plain text ';

/** Markup that makes a careless parser quadratic. Each must give at least `count` of something. */
export const shapes = {
  'deep nesting': { html: (count) => '<div>'.repeat(count) },
  'unclosed lists': { html: (count) => '<ul><li>x'.repeat(count) },
  'unclosed formatting, alike': { html: (count) => '<b>x'.repeat(count) },
  'unclosed formatting, all different': { html: (count) => numbered(count, (n) => `<b id=${n}>x`) },
  'stray end tags under open spans': {
    html: (count) => '<span>'.repeat(count) + '</x></b></div></li></h1>'.repeat(count),
  },
  'stray end tags in SVG': {
    html: (count) => `<svg>${'<g>'.repeat(count)}${'</x>'.repeat(count)}`,
  },
  'formatting closed across blocks': {
    html: (count) => `<b>${'<div>'.repeat(count)}${'</b>'.repeat(count)}`,
  },
  'list items and tables, deep down': {
    html: (count) => '<div>'.repeat(count) + '<li></li><table></table>'.repeat(count),
  },
  siblings: { html: (count) => '<p>x</p>'.repeat(count) },
  'table rows': { html: (count) => `<table>${'<tr><td>x'.repeat(count)}` },
  'content misplaced in a table': { html: (count) => `<table>${'<i>x</i>y<tr>'.repeat(count)}` },
  'templates that patch markers': {
    html: (count) =>
      `<div>${numbered(count, (n) => `<?marker name="m${n}">`)}</div>` +
      numbered(count, (n) => `<template for=m${n}><i></i></template>`),
  },
  'attributes on one tag': {
    html: (count) => `<p ${numbered(count, (n) => `a${n}=x `)}>`,
    counts: 'attributes',
  },
  'one text full of entities': {
    html: (count) => 'a&amp;&#233;'.repeat(count),
    counts: 'characters',
  },
  ...inChunks('text', (body) => body),
  ...inChunks('script', (body) => `<script>${body}</script>`),
  ...inChunks('comment', (body) => `<!--${body}-->`),
  ...inChunks('attribute', (body) => `<p title="${body}">`),
};

function inChunks(name, wrap) {
  const html = (count) => wrap(`${LINE}>`.repeat(count));
  return { [`one ${name} in 256-byte chunks`]: { html, counts: 'characters', chunkBytes: 256 } };
}
