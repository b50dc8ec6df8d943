import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { skeinOcpp } from './helpers/command.js';
import { eventually, httpClient, recordingCsms } from './helpers/simulator-server.js';

const readme = new URL('../README.md', import.meta.url);

function example(heading, language) {
  return readmeExamples(readme, [language]).find((each) => each.heading === heading);
}

/** The arguments of each `skein-ocpp` line of an example. */
function commandLines(code) {
  const lines = code.replaceAll('\\\n', ' ').trim().split('\n');
  return lines.map((line) => line.split('skein-ocpp ')[1].replaceAll("'", '').split(/ +/));
}

// A flag that is given again wins, which keeps the runs small and short.
const briefly = ['--count', '4', '--duration', '0.2s'];

test.each([
  [
    'Load-testing a central system',
    /^Stations {2}20 booted[^]*bootRate=100%', value: 1, met: true/m,
  ],
  ['The built-in central system', /^\{ status: 'Accepted' \}\n1 1\n$/],
  ['Server and dashboard', /^Faulted\n$/],
])('the script under "%s" runs', async (heading, output) => {
  expect(await runExample(example(heading, 'js'), { env: { CSMS_URL: '' } })).toMatch(output);
});

test('the load test saves its report, and a missed threshold sets the exit code', async () => {
  const [csms, cwd] = [await recordingCsms(), tempFolder()];
  const [line] = commandLines(example('Load-testing a central system', 'sh').code);
  const { status, stdout } = await skeinOcpp(
    [...line, ...briefly, '--csms', csms.url, '--threshold', 'booted>4'],
    { cwd },
  );
  expect(stdout).toMatch(
    /^BootNotification +4 [^]*p95<250ms.*\nmet +errors=0 \(0\)\nMISSED booted>4 \(4\)\n$/m,
  );
  expect(status).toBe(2);
  expect(JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8')).totals.booted).toBe(4);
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
  const [line] = commandLines(example('Server and dashboard', 'sh').code);
  const running = skeinOcpp([...line, '--count', '4', '--time-scale', '10000']);
  const [origin] = await running.printed(/http:\S+/);
  await eventually(async () => (await httpClient(origin).read('/fleet')).totals.energyWh > 0);
  expect((await httpClient(origin).read('/info')).connectors).toBe(2);
});
