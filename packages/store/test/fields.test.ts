import { setImmediate } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { isStoreError, StarDDBField, StoreError } from '../src/index.js';
import { coded, crashCopy, open, openWith, readJson } from './helpers/stores.js';

const cycle = { list: [] };
cycle.list.push(cycle);

describe.each([
  ['on its own', (value, maxQueueSize?) => new StarDDBField(value, maxQueueSize)],
  ['in a database', (value, maxQueueSize?) => openWith({ value }, { maxQueueSize }).hook.value],
])('a field %s', (_, fieldOf) => {
  test('drains its queue in order on the next turn', async () => {
    const field = fieldOf(1);
    field.update('add', 2);
    field.update('mult', 10);
    await Promise.resolve();
    expect(field.value).toBe(1);
    await setImmediate();
    expect(field.value).toBe(30);
  });

  test('throws when its queue is full, and stays usable', async () => {
    const field = fieldOf(0, 2);
    field.update('add', 1);
    field.update('add', 1);
    expect(() => field.update('add', 1)).toThrow(coded('STORE_QUEUE_FULL'));
    await field.flush();
    field.update('add', 1);
    await field.flush();
    expect(field.value).toBe(3);
  });

  test.each([
    [1, 'pow', 2, 'STORE_UNKNOWN_OPERATION'],
    [1, 'constructor', 2, 'STORE_UNKNOWN_OPERATION'],
    [1, 'div', 0, 'STORE_DIVISION_BY_ZERO'],
    [1, 'add', '1', 'STORE_WRONG_TYPE'],
    ['1', 'add', 1, 'STORE_WRONG_TYPE'],
    [null, 'add', 1, 'STORE_WRONG_TYPE'],
    [[1], 'mult', 1, 'STORE_WRONG_TYPE'],
    [1, 'push', 1, 'STORE_WRONG_TYPE'],
    [1, 'add', NaN, 'STORE_INVALID_VALUE'],
    [1, 'div', Infinity, 'STORE_INVALID_VALUE'],
    [1e308, 'mult', 10, 'STORE_INVALID_VALUE'],
    [1, 'set', undefined, 'STORE_INVALID_VALUE'],
    [1, 'set', { a: undefined }, 'STORE_INVALID_VALUE'],
    [1, 'set', Array(1), 'STORE_INVALID_VALUE'],
    [1, 'set', new Date(0), 'STORE_INVALID_VALUE'],
    [1, 'set', 1n, 'STORE_INVALID_VALUE'],
    [[], 'push', [-Infinity], 'STORE_INVALID_VALUE'],
    [[], 'push', cycle, 'STORE_INVALID_VALUE'],
  ])(
    'holding %j refuses %s (case %#), and keeps its value',
    async (value, method, operand, code) => {
      const field = fieldOf(value);
      expect(() => field.update(method, operand)).toThrow(coded(code));
      await field.flush();
      expect(field.value).toEqual(value);
    },
  );

  test('checks an update against the value that its queue will leave', async () => {
    const field = fieldOf(1);
    field.update('set', []);
    field.update('push', 1);
    expect(() => field.update('add', 1)).toThrow(
      'add needs a number, but the field holds an array',
    );
    await field.flush();
    expect(field.value).toEqual([1]);
  });

  test('shares no array with its caller', async () => {
    const field = fieldOf([]);
    const given = [[1]];
    field.update('set', given);
    field.update('push', given[0]);
    given[0].push(2);
    await field.flush();
    field.value[0].push(3);
    expect(field.value).toEqual([[1], [1]]);
  });

  test('takes an assignment at once, after what was queued', async () => {
    const field = fieldOf(1);
    field.update('add', 1);
    field.value = 10;
    expect(field.value).toBe(10);
    await field.flush();
    expect(field.value).toBe(10);
  });

  test('modifies the value that its queue will leave, and value still lags', async () => {
    const field = fieldOf([1, 2]);
    field.update('push', 3);
    field.modify((list) => list.filter((n) => n !== 1));
    field.modify((list) => void list.reverse());
    field.update('push', 4);
    expect(field.value).toEqual([1, 2]);
    await field.flush();
    expect(field.value).toEqual([3, 2, 4]);
  });

  test('stays as it was when modify fails', async () => {
    const field = fieldOf(1);
    field.update('add', 1);
    expect(() => field.modify(() => JSON.parse('{'))).toThrow(SyntaxError);
    expect(() => field.modify(() => {})).toThrow(coded('STORE_INVALID_VALUE'));
    expect(() => field.modify(async () => 5)).toThrow('Promise');
    expect(() => field.modify(5)).toThrow(coded('STORE_INVALID_ARGUMENT'));
    await field.flush();
    expect(field.value).toBe(2);
  });

  test('can be set to an object and back', async () => {
    const field = fieldOf(null);
    field.value = { a: 1 };
    expect(field.value).toEqual({ a: 1 });
    field.update('set', 1);
    field.update('add', 1);
    await field.flush();
    expect(field.value).toBe(2);
  });
});

