import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { Doc, parse, parseDocument } from '../src/index.js';
import { withCode } from './helpers/errors.js';
import { check } from './helpers/soup.js';
import { dump } from './helpers/trees.js';

const PAGE = `<!DOCTYPE html PUBLIC "p" "s"><!--top--><html lang=en><title>  A
 title </title><body><div id=main class="a B" DATA-x="&quot;&nbsp;&amp;">one<!--c--><p></p><p> </p>
<ul><li>1<li class=a>2 &lt; 3<li><a href="/x.pdf">3</a></ul><br><template><p>in</p></template>
<svg viewBox="0 0 1 1"><foreignObject/><a xlink:href=u /></svg><script>a<b</script></div>`;

const { window } = new JSDOM('');
const both = (html) => [
  parseDocument(html),
  new window.DOMParser().parseFromString(html, 'text/html'),
];
const allNodes = (node) => [node, ...[...node.childNodes].flatMap(allNodes)];
const first = (html) => parse(html).firstChild;

describe("agrees with jsdom's DOM", () => {
  test('on every member of every node', () => {
    const values = `nodeType nodeName tagName localName namespaceURI nodeValue textContent innerHTML
      outerHTML publicId systemId childElementCount compatMode`.split(/\s+/);
    const links = `parentNode parentElement firstChild lastChild previousSibling nextSibling
      firstElementChild lastElementChild documentElement head body doctype`.split(/\s+/);
    const [ours, theirs] = both(PAGE).map((document) => {
      const nodes = allNodes(document);
      return nodes.map((node) => ({
        title: document.title,
        values: values.map((name) => node[name]),
        links: links.map((name) => node[name] && nodes.indexOf(node[name])),
        children: node.children && [...node.children].map((child) => nodes.indexOf(child)),
        attributes: [...(node.attributes ?? [])].map((attribute) =>
          ['name', 'localName', 'prefix', 'value', 'namespaceURI'].map((name) => attribute[name]),
        ),
      }));
    });
    expect(ours).toEqual(theirs);
  });

  test.each([
    ...['*', 'P', 'body p', 'ul > .a', '.b', '.B', '#main', '[data-x]', '[href$=".pdf"]', 'p + p'],
    ...['p ~ br', 'li:nth-child(2)', 'li:last-child a', ':scope > p', ':empty', 'li:not(.a)'],
    ...['li:has(a)', 'a, p', 'div', 'template p'],
  ])('on what %s selects', (selector) => {
    const [ours, theirs] = both(PAGE).map((document) => {
      const main = document.getElementById('main');
      const found = [...main.querySelectorAll(selector)];
      return [main.querySelector(selector), ...found].map((element) => element?.outerHTML);
    });
    expect(ours).toEqual(theirs);
  });

  test('after any sequence of changes, with live lists', () => {
    const methods = [
      'appendChild',
      'insertBefore',
      'removeChild',
      'replaceChild',
      'append',
      'prepend',
    ];
    const step = fc.tuple(fc.constantFrom(...methods), fc.nat(11), fc.nat(11), fc.nat(11));
    check(300, fc.array(step, { maxLength: 15 }), (steps) => {
      const [ours, theirs] = [Doc, window.document].map((factory) => {
        const fragment = parse('<p>a<b>b</b><i></i></p><!--c--><div><u></u>d</div>', factory);
        const nodes = [...allNodes(fragment), ...allNodes(parse('<s></s>', factory))];
        const lists = nodes.flatMap((node) => [node.childNodes, node.children ?? []]);
        const failed = steps.map(([method, target, ...others]) => {
          try {
            nodes[target][method](
              ...others.map((index) => nodes[index]).slice(0, method.endsWith('pend') ? 1 : 2),
            );
            return false;
          } catch {
            return true;
          }
        });
        const siblings = nodes.map((node) => [
          node.previousSibling,
          node.nextSibling,
          node.parentNode,
        ]);
        return [
          failed,
          [...lists, ...siblings].map((list) => [...list].map((node) => nodes.indexOf(node))),
        ];
      });
      expect(ours).toEqual(theirs);
    });
  });
});

