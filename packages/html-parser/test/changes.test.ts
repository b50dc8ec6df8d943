// Whatever the DOM remembers of a tree must follow its changes, and at a cost that follows them too.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
// The bundle is much quicker than the sources as vitest loads them.
import { parseDocument } from '../dist/index.js';
import { check } from './helpers/soup.js';

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

function elementsIn(root) {
  const found = [];
  for (let child = root.firstElementChild; child; child = child.nextElementSibling) {
    found.push(child, ...elementsIn(child));
  }
  return found;
}

test('lists, places and ids are right after any sequence of changes', () => {
  const changes = [
    (element, other) => element.contains(other) || other.append(element),
    (element, other) => element.contains(other) || other.before(element),
    (element) => element.remove(),
    (element) => element.classList.toggle('a'),
    (element, other) => (element.id = other.id.toUpperCase()),
    (element, other) => [...element.attributes].forEach((each) => (each.value = other.id || 'a')),
    (element) => (element.innerHTML = '<b class=a id=x1><i></i></b>'),
    (element, other) => element.after(other.cloneNode()),
    (element, _, elsewhere) => elsewhere.append(element),
  ];
  const html = `<div>${numbered(24, (n) => `<p id=x${n % 12}><b class=a></b></p> <i class=a></i>`)}`;
  const step = fc.tuple(fc.constantFrom(...changes), fc.nat(72), fc.nat(72), fc.boolean());
  check(60, fc.array(step, { minLength: 30, maxLength: 30 }), (steps) => {
    const [document, { body: elsewhere }] = [parseDocument(html), parseDocument('')];
    const elements = elementsIn(document.body);
    const lists = [document, elements[0], elements[1]].flatMap((root) => [
      [root, root.getElementsByTagName('b'), (each) => each.localName === 'b'],
      [root, root.getElementsByClassName('a'), (each) => each.className === 'a'],
    ]);
    const numbers = (list) => Array.from(list, (each) => elements.indexOf(each));
    for (const [change, first, second, isRead] of steps) {
      change(elements[first], elements[second], elsewhere);
      if (!isRead) continue;
      const all = elementsIn(document);
      const isEven = (each) => each.parentNode.children.indexOf(each) % 2 === 1;
      expect([
        ...lists.map(([, list]) => numbers(list)),
        numbers(document.querySelectorAll(':nth-child(2n)')),
        numbers([document.getElementById('x1'), document.querySelector('p#x2')]),
      ]).toEqual([
        ...lists.map(([root, , matches]) => numbers(elementsIn(root).filter(matches))),
        numbers(all.filter(isEven)),
        numbers([all.find(({ id }) => id === 'x1'), all.find((each) => each.matches('p#x2'))]),
      ]);
    }
  });
});

test.each([
  ['an id', 'p', 'b', (document) => document.getElementById('b')?.localName, 'p'],
  ['a class', 'i', 'b', (document) => document.getElementsByClassName('b').length, 1],
  ['a base', 'base', 'https://b.example/', (document) => document.baseURI, 'https://b.example/'],
  ['a start tag', 'i', 'b', (document) => String(document.querySelector('i')), '<i class="b"></i>'],
])('assigning to an attribute that was taken earlier changes %s', (_, tag, value, ask, answer) => {
  const document = parseDocument('<base href="https://a.example/"><p id="a"><i class="a"></i>');
  const [attribute] = document.querySelector(tag).attributes;
  expect(ask(document)).not.toBe(answer);
  attribute.value = value;
  expect(ask(document)).toBe(answer);
});

test('an attribute spreads and clones as a plain object, whatever was asked before', () => {
  const document = parseDocument('<p id=a>');
  const [attribute] = document.querySelector('p').attributes;
  const copies = () => [{ ...attribute }, structuredClone(attribute)];
  const plain = { name: 'id', value: 'a', namespaceURI: null };
  expect(copies()).toEqual([plain, plain]);
  document.getElementById('a');
  expect(copies()).toEqual([plain, plain]);
});

test('a live list shows its present items to console.log and to the methods of arrays', () => {
  const { body } = parseDocument('<p id=a><p id=b><p id=c>');
  const list = body.getElementsByTagName('p');
  list[0].remove();
  expect(list.map(({ id }) => id)).toEqual(['b', 'c']);
  list[0].remove();
  expect([inspect(list), Object.keys(list)]).toEqual(['[ Element <p id="c"></p> ]', ['0']]);
});

// A quadratic answer to any of these would take minutes.
describe('a loop over 30,000 items can', () => {
  const COUNT = 30_000;
  const html = `<ul>${numbered(COUNT, (n) => `<li id=i${n % (COUNT / 2)} class=a>`)}`;

  test.each(
    Object.entries({
      'empty a live list into another document'(document) {
        const [items, { body }] = [document.getElementsByTagName('li'), parseDocument('')];
        while (items.length > 0) body.append(items[0]);
        return body.childElementCount;
      },
      'change the members of a live list from its end'(document) {
        const items = document.getElementsByClassName('a');
        for (let index = items.length - 1; index >= 0; index--) items[index].classList.add('b');
        return document.querySelectorAll('.b').length;
      },
      'insert into a list of children from its end'(document) {
        const { childNodes } = document.querySelector('ul');
        for (let index = COUNT - 1; index >= 0; index--) childNodes[index].after('x');
        return childNodes.filter((node, index) => index % 2 === 1 && node.data === 'x').length;
      },
      'ask for places and change in turn'(document) {
        for (const item of document.querySelectorAll('li')) {
          item.append(item.matches(':nth-of-type(2n)') ? 'xx' : '');
        }
        return document.body.textContent.length;
      },
      'find repeated ids and change in turn'(document) {
        for (let index = 0; index < COUNT / 2; index++) {
          document.querySelector(`li#i${index}`).append('x');
          document.getElementById(`i${index}`).append('x');
        }
        return document.body.textContent.length;
      },
    }),
  )('%s', (_, loop) => {
    expect(loop(parseDocument(html))).toBe(COUNT);
  });
});
