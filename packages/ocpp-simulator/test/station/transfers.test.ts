import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { serve } from '@skein/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { brandProfiles } from '../../src/index.js';
import { ftpServer } from '../helpers/ftp-server.js';
import { at, booted, HOUR } from '../helpers/strict-csms.js';

const firmware = (status) => `FirmwareStatusNotification ${status}`;
const diagnostics = (status) => `DiagnosticsStatusNotification ${status}`;
const image = (_request, response) => response.end('image');

async function updating(location, properties, more) {
  const setup = await booted(properties);
  expect(
    await setup.csms.call('UpdateFirmware', { location, retrieveDate: at(0), ...more }),
  ).toEqual({});
  return setup;
}

describe('UpdateFirmware', () => {
  test('waits for its date and for the last driver, and boots with the new version', async () => {
    const { origin, requests } = await serve(image);
    const properties = { connectors: 2, configuration: { MeterValueSampleInterval: 0 } };
    const { csms, clock, charger, sent } = await updating(
      `${origin}/v9.9/fw-2.10.3.bin?sig=4.5`,
      properties,
      { retrieveDate: at(HOUR) },
    );
    await charger.localStart(1);
    clock.advance(HOUR - 1);
    await sent();
    expect(requests).toEqual([]);
    clock.advance(1);
    expect(await csms.traceUntil('2:Unavailable')).toEqual([
      firmware('Downloading'),
      firmware('Downloaded'),
      '2:Unavailable',
    ]);
    await csms.call('TriggerMessage', { requestedMessage: 'FirmwareStatusNotification' });
    expect(await sent()).toEqual([firmware('Downloaded')]);
    await charger.stopConnector(1);
    expect(await sent()).toEqual([
      'StopTransaction Local',
      '1:Finishing',
      '1:Unavailable',
      firmware('Installing'),
    ]);
    clock.advance(1000);
    expect(await csms.traceUntil(firmware('Installed'))).toEqual([
      'BootNotification',
      '0:Available',
      '1:Available',
      '2:Available',
      firmware('Installed'),
    ]);
    expect(csms.payloads('BootNotification').map(({ firmwareVersion }) => firmwareVersion)).toEqual(
      ['1.0.0', '2.10.3'],
    );
    expect(requests).toMatchObject([{ method: 'GET', url: '/v9.9/fw-2.10.3.bin?sig=4.5' }]);
  });

  test('makes 1 + retries attempts, retryInterval apart, and reports one failure', async () => {
    const { origin, requests } = await serve((_request, response) => response.writeHead(503).end());
    const { csms, clock, charger, sent } = await updating(
      `${origin}/a.bin`,
      {},
      { retrieveDate: at(1), retries: 2, retryInterval: 10 },
    );
    for (const attempts of [1, 2, 3]) {
      const failed = once(charger, 'warning');
      clock.advance(1);
      expect((await failed)[0].message).toMatch(/answered 503/);
      clock.advance(9999);
      await sent();
      expect(requests).toHaveLength(attempts);
    }
    expect(csms.payloads('FirmwareStatusNotification')).toEqual([
      { status: 'Downloading' },
      { status: 'DownloadFailed' },
    ]);
  });

  test('fails on a body that is cut short', async () => {
    const { origin } = await serve((_request, response) =>
      response.writeHead(200, { 'content-length': 100 }).write('half', () => response.destroy()),
    );
    const { csms } = await updating(`${origin}/a.bin`);
    expect(await csms.traceUntil(firmware('DownloadFailed'))).toHaveLength(2);
  });

  test('comes over FTP, and installs with no reboot where the brand says so', async () => {
    const { host, logins } = await ftpServer({ 'new/fw 3.1.bin': 'image' });
    const { csms, clock, charger, sent } = await updating(
      `ftp://me:p%40ss@${host}/new/fw%203.1.bin`,
      { brandProfile: brandProfiles.peblar },
    );
    await csms.traceUntil(firmware('Installing'));
    clock.advance(1000);
    expect(await sent()).toEqual([firmware('Installed'), '1:Available']);
    expect([charger.snapshot().firmwareVersion, logins]).toEqual(['3.1', ['me', 'p@ss']]);
    await csms.call('UpdateFirmware', {
      location: `ftp://${host}/absent.bin`,
      retrieveDate: at(0),
    });
    expect(await csms.traceUntil(firmware('DownloadFailed'))).toHaveLength(2);
  });

  test('may be made to fail its installation, which keeps the version', async () => {
    const { csms, clock, charger, sent } = await booted();
    charger.faults.failInstall();
    charger.installFirmware('5.0');
    await csms.traceUntil(firmware('Installing'));
    clock.advance(1000);
    expect(await sent()).toEqual([firmware('InstallationFailed'), '1:Available']);
    expect(charger.snapshot().firmwareVersion).toBe('1.0.0');
  });

  test.each([
    [999, 'InstallationFailed', '1.0.0'],
    [1000, 'Installed', '5.0'],
  ])(
    'after a loss of power %i ms into the installation ends in %s',
    async (ms, status, version) => {
      const { csms, clock, charger } = await booted();
      charger.installFirmware('5.0');
      await csms.traceUntil(firmware('Installing'));
      clock.advance(ms);
      await setImmediate();
      charger.losePower();
      charger.restorePower();
      expect(await csms.traceUntil(firmware(status))).toContain('1:Available');
      expect(csms.payloads('BootNotification').at(-1).firmwareVersion).toBe(version);
    },
  );

  test('downloads nothing while the power is off', async () => {
    const { origin } = await serve(image);
    const { csms, clock, charger } = await updating(`${origin}/a.bin`, {}, { retrieveDate: at(1) });
    charger.losePower();
    clock.advance(HOUR);
    await setImmediate();
    expect(charger.snapshot().firmwareStatus).toBe('Idle');
    charger.restorePower();
    expect(await csms.traceUntil(firmware('Downloaded'))).toContain(firmware('Downloading'));
  });

  test('ends its download at a shutdown', async () => {
    const { origin, server } = await serve((_request, response) => response.write('slow'));
    const requested = once(server, 'request');
    const { charger } = await updating(`${origin}/a.bin`);
    const [, response] = await requested;
    await Promise.all([once(response, 'close'), charger.shutdown()]);
    expect(response.writableEnded).toBe(false);
  });
});

