import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { StarDDBField } from '../src/index.js';
import { crashCopy, fileWith, fillDisk, open, skipSyncs } from './helpers/stores.js';

// No key looks like an integer, so a plain object keeps the order that the file must have.
const key = fc.constantFrom('a', 'b', 'c', '', '__proto__', 'é"\\', 'value', 'k7', 'k8', 'k299');
const id = fc.oneof(fc.nat(5), fc.constantFrom('1', 'é"', 299));
const keyPath = fc.array(key, { minLength: 1, maxLength: 3 });
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.integer({ min: 1, max: 9 }),
    fc.constantFrom(null, true, 0.5, '', '{"[,: \\', '😀', 'long'.repeat(2500)),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(key, tie('value'), { maxKeys: 3 }),
  ),
}));
const change = fc.oneof(
  fc.record({ kind: fc.constant('put'), keyPath, value }),
  fc.record({ kind: fc.constant('remove'), keyPath }),
  fc.record({ kind: fc.constantFrom('set', 'push', 'modify'), leaf: fc.nat(), value }),
  {
    weight: 2,
    arbitrary: fc.record({
      kind: fc.constantFrom('putElement', 'removeElement'),
      leaf: fc.nat(),
      index: fc.nat(400),
      keyPath: fc.array(fc.oneof(key, fc.constant('id')), { maxLength: 1 }),
      value,
    }),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constantFrom('insert', 'insert', 'updateRecord', 'removeRecord'),
      id,
      key,
      value: fc.option(value, { nil: undefined }),
    }),
  },
  fc.record({
    kind: fc.constantFrom('add', 'sub', 'mult', 'div'),
    leaf: fc.nat(),
    value: fc.nat(4),
  }),
);
const step = fc.oneof(
  { weight: 8, arbitrary: change },
  fc.record({
    kind: fc.constantFrom('commit', 'rollBack', 'fillDisk'),
    changes: fc.array(change, { maxLength: 5 }),
  }),
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constantFrom(
        'flush',
        'save',
        'startSave',
        'tick',
        'reopen',
        'crash',
        'read',
        'view',
        'backup',
      ),
    }),
  },
);

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const copyOf = (value) =>
  JSON.parse(JSON.stringify(value), (_, part) =>
    isObject(part) ? Object.setPrototypeOf(part, null) : part,
  );
const at = (root, keys) =>
  keys.reduce((part, key) => (isObject(part) ? part[key] : undefined), root);
const leavesOf = (object, path = []) =>
  Object.entries(object)
    .filter(([key]) => !/^k\d\d+$/.test(key))
    .flatMap(([key, part]) => (isObject(part) ? leavesOf(part, [...path, key]) : [[...path, key]]));
const readHook = (part) =>
  part instanceof StarDDBField
    ? part.value
    : Object.fromEntries(Object.entries(part).map(([key, child]) => [key, readHook(child)]));

function operate(old, kind, operand) {
  if (kind === 'set') return copyOf(operand);
  if (kind === 'modify')
    return [old, copyOf(operand)].slice(-1 - Number(JSON.stringify(old).length < 99));
  if (kind === 'push') return Array.isArray(old) ? [...old, copyOf(operand)] : undefined;
  if (typeof old !== 'number' || (kind === 'div' && operand === 0)) return undefined;
  return { add: old + operand, sub: old - operand, mult: old * operand, div: old / operand }[kind];
}

function changeElement(db, model, { kind, leaf, index, keyPath, value }) {
  const arrays = leavesOf(model).filter(
    (path) => at(model, path)?.length > 0 && Array.isArray(at(model, path)),
  );
  const path = arrays[leaf % arrays.length];
  if (!path) return;
  const array = at(model, path);
  const place = index % array.length;
  const [key] = isObject(array[place]) ? keyPath : [];
  const full = [...path, place, ...(key === undefined ? [] : [key])];
  expect(() => db.addField([...path, array.length], 1)).toThrow('past the end');
  if (kind === 'putElement') {
    db.addField(full, value);
    if (key === undefined) array[place] = copyOf(value);
    else array[place][key] = copyOf(value);
    expect(JSON.stringify(db.snapshot(full))).toBe(JSON.stringify(value));
  } else {
    expect(db.removeField(full)).toBe(key === undefined || key in array[place]);
    if (key === undefined) array.splice(place, 1);
    else delete array[place][key];
  }
}