test('dropIfUnused frees only what is idle and can be read again', async () => {
  const { hook } = openWith({ a: 1, b: 1 });
  hook.b.value = 2;
  expect(hook.a.value).toBe(1);
  expect([hook.a.dropIfUnused(60_000), hook.a.dropIfUnused(0)]).toEqual([false, true]);
  expect([hook.b.dropIfUnused(0), new StarDDBField(1).dropIfUnused(0)]).toEqual([false, false]);
  expect([hook.a.value, hook.b.value]).toEqual([1, 2]);
});

describe('the hook', () => {
  test('has fields for leaves, keys in file order, and nothing else', () => {
    const { db, hook } = openWith('{"b":[{}],"10":{"x":null},"2":{}}');
    expect(Object.keys(hook)).toEqual(['b', '10', '2']);
    expect([db.keys(), db.keys([10]), db.keys('b'), db.keys('no')]).toEqual([
      ['b', '10', '2'],
      ['x'],
      [],
      [],
    ]);
    expect(hook.b).toBeInstanceOf(StarDDBField);
    expect(hook[10]).not.toBeInstanceOf(StarDDBField);
    expect([hook.nope, hook.constructor, hook.toString, hook.__proto__]).toEqual(
      Array(4).fill(undefined),
    );
    expect(['b' in hook, 'valueOf' in hook, db.has('10.x'), db.has('b.1')]).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect(JSON.stringify(hook)).toBe('{"b":[{}],"10":{"x":null},"2":{}}');
    expect(inspect(hook[10])).toBe('{ x: StarDDBField(null) }');
  });

  test.each(['__proto__', 'constructor', 'value', 'update', 'then', 'toJSON', '', 'a.b', '\ud800'])(
    'treats the key %j as data',
    async (key) => {
      const { file, db, hook } = openWith({});
      db.addField([key, key], 1);
      db.addField('whole', { [key]: [] });
      (await hook)[key][key].update('add', 1);
      await db.flush();
      const expected = JSON.stringify({ [key]: { [key]: 2 }, whole: { [key]: [] } });
      expect(JSON.stringify(open(crashCopy(file)).snapshot())).toBe(expected);
      await db.close();
      expect(JSON.stringify(readJson(file))).toBe(expected);
      expect(Object.keys(Object.prototype)).toEqual([]);
    },
  );

  test('says what to use instead of an assignment or a delete', () => {
    const { hook } = openWith({ a: 1 });
    expect(() => (hook.a = 2)).toThrow('use addField');
    expect(() => delete hook.a).toThrow('use removeField');
  });

  test('stays live through saves and replacements', async () => {
    const { db, hook } = openWith({ first: 1, player: { coins: 1 } });
    const { player } = hook;
    const { coins } = player;
    db.addField('first', 'moves the rest');
    await db.save();
    coins.update('add', 1);
    hook.player.coins.update('mult', 5);
    expect(db.snapshot('player')).toEqual({ coins: 10 });
    db.addField('player', { coins: 0, level: 1 });
    expect([coins.value, player.level.value]).toEqual([0, 1]);
  });

  test('refuses an update of a field that was removed or became a subtree', () => {
    const { db, hook } = openWith({ a: 1, b: 1 });
    const { a, b } = hook;
    a.update('add', 1);
    db.removeField('a');
    db.addField('b.c', 1);
    expect(() => a.update('set', 1)).toThrow(coded('STORE_FIELD_REMOVED', { keyPath: ['a'] }));
    expect(() => b.update('set', 1)).toThrow(coded('STORE_FIELD_REMOVED'));
    expect(db.snapshot()).toEqual({ b: { c: 1 } });
  });

  test('keeps updates of an object and of its parts in order', async () => {
    const { db, hook } = openWith({ a: null });
    const field = hook.a;
    field.value = { n: 1 };
    hook.a.n.update('add', 1);
    field.update('set', { n: 10 });
    hook.a.n.update('add', 5);
    expect(db.snapshot()).toEqual({ a: { n: 15 } });
  });
});