test('FIRMWARE_ALLOWED_HOSTS holds for downloads, redirects, uploads and FTP', async () => {
  const other = await serve(image);
  const ftp = await ftpServer({ a: 'image' });
  const allowed = await serve((_request, response) =>
    response.writeHead(302, { location: `${other.origin}/a` }).end(),
  );
  vi.stubEnv('FIRMWARE_ALLOWED_HOSTS', ` *.example.test, 127.0.0.1:${allowed.port}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { csms } = await booted();
  for (const location of [
    `${other.origin}/a`,
    `${allowed.origin}/a`,
    `ftp://${ftp.host}/a`,
    'file:///absent',
  ]) {
    await csms.call('UpdateFirmware', { location, retrieveDate: at(0), retries: 5 });
    await csms.traceUntil(firmware('DownloadFailed'));
  }
  await csms.call('GetDiagnostics', { location: other.origin });
  await csms.traceUntil(diagnostics('UploadFailed'));
  expect([allowed.requests.length, other.requests, ftp.logins]).toEqual([1, [], []]);
});

describe('GetDiagnostics', () => {
  async function receiver(statusOf) {
    const bodies = [];
    const server = await serve(async (request, response) => {
      bodies.push(await text(request));
      response.writeHead(statusOf(request, bodies.length)).end();
    });
    return { ...server, bodies };
  }

  test('puts the named file in the directory, after a retry, and with no secret in it', async () => {
    const { origin, requests, bodies } = await receiver((_request, count) =>
      count === 1 ? 500 : 201,
    );
    const secrets = {
      chargerPassword: 'hunter2',
      configuration: { AuthorizationKey: 'ab'.repeat(16) },
    };
    const { csms } = await booted({ evseId: '../a "b"', ...secrets });
    const { fileName } = await csms.call('GetDiagnostics', {
      location: `${origin}/logs?token=1`,
      retries: 1,
      retryInterval: 0,
    });
    expect(await csms.traceUntil(diagnostics('Uploaded'))).toEqual([
      diagnostics('Uploading'),
      diagnostics('Uploaded'),
    ]);
    expect(fileName).toBe('diagnostics-___a__b_-20300603T100000000Z.log');
    expect(requests[1]).toMatchObject({ method: 'PUT', url: `/logs/${fileName}?token=1` });
    expect(JSON.parse(bodies[1])).toMatchObject({ evseId: '../a "b"', state: 'Available' });
    expect(bodies[1]).not.toMatch(/hunter2|abab/);
  });

  test('posts a form where the server has no PUT', async () => {
    const { origin, requests, bodies } = await receiver(({ method }) =>
      method === 'PUT' ? 405 : 200,
    );
    const { csms } = await booted();
    const { fileName } = await csms.call('GetDiagnostics', { location: `${origin}/logs` });
    await csms.traceUntil(diagnostics('Uploaded'));
    const file = (await new Response(bodies[1], { headers: requests[1].headers }).formData()).get(
      'file',
    );
    expect([file.name, await file.text()]).toEqual([fileName, bodies[0]]);
  });

  test('goes over FTP, and its end is told after an outage', async () => {
    const { host, files } = await ftpServer();
    const { csms, charger, goOffline, goOnline } = await booted();
    await goOffline();
    const { fileName } = await charger.execute('GetDiagnostics', {
      location: `ftp://${host}/logs/`,
    });
    await expect
      .poll(() => charger.snapshot().diagnosticsStatus, { timeout: 30_000 })
      .toBe('Uploaded');
    expect(await goOnline()).toEqual([diagnostics('Uploading'), diagnostics('Uploaded')]);
    expect(JSON.parse(files[`logs/${fileName}`]).evseId).toBe('CP-1');
    expect(
      await csms.call('GetDiagnostics', { location: `ftp://${host}/`, startTime: at(HOUR) }),
    ).toEqual({});
  });
});
