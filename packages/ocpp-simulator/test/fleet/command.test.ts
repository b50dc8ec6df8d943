import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, runNode, tempFolder } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { Charger } from '../../src/index.js';
import { commandFile, skeinOcpp } from '../helpers/command.js';
import { eventually, httpClient, recordingCsms } from '../helpers/simulator-server.js';

describe('run', () => {
  test('takes CSMS_URL and a file, and on Ctrl-C ends its sessions and reports', async () => {
    const csms = await recordingCsms();
    const cwd = tempFolder();
    writeFileSync(
      join(cwd, 'fleet.json'),
      JSON.stringify({ evses: [{ evseId: 'A' }, { evseId: 'B' }] }),
    );
    const running = skeinOcpp(
      'run --config fleet.json --evse-ids B --arrivals 36000 --session-length 1h-1h30m --tags T --json -',
      {
        cwd,
        env: { CSMS_URL: csms.url },
      },
    );
    await running.printed(/1\/1 online, 1 sessions/);
    running.child.kill('SIGINT');
    const { status, stdout } = await running;
    expect(status).toBe(130);
    expect(JSON.parse(stdout)).toMatchObject({
      interrupted: true,
      builtInCsms: false,
      totals: { sessionsCompleted: 1 },
    });
    expect(csms.transactions.get(1)).toMatchObject({ evseId: 'B', idTag: 'T', reason: 'Local' });
  });

  test('fails, with the cause, where no station boots', async () => {
    const { status, stderr } = await skeinOcpp(
      `run --count 1 --duration 0.1s --quiet --csms ws://127.0.0.1:${await freePort()}`,
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(/^skein-ocpp: No station booted: .*refused.*\n$/);
  });

  test.skipIf(process.platform !== 'linux')('says what to raise where files run out', () => {
    const { status, stderr } = spawnSync(
      'sh',
      [
        '-c',
        'ulimit -n 128 && exec "$@"',
        'sh',
        process.execPath,
        commandFile,
        'run',
        '--count',
        '100',
      ],
      { encoding: 'utf8', env: { ...process.env, CSMS_URL: '' }, timeout: 50_000 },
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /the built-in one runs at[^]*need 200 open files.*only 128.*ulimit -n 512/,
    );
  });
});

test('a mistake ends with one line that names the cause', async () => {
  const mistakes = [
    ['run --count 1 --evse-ids nobody', 'nobody'],
    ['run --count 1 --duration soon', '--duration'],
    ['run --count 1 --session-length 5-10m', 'both bounds'],
    ['run --count 1 --threshold p95', 'Threshold'],
    ['run --count 1 --json no/such/folder.json', 'Cannot write'],
    ['serve --host 0.0.0.0', 'API_SECRET'],
  ];
  const cwd = tempFolder();
  expect(await Promise.all(mistakes.map(([args]) => skeinOcpp(args, { cwd })))).toMatchObject(
    mistakes.map(([, cause]) => ({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(`^skein-ocpp: .*${cause}.*\n$`),
    })),
  );
});

test('serve reads evse-config.json and its variables, and stops cleanly', async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'evse-config.json'), JSON.stringify({ evses: [{ evseId: 'A' }] }));
  const PORT = String(await freePort());
  const running = skeinOcpp('serve --brand alfen', {
    cwd,
    env: { PORT, API_SECRET: 'key', ACE_COMPAT: 'true', ACE_LOGIN_PASSWORD: 'pass' },
  });
  await running.printed(new RegExp(`built-in one runs at[^]*at http://127.0.0.1:${PORT}\n`));
  const { read, post, get } = httpClient(`http://127.0.0.1:${PORT}`);
  await eventually(async () => (await read('/health')).connected);
  expect(await read('/info')).toMatchObject({ evseId: 'A', brand: 'alfen' });
  expect((await get('/')).text).toContain('<title>skein-ocpp');
  expect((await post('/control/start')).status).toBe(401);
  expect((await post('/api/login', { password: 'pass' })).status).toBe(200);
  running.child.kill('SIGTERM');
  expect(await running).toMatchObject({ status: 143, stdout: '' });
});

test('csms prints calls, and sends commands for HTTP requests', async ({ onTestFinished }) => {
  const running = skeinOcpp('csms --port 0 --heartbeat 77');
  const [csmsUrl, address] = await running.printed(/ws:\/\/(\S+)\/ocpp/);
  const charger = new Charger({ evseId: 'A', csmsUrl });
  onTestFinished(() => charger.shutdown());
  await charger.connect();
  const { read, post } = httpClient(`http://${address}`);
  expect((await post('/stations/A/RemoteStartTransaction', { idTag: 'TAG' })).body).toEqual({
    status: 'Accepted',
  });
  await eventually(async () => (await read('/transactions')).transactions[0]?.idTag === 'TAG');
  expect((await read('/stations')).stations).toMatchObject([{ evseId: 'A', connected: true }]);
  expect((await post('/stations/A/Reset')).body.details).toContain('type');
  expect((await post('/stations/A/Dance')).status).toBe(400);
  expect((await post('/stations/B/ClearCache')).status).toBe(404);
  running.child.kill('SIGINT');
  const [firstLine] = (await running).stdout.split('\n');
  expect(JSON.parse(firstLine)).toMatchObject({
    evseId: 'A',
    action: 'BootNotification',
    answer: { interval: 77 },
  });
});

test.each([
  ['index.js', 'await import(library)'],
  ['index.cjs', 'require(fileURLToPath(library))'],
])('%s loads hono only once a server starts, and never commander', async (file, load) => {
  const script = `
    import { Session } from 'node:inspector';
    import { createRequire } from 'node:module';
    import { fileURLToPath, pathToFileURL } from 'node:url';
    const library = pathToFileURL(process.argv[1]);
    const require = createRequire(library);
    const loaded = new Set();
    const session = new Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => loaded.add(/node_modules.(hono|commander)/.exec(params.url)?.[1]));
    session.post('Debugger.enable');
    const { startServer } = ${load};
    console.log(loaded.has('hono'));
    await (await startServer({ count: 0, port: 0 })).close();
    console.log(loaded.has('hono'), loaded.has('commander'));`;
  const args = ['--input-type=module', '-e', script, commandFile.replace('cli.js', file)];
  expect(await runNode(args)).toMatchObject({ status: 0, stdout: 'false\ntrue false\n' });
});
