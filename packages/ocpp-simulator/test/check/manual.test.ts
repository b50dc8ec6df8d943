// Runs the examples of the pages on the check, the server and the built-in central system.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, onTestFinished, test } from 'vitest';
import { checkCentralSystem, formatCheck } from '../../src/index.js';
import { skeinOcpp } from '../helpers/command.js';
import { ACCOUNT, error, lawfulCsms } from '../helpers/lawful-csms.js';
import { bootedServer, eventually, httpClient } from '../helpers/simulator-server.js';

const page = (name) => new URL(`../../docs/${name}.md`, import.meta.url);
const examples = (name, language) => readmeExamples(page(name), [language]);
const argumentsOf = ({ code }) => code.trim().split('skein-ocpp ')[1];

test.each([
  [
    'check',
    /^tag.authorize-letter-case: GOOD is Accepted, but good .*\ntag.start-letter-case: .*\n$/,
  ],
  ['central-system', /^\{ status: 'Accepted' \}\n1 1\n$/],
  ['server', /^Faulted\n$/],
])('the script in %s.md runs', async (name, output) => {
  expect(await runExample(examples(name, 'js')[0], { env: { CSMS_URL: '' } })).toMatch(output);
});

test('the check passes the central system of the command, with the trigger too', async () => {
  const csms = skeinOcpp(`${argumentsOf(examples('central-system', 'sh')[0])} --port 0 --quiet`);
  const [, host] = await csms.printed(/ws:\/\/([^/]+)/);
  const cwd = tempFolder();
  const here = (text) => text.replace('localhost:9000', host);
  writeFileSync(join(cwd, 'trigger.mjs'), here(examples('check', 'js')[1].code));
  const [plain, triggered] = examples('check', 'sh').map(argumentsOf).map(here);

  expect(await skeinOcpp(plain, { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Needs --trigger[^]*^87 passed, 0 failed, 0 warnings/m),
  });
  expect(existsSync(join(cwd, 'ocpp.xml'))).toBe(true);
  expect(await skeinOcpp(triggered, { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^16 passed, 0 failed, 0 warnings, 1 skipped/m),
  });
});

test('the sample failure is what the check prints, and the list has every case', async () => {
  const { csmsUrl, close } = await lawfulCsms({ StopTransaction: () => error() });
  onTestFinished(close);
  const report = await checkCentralSystem({ ...ACCOUNT, csmsUrl, only: ['*.stop-minus-one'] });
  const constant = (text) => text.replace(/"\w+-\w+"|\d{4}(-[^"]+)?/g, '');
  expect(constant(formatCheck(report))).toContain(constant(examples('check', 'text')[0].code));

  const { cases } = await checkCentralSystem({
    ...ACCOUNT,
    csmsUrl,
    skip: ['boot', 'heartbeat', 'reconnect', 'transaction', 'meter', 'framing', 'audit'],
  });
  const rows = readFileSync(page('check-cases'), 'utf8').matchAll(
    /^\| `(.+?)` +\| (.+?) +\| (.+?) +\|$/gm,
  );
  expect(Array.from(rows, (row) => row.slice(1))).toEqual(
    cases.map(({ id, title, section }) => [id, title, section]),
  );
  expect(readFileSync(page('check'), 'utf8')).toContain(`[${cases.length} cases]`);
});

test('the server line generates sessions, and the plain one makes a station', async () => {
  const line = `${argumentsOf(examples('server', 'sh')[0])} --count 4 --time-scale 10000`;
  const plain = skeinOcpp(argumentsOf(examples('dashboard', 'sh')[0]), { cwd: tempFolder() });
  const [fleet, single] = await Promise.all(
    [skeinOcpp(line), plain].map(async ({ printed }) => httpClient((await printed(/http:\S+/))[0])),
  );
  await eventually(async () => (await fleet.read('/fleet')).totals.energyWh > 0);
  expect((await fleet.read('/info')).connectors).toBe(2);
  expect((await single.read('/health')).total).toBe(1);
});

test('the fields that a request may set are those that the routes describe', async () => {
  const { paths } = await (await bootedServer()).read('/openapi.json');
  const { evses, ...fields } =
    paths['/stations'].post.requestBody.content['application/json'].schema.properties;
  const [sentence] = /A request may set these fields:.*/.exec(readFileSync(page('server'), 'utf8'));
  expect(sentence.match(/(?<=`)\w+(?=`)/g)).toEqual(Object.keys(fields));
});