function changeRecord(db, model, { kind, id, key, value }) {
  if (!Array.isArray(model.list ?? []))
    return expect(() => db.collection('list')).toThrow('needs an array');
  if (model.list === null) return;
  const list = db.collection('list');
  const index = (model.list ?? []).findIndex((record) => isObject(record) && record.id === id);
  const record = model.list?.[index];
  expect(JSON.stringify(list.get(id))).toBe(JSON.stringify(record));
  if (kind === 'removeRecord') {
    expect(list.remove(id)).toBe(index >= 0);
    if (record) model.list.splice(index, 1);
  } else if (kind === 'updateRecord') {
    if (record && value === undefined) delete record[key];
    else if (record) record[key] = copyOf(value);
    expect(JSON.stringify(list.update(id, { [key]: value }))).toBe(JSON.stringify(record));
  } else if (record) {
    expect(() => list.insert({ id })).toThrow('already has');
  } else {
    (model.list ??= []).push(copyOf(list.insert({ [key]: value ?? 0, id })));
  }
  expect(list.size).toBe(model.list?.length ?? 0);
}

function applyToBoth(db, model, change) {
  const { kind, keyPath, leaf, value } = change;
  if ('index' in change) return changeElement(db, model, change);
  if ('id' in change) return changeRecord(db, model, change);
  if (kind === 'put') {
    const meetsArray = keyPath.some((_, count) =>
      Array.isArray(at(model, keyPath.slice(0, count))),
    );
    if (meetsArray) return expect(() => db.addField(keyPath, value)).toThrow('not a name');
    db.addField(keyPath, value);
    let parent = model;
    for (const key of keyPath.slice(0, -1)) {
      parent = isObject(parent[key]) ? parent[key] : (parent[key] = Object.create(null));
    }
    parent[keyPath.at(-1)] = copyOf(value);
  } else if (kind === 'remove') {
    const exists = at(model, keyPath) !== undefined;
    expect(db.removeField(keyPath)).toBe(exists);
    if (exists) delete at(model, keyPath.slice(0, -1))[keyPath.at(-1)];
  } else {
    const leaves = leavesOf(model);
    const path = leaves[leaf % leaves.length];
    if (!path) return;
    const field = at(db.db(), path);
    const update = () =>
      kind === 'modify'
        ? field.modify((old) => operate(old, kind, value))
        : field.update(kind, value);
    const result = operate(at(model, path), kind, value);
    if (result === undefined) return expect(update).toThrow(/needs|zero/);
    update();
    at(model, path.slice(0, -1))[path.at(-1)] = result;
    // The hook shows a new subtree once the queue has drained.
    if (isObject(result)) db.snapshot(path);
  }
}

beforeEach(skipSyncs);

const runs = { seed: 4, numRuns: Number(process.env.MODEL_RUNS ?? 25) };

const filler = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`k${n}`, 'ü'.repeat(30)]));

const list = Array.from({ length: 300 }, (_, id) => ({ id, a: 'ü'.repeat(20) }));

