import { readFileSync } from 'node:fs';
import { savedForms } from '@skein/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Javadocs, Scraper, toMarkdown } from '../src/index.js';
import { fixture, moduleSite, shelfTypeCount, sortedShelf } from './helpers/sites.js';

const docs = await Scraper.fromPath(moduleSite).scrape();
const text = JSON.stringify(docs, null, 1);

test('a saved site comes back equal, with its links', () => {
  const restored = Javadocs.fromJSON(JSON.parse(text));
  const withoutLinks = ({
    package: _,
    extends: _extends,
    implements: _implements,
    permits,
    methods,
    fields,
    ...own
  }) => ({
    ...own,
    members: [...(methods?.values() ?? []), ...fields.values()].map((member) => ({
      ...member,
      inheritedFrom: member.inheritedFrom?.id,
    })),
  });
  expect(restored.getTypes().map(withoutLinks)).toEqual(docs.getTypes().map(withoutLinks));
  expect(JSON.stringify(restored, null, 1)).toBe(text);
  const shelf = restored.getClass(sortedShelf);
  expect(shelf.package).toBe(restored.getModules().first().packages.first());
  expect(shelf.methods.get('clear()').inheritedFrom).toBe(restored.getClass(shelf.extends.id));
  expect(restored.getInterfaces().last().permits.first()).toBe(restored.getRecords().first());
});

test('the sample of version 1 opens whole', () => {
  const sample = readFileSync(fixture('formats/javadocs-v1.json'));
  const restored = Javadocs.fromJSON(sample);
  expect(restored.getTypes().size).toBe(shelfTypeCount);
  expect(restored.getClass(sortedShelf).methods.get('isEmpty()').inheritedFrom.name).toBe(
    'AbstractShelf',
  );
  expect(restored.toJSON()).toMatchObject({
    ...JSON.parse(sample.toString()),
    version: expect.any(Number),
  });
});

test('the sample of version 2 opens whole', () => {
  const sample = JSON.parse(readFileSync(fixture('formats/javadocs-v2.json'), 'utf8'));
  expect(Javadocs.fromJSON(sample).toJSON()).toMatchObject({
    ...sample,
    version: expect.any(Number),
  });
});

test('a damaged value is refused with a code, or does no harm', () => {
  const saved = JSON.parse(text);
  const objects = [];
  JSON.stringify(
    saved,
    (_, value) => (value && typeof value === 'object' && objects.push(value), value),
  );
  const names = [...new Set(objects.flatMap(Object.keys))];
  const values = fc.constantFrom(undefined, null, 5, 'x', [], [null], {}, [{}]);
  const holds = fc.property(
    fc.nat(objects.length - 1),
    fc.nat(),
    fc.boolean(),
    values,
    (at, pick, isOwn, value) => {
      const object = objects[at];
      const keys = isOwn && Object.keys(object).length > 0 ? Object.keys(object) : names;
      const key = keys[pick % keys.length];
      const [had, before] = [key in object, object[key]];
      object[key] = value;
      try {
        const restored = Javadocs.fromJSON(saved);
        JSON.stringify(restored);
        restored.search('a#b(c)');
        for (const type of restored.getTypes().values()) toMarkdown(type, { members: false });
      } catch (error) {
        expect(error).toMatchObject({ code: expect.stringMatching(/^JAVADOCS_/) });
      }
      if (had) object[key] = before;
      else delete object[key];
    },
  );
  fc.assert(holds, { seed: 4, numRuns: 100 });
});

test.each(savedForms(text))('a file saved as %s opens', (_, bytes) => {
  expect(JSON.stringify(Javadocs.fromJSON(bytes), null, 1)).toBe(text);
});

test('a deleted supertype comes back as an external one', () => {
  const changed = Javadocs.fromJSON(text);
  changed.getClasses().delete('org.example.shelf.AbstractShelf');
  changed.getPackages().clear();
  expect(Javadocs.fromJSON(changed.toJSON()).getClass(sortedShelf).extends).toMatchObject({
    entityType: 'externalObject',
    name: 'AbstractShelf',
  });
});

test.each([
  ['cut short', text.slice(0, 500), 'JAVADOCS_BAD_JSON', /JSON/],
  ['something else', '{"name": "app"}', 'JAVADOCS_BAD_JSON', /"format"/],
  ['null', null, 'JAVADOCS_BAD_JSON', /"format"/],
  [
    'of a later version',
    text.replace('"version": 2', '"version": 3'),
    'JAVADOCS_UNKNOWN_VERSION',
    /version 3/,
  ],
  [
    'without a part',
    text.replace('"parameters"', '"x"'),
    'JAVADOCS_BAD_JSON',
    /types\[0\]\.methods\[0\]\.parameters is missing/,
  ],
  [
    'without a package',
    text.replace('"package": "org', '"package": "com'),
    'JAVADOCS_BAD_JSON',
    /package com\.example\.shelf/,
  ],
  [
    'with an unknown kind of member',
    text.replace('"method"', '"METHOD"'),
    'JAVADOCS_BAD_JSON',
    /methods\[0\]\.entityType/,
  ],
])('a file that is %s is refused with the cause', (_, json, code, message) => {
  expect(() => Javadocs.fromJSON(json)).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(message) }),
  );
});
