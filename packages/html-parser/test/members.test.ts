import { inspect } from 'node:util';
import { Readability } from '@mozilla/readability';
import fc from 'fast-check';
import { JSDOM, VirtualConsole } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { Doc, Node, parse, parseDocument, parseStream } from '../src/index.js';
import { withCode } from './helpers/errors.js';
import { realPages } from './helpers/pages.js';
import { check } from './helpers/soup.js';

const url = 'https://example.com/shop/list?page=2';
const XLINK = 'http://www.w3.org/1999/xlink';
const PAGE = `<!doctype html><title>T</title><div id=d class=" a b a" data-item-id=7 data-x name=n
  style="color: red; font-size:12px !important">one<b id=b>two</b>three</div>
  <svg><a xlink:href=u></a><clipPath></clipPath></svg><a href=../x>x</a><p class="b">p</p>`;

const inJsdom = (html) =>
  new JSDOM(html, { url, virtualConsole: new VirtualConsole() }).window.document;
const names = (list) => Array.prototype.map.call(list, (each) => each.nodeName);

describe("agrees with jsdom's DOM on", () => {
  test.each(
    Object.entries({
      classList({ classList }) {
        const before = [classList.length, classList[1], [...classList], `${classList}`];
        classList.add('c', 'a');
        classList.remove('b');
        const toggled = [
          classList.toggle('c'),
          classList.toggle('e'),
          classList.toggle('e', true),
          classList.toggle('n', null),
        ];
        const replaced = [classList.replace('a', 'e'), classList.replace('no', 'f')];
        return [before, toggled, replaced, classList.contains('e'), [].slice.call(classList)];
      },
      dataset({ dataset }) {
        dataset.newKey = 5;
        delete dataset.x;
        return [{ ...dataset }, 'itemId' in dataset, dataset['item-id'], dataset.missing];
      },
      style({ style }) {
        const before = [style.fontSize, style.getPropertyPriority('font-size'), style.display];
        style.display = 'none';
        style.color = '';
        style.setProperty('--Gap', '1px');
        return [before, style.length, style[0], style.cssText];
      },
      attributes(div, document) {
        const link = document.querySelector('svg a');
        const copy = div.getAttributeNode('name').cloneNode();
        document.body.setAttributeNode(copy);
        copy.value = 5;
        link.setAttributeNS(XLINK, 'xlink:title', 't');
        link.removeAttributeNS(XLINK, 'href');
        return [
          [
            div.toggleAttribute('HIDDEN'),
            div.toggleAttribute('name'),
            div.toggleAttribute('x', false),
          ],
          [link.getAttributeNS(XLINK, 'title'), link.getAttributeNS(null, 'title')],
          Array.prototype.slice.call(div.attributes).map(({ name }) => name),
          [div.removeAttribute('id'), [].map.call(div.attributes, ({ value }) => value)],
          [Object.keys(div.attributes), 0 in div.attributes, 9 in div.attributes],
        ];
      },
      'live lists'(div, document) {
        const lists = [
          document.getElementsByTagName('B'),
          document.getElementsByTagName('clipPath'),
          document.getElementsByTagNameNS('*', 'a'),
          document.getElementsByClassName(' b '),
          document.getElementsByClassName('b a'),
          document.getElementsByName('n'),
          div.getElementsByTagName('*'),
        ];
        const before = lists.map(names);
        div.insertAdjacentHTML('beforeend', '<b class="a b" name=n></b>');
        document.querySelector('p').getAttributeNode('class').value = '';
        return [before, lists.map(names), lists[0].item(5), lists[0].namedItem('b').id];
      },
      insertion(div, document) {
        for (const position of ['beforebegin', 'afterbegin', 'beforeEnd', 'afterend']) {
          div.insertAdjacentHTML(position, `<td><i>${position}`);
          div.insertAdjacentText(position, '<');
          div.insertAdjacentElement(position, document.createElement('HR'));
        }
        const text = document.getElementById('b').firstChild;
        text.before('1', document.createComment('c'));
        text.after(document.createTextNode('2'));
        text.replaceWith('3', text, '4');
        document.querySelector('p').replaceWith();
      },
      normalize(div) {
        div.append('', 'a', 'b');
        div.querySelector('b').prepend('', 'c');
        div.normalize();
        return [div, div.children[0]].map((parent) =>
          [...parent.childNodes].map(({ data }) => data),
        );
      },
      comparisons(div, document) {
        const nodes = [document, div, ...div.childNodes, div.cloneNode(true), document.doctype];
        return nodes.flatMap((node) =>
          nodes.map((other) => {
            const position = node.compareDocumentPosition(other);
            return [node.isEqualNode(other), position & 1 ? 'apart' : position];
          }),
        );
      },
      'owners and addresses'(div, document) {
        const link = document.querySelector('body > a');
        const seen = [link.href, document.baseURI, document.URL, document.ownerDocument];
        document.head.insertAdjacentHTML('beforeend', '<base href="/other/place/">');
        seen.push(link.href);
        document.querySelector('base').getAttributeNode('href').value = 'https://b.example/c/d/';
        link.remove();
        seen.push(link.href, link.isConnected, link.ownerDocument === document);
        document.querySelector('base').remove();
        link.href = '#top';
        return [seen, link.href, div.href, document.createElement('p').ownerDocument === document];
      },
    }),
  )('%s', (_, use) => {
    const [ours, theirs] = [parseDocument(PAGE, { url }), inJsdom(PAGE)].map((document) => [
      use(document.getElementById('d'), document),
      document.documentElement.outerHTML,
    ]);
    expect(ours).toEqual(theirs);
  });

  test('getElementById, after any sequence of changes', () => {
    const changes = [
      (element, other) => element.contains(other) || other.append(element),
      (element) => element.remove(),
      (element, other) => (element.id = other.id),
      (element, _, id) => element.attributes[0] && (element.attributes[0].value = id),
      (element) => element.removeAttribute('id'),
      (element, _, id) => (element.innerHTML = `<u id=${id}></u>`),
      (element, other) => element.append(other.cloneNode(true)),
    ];
    const html = '<div id=a><p id=b><i id=c></i></p></div><p id=b></p><s></s>';
    const reference = inJsdom('');
    const step = fc.tuple(
      fc.constantFrom(...changes),
      fc.nat(4),
      fc.nat(4),
      fc.constantFrom('a', 'b', 'c'),
    );
    check(200, fc.array(step, { maxLength: 10 }), (steps) => {
      const [ours, theirs] = [parseDocument(''), reference].map((document) => {
        document.body.innerHTML = html;
        const elements = [...document.body.querySelectorAll('*')];
        return steps.map(([change, first, second, id]) => {
          change(elements[first], elements[second], id);
          // jsdom's own index does not follow the order of the tree.
          const find = (name) =>
            document === reference
              ? [...document.querySelectorAll('*')].find((each) => each.id === name)
              : document.getElementById(name);
          return ['a', 'b', 'c'].map((name) => find(name)?.outerHTML);
        });
      });
      expect(ours).toEqual(theirs);
    });
  });
});