test.each([
  ['a compact file', {}, 0, 'utf8'],
  ['an indented file', { a: { b: 1 }, c: [] }, 2, 'utf8'],
  ['indexed objects', { a: { ...filler, b: { ...filler } }, ...filler, c: [1] }, 0, 'utf8'],
  ['an indexed array', { list, b: [1, 1, 2] }, 2, 'utf8'],
  ['indexed objects in UTF-16', { a: { ...filler }, b: 1, list }, '\t', 'utf16le'],
])('behaves like a plain object, on %s', async (_, start, indent, encoding) => {
  const textOf = (data) => `\uFEFF${JSON.stringify(data, null, indent)}`;
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 40, size: 'max' }),
    async (steps) => {
      let file = fileWith(Buffer.from(textOf(start), encoding));
      let db = open(file, { indent: indent ? 2 : 0 });
      let model = copyOf(start);
      const saves = [];
      for (const step of steps) {
        if (step.kind === 'flush') await db.flush();
        else if (step.kind === 'save') await db.save();
        else if (step.kind === 'startSave') saves.push(db.save());
        else if (step.kind === 'tick') await new Promise(setImmediate);
        else if (step.kind === 'read')
          expect(JSON.stringify(db.snapshot())).toBe(JSON.stringify(model));
        else if (step.kind === 'view') {
          await db.flush();
          const reader = open(file, { readOnly: true });
          expect(JSON.stringify(reader.snapshot())).toBe(JSON.stringify(model));
          await reader.close();
        } else if (step.kind === 'backup') {
          const copy = fileWith();
          await db.backup(copy);
          expect(readFileSync(copy, encoding)).toBe(textOf(model));
        } else if (step.kind === 'reopen' || step.kind === 'crash') {
          await Promise.all([...saves, db.flush()]);
          if (step.kind === 'crash') file = crashCopy(file);
          await db.close();
          db = open(file, { indent: indent ? 2 : 0, defaults: { c: { a: 1 } } });
          if (!('c' in model)) model.c = copyOf({ a: 1 });
          else if (isObject(model.c) && !('a' in model.c)) model.c.a = 1;
        } else if (step.kind === 'fillDisk') {
          await Promise.all(saves);
          const makeRoom = fillDisk();
          const draft = copyOf(model);
          const outcome = db.transaction(() => {
            for (const change of step.changes) applyToBoth(db, draft, change);
            db.addField('rejected', true);
          });
          await expect(outcome).rejects.toThrow('no room');
          makeRoom();
        } else if (step.changes) {
          const draft = copyOf(model);
          const failure = new Error('rolled back');
          const outcome = db.transaction(() => {
            for (const change of step.changes) applyToBoth(db, draft, change);
            if (step.kind === 'rollBack') throw failure;
          });
          if (step.kind === 'rollBack') await expect(outcome).rejects.toBe(failure);
          else model = await outcome.then(() => draft);
        } else applyToBoth(db, model, step);
      }
      await Promise.all([...saves, db.flush()]);
      expect(JSON.stringify(readHook(db.db()))).toBe(JSON.stringify(model));
      if (Array.isArray(model.list))
        expect(JSON.stringify([...db.collection('list')])).toBe(JSON.stringify(model.list));
      await db.close();
      expect(JSON.stringify(readHook(db.db()))).toBe(JSON.stringify(model));
      expect(readFileSync(file, encoding)).toBe(textOf(model));
    },
  );
  await fc.assert(property, runs);
});

test('changes find their records, however edits reorder a file that is an array', async () => {
  const kind = fc.constantFrom('insert', 'update', 'put', 'remove', 'edit', 'flush', 'save');
  const steps = fc.array(fc.tuple(kind, fc.nat(9)), { maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(steps, async (steps) => {
    const model = new Map([0, 1, 2, 3].map((id) => [id, { id, a: 'ü'.repeat(1500) }]));
    const file = fileWith([...model.values()]);
    const db = open(file);
    const records = db.collection([]);
    for (const [count, [kind, id]] of steps.entries()) {
      const record = model.get(id);
      if (kind === 'edit') {
        const list = JSON.parse(readFileSync(file, 'utf8')).reverse();
        model.set(100 + count, { id: 100 + count });
        writeFileSync(file, JSON.stringify(list.toSpliced(id, 0, { id: 100 + count }), null, id));
        await db.flush();
      } else if (kind === 'insert' && !record) {
        model.set(id, records.insert({ id, count }));
      } else if (kind === 'update' && record) {
        records.update(id, { count: (record.count = count) });
      } else if (kind === 'put' && record) {
        const index = [...records].findIndex((other) => other.id === id);
        db.addField([index, 'a'], (record.a = count));
      } else if (kind === 'remove') {
        expect(records.remove(id)).toBe(model.delete(id));
      } else if (kind === 'flush' || kind === 'save') {
        await db[kind]();
      }
    }
    await db.close();
    const byId = (list) => list.sort((a, b) => a.id - b.id);
    expect(byId(JSON.parse(readFileSync(file, 'utf8')))).toEqual(byId([...model.values()]));
  });
  await fc.assert(property, runs);
});
