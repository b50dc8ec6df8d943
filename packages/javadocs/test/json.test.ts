import { readFileSync } from 'node:fs';
import { savedForms } from '@skein/testing';
import { expect, test } from 'vitest';
import { Javadocs, Scraper } from '../src/index.js';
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
    text.replace('"version": 1', '"version": 2'),
    'JAVADOCS_UNKNOWN_VERSION',
    /version 2/,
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