test("@mozilla/readability gives jsdom's result on real pages", () => {
  // jsdom does not yet escape angle brackets in attributes.
  const comparable = (article) => ({
    ...article,
    content: article?.content.replaceAll('&lt;', '<').replaceAll('&gt;', '>'),
  });
  for (const { name, html } of realPages(65)) {
    const [ours, theirs] = [parseDocument(html, { url }), inJsdom(html)].map((document) =>
      comparable(new Readability(document).parse()),
    );
    expect.soft(ours, name).toEqual(theirs);
  }
}, 600_000);

test('a long list of children stays live through 50,000 changes in its middle', () => {
  const list = parse(`<ul>${'<li>'.repeat(50_000)}`).firstChild;
  const { childNodes, children } = list;
  const items = [...children];
  for (const item of items) item.after('x');
  expect([childNodes.length, childNodes[1].data, childNodes.at(-2)]).toEqual([
    100_000,
    'x',
    items.at(-1),
  ]);
  for (const item of items.slice(1, -1)) item.remove();
  expect([children.map(String), list.childNodes === childNodes]).toEqual([
    ['<li></li>', '<li></li>'],
    true,
  ]);
  expect(Object.keys(list.childNodes).length).toBe(50_002);
});

test('an attribute of another element is copied, not shared', () => {
  const [first, second] = parse('<p a=1></p><p></p>').children;
  second.setAttributeNode(first.getAttributeNode('a'));
  second.attributes.setNamedItem(first.attributes[0]);
  second.setAttribute('a', '2');
  expect([first.outerHTML, second.outerHTML]).toEqual(['<p a="1"></p>', '<p a="2"></p>']);
});

test('a member that an element lacks is a property like any other', () => {
  const fragment = parse('<div>a</div><template>b</template>');
  const [div, template] = fragment.children;
  Object.assign(div, { content: 'x', href: 1, value: 2 });
  template.content = 'y';
  expect([div.content, div.href, div.value]).toEqual(['x', 1, 2]);
  expect(fragment.cloneNode(true).innerHTML).toBe('<div>a</div><template>b</template>');
});

test('arguments are made strings', () => {
  const document = parseDocument('<p id=5 class=6>');
  expect(document.getElementById(5)).toBe(document.getElementsByClassName(6)[0]);
  expect(document.getElementById('')).toBeNull();
});

