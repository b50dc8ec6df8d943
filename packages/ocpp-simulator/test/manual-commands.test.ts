import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readmeExamples, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { skeinOcpp } from './helpers/command.js';
import { eventually, httpClient, recordingCsms } from './helpers/simulator-server.js';

const pages = ['../README.md', '../docs/load-tests.md'].map(
  (name) => new URL(name, import.meta.url),
);

function example(heading, language) {
  return pages
    .flatMap((page) => readmeExamples(page, [language]))
    .find((each) => each.heading === heading);
}

/** The arguments of each `skein-ocpp` line of an example. */
function commandLines(code) {
  const lines = code.replaceAll('\\\n', ' ').trim().split('\n');
  return lines.map((line) => line.split('skein-ocpp ')[1].replaceAll("'", '').split(/ +/));
}

// A flag that is given again wins, which keeps the runs small and short.
const briefly = ['--count', '4', '--duration', '0.2s'];

test('the load test saves its report, and a missed threshold sets the exit code', async () => {
  const [csms, cwd] = [await recordingCsms(), tempFolder()];
  const [line] = commandLines(example('Load-test a central system', 'sh').code);
  const { status, stdout } = await skeinOcpp(
    [...line, ...briefly, '--csms', csms.url, '--threshold', 'booted>4'],
    { cwd },
  );
  expect(stdout).toMatch(
    /^BootNotification +4 [^]*p95<250ms.*\nmet +failureRate=0 \(0\)\nmet +problems=0 \(0\)\nMISSED booted>4 \(4\)\n$/m,
  );
  expect(status).toBe(2);
  expect(JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8')).totals.booted).toBe(4);
});

test('the run from files meets its thresholds', async () => {
  const [csms, cwd] = [await recordingCsms(), tempFolder()];
  writeFileSync(join(cwd, 'stations.csv'), 'evseId\nA\n');
  writeFileSync(join(cwd, 'tags.txt'), 'TAG\n');
  const [line] = commandLines(example('Load tests', 'sh').code);
  const run = await skeinOcpp([...line, '--duration', '0.2s', '--csms', csms.url], { cwd });
  expect(run.status, run.stderr).toBe(0);
  expect(readFileSync(join(cwd, 'thresholds.xml'), 'utf8')).toContain('tests="2" failures="0"');
});

test('the check passes the built-in central system', async () => {
  const csms = await recordingCsms({
    authorize: (idTag) => (idTag.toUpperCase() === 'BAD' ? 'Invalid' : 'Accepted'),
  });
  const [line] = commandLines(example('Check a central system', 'sh').code);
  expect(await skeinOcpp([...line.with(1, csms.url), '--only', 'tag'])).toMatchObject({
    status: 0,
  });
});

test('shards merge, unless one is missing', async () => {
  const cwd = tempFolder();
  const [first, second, merge] = commandLines(example('Shards', 'sh').code);
  await Promise.all([first, second].map((line) => skeinOcpp([...line, ...briefly], { cwd })));
  const [whole, part] = await Promise.all(
    [merge, merge.toSpliced(1, 1)].map((line) => skeinOcpp(line, { cwd })),
  );
  expect(whole).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^4 stations.*2 shards of 2/),
  });
  expect(part).toMatchObject({ status: 1, stderr: expect.stringContaining('shard 0 of 2') });
});

test("the Kubernetes job's command prints nothing but its report", async () => {
  const csms = await recordingCsms();
  const script = /exec (skein-ocpp .*\n.*)/.exec(example('Shards', 'yaml').code)[1];
  const [line] = commandLines(script.replace('\n', '').replace('$JOB_COMPLETION_INDEX', '3'));
  const { stdout, stderr } = await skeinOcpp([...line, ...briefly], {
    env: { CSMS_URL: csms.url },
  });
  expect(JSON.parse(stdout + stderr)).toMatchObject({ shards: [3], shardCount: 4 });
  expect([...csms.stations.keys()]).toEqual(['SIM-00004']);
});

test('the server line generates sessions', async () => {
  const [line] = commandLines(example('Drive stations from a browser', 'sh').code);
  const running = skeinOcpp([...line, '--count', '4', '--time-scale', '10000']);
  const [origin] = await running.printed(/http:\S+/);
  await eventually(async () => (await httpClient(origin).read('/fleet')).totals.energyWh > 0);
  expect((await httpClient(origin).read('/info')).connectors).toBe(2);
});
