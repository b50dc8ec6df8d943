import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Javadocs, Scraper, toMarkdown } from '../src/index.js';
import { modernPage, oneTypeSite } from './helpers/one-type.js';
import { shelfSite, sortedShelfPage } from './helpers/sites.js';

const settings = { seed: 9, numRuns: 100 };
const list = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });

const { type: javaType } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('T', 'int[]', 'Map.Entry', 'java.util.Größe'),
    list(fc.tuple(fc.constantFrom('', '? extends ', '? super '), tie('type')), 1).map(
      (items) => `Map<${items.map((item) => item.join('')).join(',')}>`,
    ),
  ),
}));
const literal = list(
  fc.constantFrom('a b', ',', '(', ')', '<', '>', '\\"', '\\\\', '@X', "'", ' extends T'),
).map((parts) => `"${parts.join('')}"`);
const value = fc.oneof(literal, fc.constantFrom("')'", "'\\''", '{1, 2}', '@In(x=1)', 'Map.class'));
const annotations = list(list(value)).map((all) =>
  all.map((values, index) =>
    values.length > 0
      ? `@A${index}(${values.map((each) => `v=${each}`).join(', ')})`
      : `@A${index}`,
  ),
);
const bounds = list(fc.option(list(javaType, 1).map((types) => types.join(' & '))));
const typeParameters = (all) =>
  all.length > 0
    ? `<${all.map((bound, index) => `T${index}${bound ? ` extends ${bound}` : ''}`).join(', ')}>`
    : '';
const line = (...words) => words.flat().filter(Boolean).join(' ');

test('a method’s signature splits into the parts that it was made of', async () => {
  const read = oneTypeSite();
  const parameters = list(fc.record({ annotations, type: javaType }, { noNullPrototype: true }));
  const methods = fc.record({
    annotations,
    modifiers: fc.subarray(['static', 'final']),
    bounds,
    returns: javaType,
    parameters,
  });
  const holds = fc.asyncProperty(methods, async (made) => {
    const written = made.parameters.map((each, index) =>
      line(each.annotations, each.type, `p${index}`),
    );
    const signature = line(
      made.annotations,
      'protected',
      made.modifiers,
      typeParameters(made.bounds),
      made.returns,
      `f(${written.join(', ')})`,
      'throws E',
    );
    const method = (await read(modernPage([['f()', signature]]))).type.methods.first();
    expect({
      annotations: method.annotations,
      modifiers: method.modifiers,
      bounds: method.typeParameters.map((each) => each.extends),
      returns: method.returns.type,
      parameters: method.parameters.map(({ annotations, type }) => ({ annotations, type })),
    }).toEqual(made);
  });
  await fc.assert(holds, settings);
});

test('a class’s signature splits into its bounds and supertypes', async () => {
  const read = oneTypeSite();
  const holds = fc.asyncProperty(
    annotations,
    bounds,
    list(javaType, 1),
    async (marks, limits, types) => {
      const implemented = types.map((type, index) => `q.I${index}<${type}>`).join(', ');
      const { type } = await read(
        modernPage(
          [],
          line(
            marks,
            `sealed class A${typeParameters(limits)} extends q.B<${types[0]}> implements ${implemented} permits q.C`,
          ),
        ),
      );
      expect(type.typeParameters.map((each) => each.extends)).toEqual(limits);
      expect([type.extends.id, ...type.implements.keys(), ...type.permits.keys()]).toEqual([
        'q.B',
        ...types.map((_, index) => `q.I${index}`),
        'q.C',
      ]);
    },
  );
  await fc.assert(holds, settings);
});

test('a damaged page gives a type that can be saved and shown, or says that it is none', async () => {
  const read = oneTypeSite();
  const page = readFileSync(join(shelfSite, sortedShelfPage), 'utf8');
  const cut = fc.tuple(
    fc.nat(page.length),
    fc.nat(400),
    fc.constantFrom('', '<div>', '</div>', '<dl>', '<h3>', '(', '"', '@', '&lt;'),
  );
  const holds = fc.asyncProperty(fc.array(cut, { maxLength: 30 }), async (cuts) => {
    const damaged = cuts.reduce(
      (html, [at, length, text]) => html.slice(0, at) + text + html.slice(at + length),
      page,
    );
    const { docs, type, error } = await read(damaged).catch((error) => ({ error }));
    if (!type) expect(error.message).toMatch(/it has no signature$/);
    else
      expect(toMarkdown(Javadocs.fromJSON(JSON.stringify(docs)).getType('p.A'))).toBe(
        toMarkdown(type),
      );
  });
  await fc.assert(holds, { ...settings, numRuns: 50 });
});

test('any query gives results in order of score', async () => {
  const docs = await Scraper.fromPath(shelfSite).scrape();
  const query = fc.array(
    fc.constantFrom(
      'Shelf',
      'add',
      's',
      '#',
      '.',
      '(',
      ')',
      ',',
      ' ',
      '<',
      '>',
      '::',
      '@',
      '"',
      'É',
    ),
    { maxLength: 6 },
  );
  const holds = fc.property(query, (parts) => {
    const scores = docs.search(parts.join('')).map(({ score }) => score);
    expect(scores).toEqual(scores.filter((score) => score > 0 && score <= 1).sort((a, b) => b - a));
  });
  fc.assert(holds, { ...settings, numRuns: 300 });
});
