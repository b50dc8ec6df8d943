import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StarDDBField } from '../src/index.js';
import { crashCopy, fileWith, open } from './helpers/stores.js';

// No key looks like an integer, so a plain object keeps the order that the file must have.
const key = fc.constantFrom('a', 'b', 'c', '', '__proto__', 'é"\\', 'value', 'k7', 'k8', 'k299');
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
  fc.record({ kind: fc.constantFrom('set', 'push'), leaf: fc.nat(), value }),
  fc.record({
    kind: fc.constantFrom('add', 'sub', 'mult', 'div'),
    leaf: fc.nat(),
    value: fc.nat(4),
  }),
);
const step = fc.oneof(
  { weight: 8, arbitrary: change },
  fc.record({
    kind: fc.constantFrom('commit', 'rollBack'),
    changes: fc.array(change, { maxLength: 5 }),
  }),
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constantFrom('flush', 'save', 'startSave', 'tick', 'reopen', 'crash', 'read'),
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
  if (kind === 'push') return Array.isArray(old) ? [...old, copyOf(operand)] : undefined;
  if (typeof old !== 'number' || (kind === 'div' && operand === 0)) return undefined;
  return { add: old + operand, sub: old - operand, mult: old * operand, div: old / operand }[kind];
}

function applyToBoth(db, model, { kind, keyPath, leaf, value }) {
  if (kind === 'put') {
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
    const update = () => at(db.db(), path).update(kind, value);
    const result = operate(at(model, path), kind, value);
    if (result === undefined) return expect(update).toThrow(/needs|zero/);
    update();
    at(model, path.slice(0, -1))[path.at(-1)] = result;
    // The hook shows a new subtree once the queue has drained.
    if (isObject(result)) db.snapshot(path);
  }
}

const filler = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`k${n}`, 'ü'.repeat(30)]));

test.each([
  ['a compact file', {}, 0, 'utf8'],
  ['an indented file', { a: { b: 1 }, c: [] }, 2, 'utf8'],
  ['indexed objects', { a: { ...filler, b: { ...filler } }, ...filler, c: [1] }, 0, 'utf8'],
  ['indexed objects in UTF-16', { a: { ...filler }, b: 1 }, '\t', 'utf16le'],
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
        else if (step.kind === 'reopen' || step.kind === 'crash') {
          await Promise.all([...saves, db.flush()]);
          if (step.kind === 'crash') file = crashCopy(file);
          await db.close();
          db = open(file, { indent: indent ? 2 : 0 });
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
      await db.close();
      expect(JSON.stringify(readHook(db.db()))).toBe(JSON.stringify(model));
      expect(readFileSync(file, encoding)).toBe(textOf(model));
    },
  );
  await fc.assert(property, { seed: 4, numRuns: Number(process.env.MODEL_RUNS ?? 25) });
});