describe('attributes', () => {
  test('are got, set and removed in any letter case, and the value may be left out', () => {
    const input = first('<input>');
    input.setAttribute('Disabled');
    input.setAttribute('size', 3);
    input.setAttribute('SIZE', 4);
    expect(input.outerHTML).toBe('<input disabled="" size="4">');
    input.removeAttribute('DISABLED');
    expect([input.hasAttribute('disabled'), input.getAttribute('Size')]).toEqual([false, '4']);
    expect(first('<input>').attributes.length).toBe(0);
    expect(first('<svg viewbox=1>').getAttribute('viewbox')).toBeNull();
  });

  test('form a live NamedNodeMap', () => {
    const element = first('<p a=1 b=2>');
    const { attributes } = element;
    expect([attributes.item(1).name, attributes[0].name, attributes.b.value]).toEqual([
      'b',
      'a',
      '2',
    ]);
    expect([attributes.item(2), attributes[2], attributes.getNamedItem('c')]).toEqual([
      null,
      undefined,
      null,
    ]);
    attributes.getNamedItem('A').value = 'x';
    expect(attributes.setNamedItem({ name: 'b', value: '3' }).value).toBe('2');
    expect(attributes.setNamedItem({ name: 'c', value: '4' })).toBeNull();
    expect(element.outerHTML).toBe('<p a="x" b="3" c="4"></p>');
    expect(attributes.removeNamedItem('a').value).toBe('x');
    expect(Array.from(attributes, ({ name }) => name)).toEqual(['b', 'c']);
    expect(() => attributes.removeNamedItem('a')).toThrow(withCode('HTML_NOT_FOUND'));
  });

  test('of a reopened formatting element are its own', () => {
    const [original, copy] = parse('<p><b a=1><p>x').querySelectorAll('b');
    copy.setAttribute('a', '2');
    expect(original.getAttribute('a')).toBe('1');
  });
});

describe('markup', () => {
  test('text stays text', () => {
    const element = Doc.createElement('P');
    element.setAttribute('title', '"><i>');
    element.textContent = '<i>&\xA0';
    expect(element.outerHTML).toBe('<p title="&quot;&gt;&lt;i&gt;">&lt;i&gt;&amp;&nbsp;</p>');
    expect(() => element.setAttribute('a onclick', '')).toThrow(withCode('HTML_INVALID_NAME'));
    expect(() => Doc.createElement('p><i')).toThrow(withCode('HTML_INVALID_NAME'));
  });

  test('innerHTML and outerHTML are parsed in their context', () => {
    const fragment = parse('<table></table><template></template><form><p></p></form>');
    const [table, template, form] = fragment.children;
    table.innerHTML = '<td>1';
    table.querySelector('td').outerHTML = '<th>2<th>3';
    template.innerHTML = '<tr>';
    form.firstChild.innerHTML = '<form>x';
    expect(table.innerHTML).toBe('<tbody><tr><th>2</th><th>3</th></tr></tbody>');
    expect([template.childNodes.length, dump(template.content)]).toEqual([0, '| <tr>']);
    expect(form.innerHTML).toBe('<p>x</p>');
  });

  test('strings and nodes can be put around and in an element', () => {
    const parent = first('<p><b></b></p>');
    const bold = parent.firstChild;
    bold.before('1');
    bold.after('3', Doc.createElement('br'));
    bold.replaceChildren('2');
    expect(parent.innerHTML).toBe('1<b>2</b>3<br>');
    bold.remove();
    expect([parent.textContent, bold.parentNode]).toEqual(['13', null]);
  });
});

test("a document's title can be set, with or without a title element", () => {
  for (const document of [parseDocument('<title>old</title>'), parseDocument('')]) {
    document.title = 'a <b>';
    expect(document.head.innerHTML).toBe('<title>a &lt;b&gt;</title>');
  }
});

test('a tree cannot be made invalid', () => {
  const document = parseDocument('<!doctype html><body><template></template>');
  const template = document.body.firstChild;
  for (const change of [
    () => template.content.appendChild(template),
    () => document.appendChild(Doc.createElement('p')),
    () => document.append('text'),
    () => document.body.appendChild(document.doctype),
    () => document.body.appendChild({}),
  ]) {
    expect(change).toThrow(withCode('HTML_INVALID_HIERARCHY'));
  }
  document.replaceChild(Doc.createElement('p'), document.documentElement);
  expect(document.documentElement.outerHTML).toBe('<p></p>');
});

describe('selectors', () => {
  test('matches and closest look at ancestors', () => {
    const link = parseDocument(PAGE).querySelector('a');
    expect([link.matches('#main li > a'), link.matches(':scope'), link.matches('p a')]).toEqual([
      true,
      true,
      false,
    ]);
    expect([link.closest('a'), link.closest('div').id, link.closest('p')]).toEqual([
      link,
      'main',
      null,
    ]);
  });

  test("SVG's capitals match", () => {
    expect(parseDocument(PAGE).querySelectorAll('[viewBox] > foreignObject')).toHaveLength(1);
  });

  test('classes ignore case in quirks mode', () => {
    expect(parseDocument('<p class=A>').querySelector('.a').localName).toBe('p');
  });

  test.each(['', 'p[', ':nonsense', '> p', 'p >'])('%j is refused', (selector) => {
    expect(() => parse('<p>').querySelector(selector)).toThrow(withCode('HTML_INVALID_SELECTOR'));
  });
});
