import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import { expect, onTestFinished, test } from 'vitest';
import { skeinOcpp } from '../helpers/command.js';
import { ACCOUNT, lawfulCsms } from '../helpers/lawful-csms.js';

async function check(flaw, flags, files = {}) {
  const csms = await lawfulCsms(flaw);
  onTestFinished(csms.close);
  const cwd = tempFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const line = `check ${csms.csmsUrl}?token=hush --id CP-1 --tag Good --invalid-tag Bad -q ${flags}`;
  const result = await skeinOcpp(line, { cwd, env: { CSMS_PASSWORD: ACCOUNT.password } });
  return { ...result, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test('a failure is printed with its frames, written to each file, and exits with 2', async () => {
  const data = '<b>&"\u001b[2J\u009b\ud800';
  const flaw = {
    DataTransfer: () => ({ status: 'Accepted', data }),
    BootNotification: (_payload, { lawful }) => ({ ...lawful(), interval: 0 }),
  };
  const { status, stdout, stderr, read } = await check(
    flaw,
    '--only boot.interval,data-transfer --only command.reset --json r.json --junit r.xml --frames f.jsonl',
  );
  expect(
    stdout
      .replace(/"\w+-\w+"/g, 'ID')
      .replace(/:\d+|[\d.]+ s$/gm, '')
      .split('\n'),
  ).toEqual([
    'Checked ws://127.0.0.1/ocpp as station CP-1',
    '',
    'FAIL  data-transfer.unknown-vendor: DataTransfer from an unknown vendor gets UnknownVendorId and no data',
    '      DataTransfer of an unknown vendor is Accepted (OCPP 1.6 §4.3)',
    '      → [2,ID,"DataTransfer",{"vendorId":"invalid.skein.unknown-vendor"}]',
    '      ← [3,ID,{"status":"Accepted","data":"<b>&\\"\\u001b[2J \\ud800"}]',
    '',
    expect.stringMatching(/^WARN {2}boot.interval/),
    ...Array(3).fill(expect.stringMatching(/^ {6}\S/)),
    '',
    'SKIP  command.reset: Needs --trigger, to make the central system send a command',
    '',
    '1 passed, 1 failed, 1 warning, 1 skipped, in ',
    '',
  ]);
  expect([status, stderr]).toEqual([2, 'skein-ocpp: 1 case failed\n']);

  const report = JSON.parse(read('r.json'));
  expect(report).toMatchObject({ version: 1, totals: { pass: 1, fail: 1, warn: 1, skip: 1 } });
  const frames = read('f.jsonl').trim().split('\n').map(JSON.parse);
  expect(frames).toEqual(report.cases.flatMap((each) => each.frames));
  expect(read('r.xml')).toContain('tests="4" failures="1" errors="0" skipped="1"');
  expect(read('r.xml')).toContain('&#60;b&#62;&#38;');
  expect(['r.json', 'r.xml', 'f.jsonl'].map(read).join()).not.toMatch(/hush|s3cret/);
});

test('warnings alone exit with 0, and --json alone prints nothing but JSON', async () => {
  const flaw = { BootNotification: (_payload, { lawful }) => ({ ...lawful(), interval: 0 }) };
  const { status, stdout } = await check(flaw, '--only boot.interval --json');
  expect([status, JSON.parse(stdout).cases[0].verdict]).toEqual([0, 'warn']);
});

test.each([
  ['--password wrong', 'HTTP 401'],
  ['--only metre', 'The nearest is "meter"'],
  ['--trigger none.js', '--trigger must be a file that exists'],
  ['--trigger empty.mjs', 'exports a function'],
  ['--junit no/such/folder.xml', 'Cannot write'],
])('%s exits with 1 and one line', async (flags, words) => {
  const { status, stdout, stderr } = await check({}, flags, { 'empty.mjs': '' });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(words)]);
});

test('a CommonJS trigger that holds a timer does not keep the command running', async () => {
  const files = { 't.cjs': 'setInterval(() => {}, 1000); exports.trigger = () => false;' };
  const { status, stdout } = await check({}, '--only command.reset --trigger t.cjs', files);
  expect([status, stdout]).toEqual([0, expect.stringContaining('does not offer Reset')]);
});
