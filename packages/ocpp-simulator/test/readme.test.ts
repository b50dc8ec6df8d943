import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { createChargers } from '../src/index.js';
import { strictCsms } from './helpers/strict-csms.js';

const readme = new URL('../README.md', import.meta.url);
const [config, brands] = readmeExamples(readme, ['json']).filter(
  ({ heading }) => heading === 'Configuration files and brands',
);

test.each([
  ['First example', 'Preparing Charging Finishing Available'],
  ['Drivers and vehicles', 'started 45000 stopped'],
  ['Time', '7360'],
  ['Faults on demand', 'true'],
  ['DataTransfer', 'hello'],
  ['Configuration files and brands', '1,2'],
  ['Keeping state', '1'],
])('the example under "%s" prints what it says', async (title, expected) => {
  const { url } = await strictCsms();
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'evse-config.json'), config.code);
  const examples = readmeExamples(readme).filter(({ heading }) => heading === title);
  expect(examples).toHaveLength(1);
  const replace = { 'ws://localhost:9000/ocpp': url };
  const printed = await runExample(examples[0], { replace, cwd });
  expect(printed.trim().replaceAll('\n', ' ')).toBe(expected);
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
