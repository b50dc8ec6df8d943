import { readFileSync } from 'node:fs';
import { savedForms } from '@skein/testing';
import { expect, test } from 'vitest';
import { coded, manyPlayers, openWith, readJson, textAfter } from './helpers/stores.js';

test('a save changes only the bytes of what changed', async () => {
  const text = (n, pushed) =>
    `\uFEFF {\r\n\t"z" :1.0,"\\u0061": "\\/\\u00e9",\r\n\t"n":   ${n} ,\r\n` +
    `\t"ids": [9007199254740993, 1E2${pushed}],\r\n\t"1": -0\r\n}\r\n\r\n`;
  const saved = await textAfter(text(1, ''), (hook) => {
    hook.n.update('add', 99);
    hook.ids.update('push', 3);
  });
  expect(saved).toBe(text(100, ', 3'));
});

const before = { é: 1, list: [1], empty: {}, none: [], gone: 1, ...manyPlayers(400) };
const after = {
  ...before,
  é: 'ü😀',
  list: [1, { a: [2] }],
  empty: { ß: [] },
  none: [1],
  gone: undefined,
  x: { y: 1 },
};
const forms = (data) => savedForms(JSON.stringify(data, null, 4)).slice(0, 5);
test.each(forms(before))('changes follow a file saved with %s', async (name, bytes) => {
  const { file, db, hook } = openWith(bytes);
  hook.é.update('set', 'ü😀');
  hook.list.update('push', { a: [2] });
  hook.none.update('push', 1);
  db.addField('empty.ß', []);
  db.removeField('gone');
  db.addField('x.y', 1);
  await db.close();
  expect(readFileSync(file).equals(new Map(forms(after)).get(name))).toBe(true);
});

test.each([
  ['{"a":1}', '{"a":1,"b":{"c":[1,2]}}'],
  ['{"a": 1}', '{"a": 1, "b": {"c": [1, 2]}}'],
  ['{ "a": 1, "z": 2 }', '{ "a": 1, "z": 2, "b": {"c": [1, 2]} }'],
  ['{\n  "a": { "x": 1 }\n}', '{\n  "a": { "x": 1 },\n  "b": { "c": [1, 2] }\n}'],
  ['{\n"a":{"x":1}\n}', '{\n"a":{"x":1},\n"b":{"c":[1,2]}\n}'],
  ['{}\r\n', '{\r\n  "b": {\r\n    "c": [\r\n      1,\r\n      2\r\n    ]\r\n  }\r\n}\r\n'],
])('a field added to %j follows its style', async (text, expected) => {
  expect(await textAfter(text, (_, db) => db.addField('b.c', [1, 2]))).toBe(expected);
});

test('an array on one line stays on one line', async () => {
  const saved = await textAfter('{\n  "a": [1],\n  "b": [1, 2]\n}', (hook) => {
    hook.a.update('push', 2);
    hook.b.update('set', [3, 4]);
  });
  expect(saved).toBe('{\n  "a": [1, 2],\n  "b": [3, 4]\n}');
});

test('an update of a duplicate key changes the value that counts', async () => {
  expect(await textAfter('{"a":1,"a":2}', (hook) => hook.a.update('add', 1))).toBe('{"a":1,"a":3}');
});

test.each([
  ['9007199254740993', 'add', 2, '9007199254740995'],
  ['-9007199254740993', 'sub', 1e21, '-1000009007199254740993'],
  ['9007199254740993', 'mult', 3, '27021597764222979'],
  ['27021597764222979', 'div', 3, '9007199254740993'],
  ['18014398509481986', 'mult', 0.5, '9007199254740993'],
  ['9007199254740991', 'add', 2, '9007199254740993'],
  ['1e300', 'div', 4, '2.5e+299'],
])('%s %s %d is %s', async (start, operation, operand, result) => {
  const saved = await textAfter(`{"n":${start}}`, (hook) => hook.n.update(operation, operand));
  expect(saved).toBe(`{"n":${result}}`);
});

test('arithmetic on a big integer that cannot be exact is refused', () => {
  const { hook } = openWith('{"n":9007199254740993}');
  expect(() => hook.n.update('add', 0.5)).toThrow(coded('STORE_INEXACT'));
  expect(() => hook.n.update('div', 2)).toThrow(coded('STORE_INEXACT'));
  expect(hook.n.value).toBe(9007199254740992);
});

test('changes all over a file of many chunks land in the right places, save after save', async () => {
  const data = manyPlayers(100_000);
  const { file, db, hook } = openWith(data);
  for (const round of [1, 2]) {
    for (let n = round; n < 100_000; n += 997) {
      hook.players[`p${n}`].coins.update('mult', 1000);
      data.players[`p${n}`].coins *= 1000;
    }
    // A run of removals longer than a chunk would be slow here; a long value covers that case.
    for (let n = 70_000 + 10 * round; n < 70_005 + 10 * round; n++) {
      db.removeField(['players', `p${n}`]);
      delete data.players[`p${n}`];
    }
    db.addField('players.p5.bag', (data.players.p5.bag = round === 1 ? 'x'.repeat(2_500_000) : 0));
    db.addField(['players', `new${round}`], (data.players[`new${round}`] = { coins: round }));
    await db.save();
    expect(readFileSync(file, 'utf8') === JSON.stringify(data)).toBe(true);
  }
  expect(db.keys('players').join() === Object.keys(readJson(file).players).join()).toBe(true);
  expect([hook.players.p99999.coins.value, hook.players.new1.coins.value]).toEqual([99_999, 1]);
});