test('a refused addField names the place, and changes nothing', () => {
  const { db } = openWith({ a: 1 });
  expect(() => db.addField('a.b', { c: [NaN] })).toThrow('a.b.c.0: JSON cannot hold NaN');
  expect(() => db.addField([], 1)).toThrow(coded('STORE_INVALID_ARGUMENT'));
  expect(() => db.addField(Object.assign(Array(2), { 1: 'y' }), 1)).toThrow(
    coded('STORE_INVALID_ARGUMENT'),
  );
  expect(() => db.addField([null], 1)).toThrow(coded('STORE_INVALID_ARGUMENT'));
  expect(db.snapshot()).toEqual({ a: 1 });
});

describe('a transaction', () => {
  test('reads its own changes, and resolves with its result once durable', async () => {
    const { file, db } = openWith({ a: 1 });
    const result = await db.transaction(({ a }) => {
      a.update('add', 1);
      return a.value;
    });
    expect([result, open(crashCopy(file)).snapshot()]).toEqual([2, { a: 2 }]);
  });

  test('is taken back by a refused update, and earlier updates stay', async () => {
    const { db, hook } = openWith({ a: 1, b: 'text' });
    hook.a.update('add', 1);
    const transfer = db.transaction(({ a, b }) => {
      a.update('sub', 1);
      b.update('add', 1);
    });
    await expect(transfer).rejects.toThrow(coded('STORE_WRONG_TYPE'));
    expect(db.snapshot()).toEqual({ a: 2, b: 'text' });
  });

  test('may hold another, which can fail alone', async () => {
    const { file, db, hook } = openWith({ list: [] });
    let inner;
    await db.transaction(() => {
      hook.list.update('push', 1);
      inner = expect(
        db.transaction(() => hook.list.update('push', 2) ?? hook.nope.value),
      ).rejects.toThrow();
      db.transaction(() => hook.list.update('push', 3));
    });
    await inner;
    expect(open(crashCopy(file)).snapshot()).toEqual({ list: [1, 3] });
  });

  test('must be synchronous', async () => {
    const { db, hook } = openWith({ a: 1 });
    const waits = async () => hook.a.update('add', 1);
    await expect(db.transaction(waits)).rejects.toThrow('must be synchronous');
    await expect(db.transaction(() => waits())).rejects.toThrow('must be synchronous');
    expect(db.snapshot()).toEqual({ a: 1 });
  });
});

test('isStoreError tells errors and their codes apart', () => {
  const error = new StoreError('STORE_LOCKED', 'locked');
  expect([isStoreError(error), isStoreError(error, 'STORE_LOCKED')]).toEqual([true, true]);
  expect([isStoreError(error, 'STORE_IO'), isStoreError(new Error()), isStoreError(null)]).toEqual([
    false,
    false,
    false,
  ]);
});
