import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manualPages, readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { createChargers, loadEvseConfig } from '../src/index.js';
import { strictCsms } from './helpers/strict-csms.js';

const page = (name) => new URL(`../${name}`, import.meta.url);
const [config, brands, table] = readmeExamples(page('docs/configuration-files.md'), [
  'json',
  'csv',
]).sort((a, b) => b.language.localeCompare(a.language));

/** What each script of a page prints, in order. */
const outputs = {
  'README.md': ['Preparing Charging Finishing Available', 'TAG Rejected []'],
  'docs/testing.md': [
    'No Reset with {"type":"Hard"} came within the timeout of 100 ms. These came instead: UnlockConnector {"connectorId":1}',
    'RebootRequired 10000',
    'hello',
    'true',
  ],
  'docs/audit.md': ['[]'],
  'docs/drivers.md': ['started 45000 stopped'],
  'docs/time.md': ['2024', '7360'],
  'docs/metering.md': ['all 16,L1 16,L2 16,L3 16'],
  'docs/configuration-files.md': ['1,2'],
  'docs/state.md': ['1'],
  'docs/load-tests.md': [
    expect.stringMatching(/Stations 20 booted.*bootRate=100%', value: 1, met: true/),
  ],
  'docs/from-ev-charging-simulator.md': ['2 3680'],
};

test.each(Object.keys(outputs))('the scripts of %s print what it says', async (name) => {
  const printed = [];
  for (const example of readmeExamples(page(name))) {
    const replace = { 'ws://localhost:9000/ocpp': (await strictCsms()).url };
    const cwd = tempFolder();
    writeFileSync(join(cwd, 'evse-config.json'), config.code);
    const output = await runExample(example, { replace, cwd, env: { CSMS_URL: '' } });
    printed.push(output.trim().replace(/\s+/g, ' '));
  }
  expect(printed).toEqual(outputs[name]);
});

test('the brand file is one that loads', () => {
  const brandProfilesFile = join(tempFolder(), 'brand-profiles.json');
  writeFileSync(brandProfilesFile, brands.code);
  const [charger] = createChargers([{ evseId: 'A' }], { brandProfilesFile });
  expect(charger.getConfiguration()).toContainEqual({
    key: 'SupportedFeatureProfiles',
    readonly: true,
    value: 'Core',
  });
});

test('the CSV file is one that loads', async () => {
  const file = join(tempFolder(), 'stations.csv');
  writeFileSync(file, table.code);
  expect((await loadEvseConfig(file)).entries).toMatchObject([
    { connectors: 2, power: { phases: 3 } },
    { password: 'with, a comma' },
  ]);
});

test('the page of keys names every key', () => {
  const text = readFileSync(page('docs/keys.md'), 'utf8');
  const keys = createChargers([{ evseId: 'A' }])[0]
    .getConfiguration()
    .map(({ key }) => key);
  expect(
    keys.filter((key) => !text.includes(`\`${key}\``) && !key.endsWith('DataMaxLength')),
  ).toEqual([]);
});

test('every link between the pages leads somewhere', () => {
  const broken = manualPages(page('')).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/\]\((?!http|#)([^)#]+)/g)]
      .map(([, target]) => target)
      .filter((target) => !existsSync(new URL(target, file))),
  );
  expect(broken).toEqual([]);
});