test("assigning a control's value changes what it gives, and the markup only as a browser would", () => {
  const fragment = parse('<input value=a><input type=hidden><select><option>1<option>2</select>');
  for (const control of fragment.children) control.value = 2;
  expect(fragment.children.map(({ value }) => value)).toEqual(['2', '2', '2']);
  expect(fragment.querySelector(':checked').textContent).toBe('2');
  expect(fragment.innerHTML).toMatch(/^<input value="a"><input type="hidden" value="2">/);
});

test('text stays text in innerText and style', () => {
  const element = Doc.createElement('p');
  element.innerText = 'a<\r\nb';
  element.style.color = 'red; position: fixed';
  element.style.background = 'url(data:a;b)';
  element.style.content = '"';
  expect(element.outerHTML).toBe('<p style="background: url(data:a;b);">a&lt;<br>b</p>');
});

test('a node that moves to another document takes its address', () => {
  const link = parse('<p><a href="x">', { url }).querySelector('a');
  const other = parseDocument('<base href="https://b.example/">');
  other.body.append(link.parentNode);
  expect([link.href, link.ownerDocument === other]).toEqual(['https://b.example/x', true]);
  expect(other.body.innerHTML).toBe('<p><a href="x"></a></p>');
});

test("a response's charset and address are used, unless options name others", async () => {
  const respond = () => {
    const headers = { 'content-type': 'text/html; charset="windows-1251"' };
    const response = new Response(Uint8Array.of(0xcf), { headers });
    return Object.defineProperty(response, 'url', { value: url });
  };
  const read = ({ body, baseURI }) => [body.textContent, baseURI];
  expect(read(await parseStream(respond()))).toEqual(['П', url]);
  const options = { encoding: 'latin1', url: new URL('https://b.example') };
  expect(read(await parseStream(respond(), options))).toEqual(['Ï', 'https://b.example/']);
  const used = respond();
  await used.text();
  await expect(parseStream(used)).rejects.toEqual(withCode('HTML_INVALID_INPUT'));
});

test('console.log shows a node in a line', () => {
  const document = parseDocument(`<p id=a>text${'<br>\n'.repeat(100)}`);
  const element = document.body.firstChild;
  expect(inspect(element)).toMatch(/^Element <p id="a">text(<br> )+.{0,4}…$/);
  expect(
    [element.firstChild, element.dataset, element.classList].map((each) => inspect(each)),
  ).toEqual(['Text "text"', '{}', '[]']);
  expect([element.TEXT_NODE, Node.DOCUMENT_POSITION_FOLLOWING]).toEqual([3, 4]);
});

test.each([
  ['HTML_INVALID_NAME', (element) => element.classList.add('a b')],
  ['HTML_INVALID_NAME', (element) => (element.dataset['a-b'] = '')],
  ['HTML_INVALID_NAME', (element) => element.setAttributeNode(null)],
  ['HTML_INVALID_OPTION', (element) => element.insertAdjacentText('inside', '')],
  ['HTML_INVALID_HIERARCHY', (element) => element.insertAdjacentHTML('afterend', '')],
  ['HTML_INVALID_INPUT', (element) => element.compareDocumentPosition({})],
])('%s comes of %s', (code, use) => {
  expect(() => use(Doc.createElement('p'))).toThrow(withCode(code));
});

test('long lists of children follow any mix of changes and reads', () => {
  const step = fc.tuple(
    fc.constantFrom('before', 'after', 'replaceWith', 'remove'),
    fc.integer({ min: -1, max: 3 }),
    fc.boolean(),
    fc.nat(40),
  );
  check(30, fc.array(step, { minLength: 300, maxLength: 300 }), (steps) => {
    const parent = parse(`<p>${'<br>x'.repeat(280)}`).firstChild;
    const { childNodes, children } = parent;
    const walk = () => {
      const nodes = [];
      for (let node = parent.firstChild; node !== null; node = node.nextSibling) nodes.push(node);
      return nodes;
    };
    let index = 5;
    for (const [method, move, addsElement, far] of steps) {
      const nodes = walk();
      index = Math.abs(index + move) % 100;
      const elements = nodes.filter(({ nodeType }) => nodeType === 1);
      expect(childNodes[index] === nodes[index] && children[index] === elements[index]).toBe(true);
      expect([childNodes.length, children.length]).toEqual([nodes.length, elements.length]);
      nodes[far < 35 ? index : far][method](addsElement ? Doc.createElement('i') : 'y');
    }
    expect(walk().every((node, at) => node === childNodes[at])).toBe(true);
  });
});
