import { constants, sign, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { serve, tempFolder } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { authority, openssl } from '../helpers/certificates.js';
import { ftpServer } from '../helpers/ftp-server.js';
import { at, booted, drain, HOUR, newCharger, strictCsms } from '../helpers/strict-csms.js';

const KEY = '00ff80c3'.repeat(5);
const CSMS_ROOT = 'CentralSystemRootCertificate';
const MAKER_ROOT = 'ManufacturerRootCertificate';
const extended = { securityExtensions: true };
const event = (type) => `SecurityEventNotification ${type}`;

describe('HTTP Basic', () => {
  test('sends a plain password, and after a new key its bytes, which nothing shows', async () => {
    const { csms, charger, sent, configure } = await booted({ password: 'pläin' });
    const frames = [];
    charger.on('frame', (frame) => frames.push(frame));
    for (const value of ['abcd', 'x'.repeat(32), 'a'.repeat(33)]) {
      expect(await csms.status('ChangeConfiguration', { key: 'AuthorizationKey', value })).toBe(
        'Rejected',
      );
    }
    await configure({ AuthorizationKey: KEY });
    await csms.until(() => csms.handshakes.length === 2);
    expect(await sent()).toEqual([]);
    expect(csms.handshakes.map(({ password }) => password)).toEqual([
      Buffer.from('pläin'),
      Buffer.from(KEY, 'hex'),
    ]);
    expect(
      JSON.stringify([await csms.call('GetConfiguration'), frames, charger.snapshot()]),
    ).not.toContain(KEY);
  });

  test('a profile is raised only with what it needs, and never lowered', async () => {
    const raise = ({ csms }, value) =>
      csms.status('ChangeConfiguration', { key: 'SecurityProfile', value });
    expect(await raise(await booted(), '1')).toBe('Rejected');
    const setup = await booted({ configuration: { AuthorizationKey: KEY } });
    for (const value of ['0', '2', '3', '4']) expect(await raise(setup, value)).toBe('Rejected');
    expect(await raise(setup, '1')).toBe('Accepted');
    await setup.csms.until(() => setup.csms.handshakes.length === 2);
    await setup.sent();
    expect(await raise(setup, '1')).toBe('Rejected');
  });
});

describe.skipIf(!openssl)('TLS', () => {
  test('a refused server certificate is one security event, told once the station is in', async () => {
    const [own, other] = [authority(), authority('Other')];
    const csms = await strictCsms({ tls: other.issue('csms') });
    const charger = newCharger(csms.url, { ...extended, tls: { ca: own.ca } });
    for (const dial of [1, 2])
      await expect(charger.connect(), `${dial}`).rejects.toThrow('certificate');
    csms.server.setSecureContext(own.issue('csms'));
    await charger.connect();
    await drain(charger, csms);
    expect(csms.trace().slice(3)).toEqual(
      ['StartupOfTheDevice', 'InvalidCentralSystemCertificate'].map(event),
    );
  });

  test("checks the server's chain and name", async () => {
    const [own, other] = [authority(), authority('Other')];
    const csms = await strictCsms({ tls: own.issue('csms') });
    const misnamed = await strictCsms({
      tls: own.issue('csms', { extension: 'subjectAltName=DNS:elsewhere.test' }),
    });
    const configuration = { SecurityProfile: 2, AuthorizationKey: KEY };
    const dial = (url, ca) => newCharger(url, { tls: { ca }, configuration }).connect();
    await expect(dial(csms.url, other.ca)).rejects.toThrow(/refused.*certificate/);
    await expect(dial(misnamed.url, own.ca)).rejects.toThrow(/refused.*altnames/);
    await dial(csms.url, Buffer.from(own.ca));
    expect(csms.handshakes.map(({ password }) => password.toString('hex'))).toEqual([KEY]);
  });

  test('falls back where the raised profile does not connect', async () => {
    const { csms, charger, configure, sent } = await booted({
      password: 'p',
      tls: { ca: authority().ca },
    });
    await configure({ SecurityProfile: 2 });
    await csms.until(() => csms.handshakes.length === 2);
    await sent();
    expect(charger.getConfiguration()).toContainEqual({
      key: 'SecurityProfile',
      readonly: false,
      value: '0',
    });
  });

  test('profile 3 gets a certificate for a key that never leaves, and keeps it over a restart', async () => {
    const { ca, issue, sign: signRequest, hashData } = authority();
    const properties = {
      ...extended,
      tls: { ca },
      stateDir: tempFolder(),
      password: 'p',
      boot: { chargePointSerialNumber: 'SN-7' },
    };
    const tls = { ...issue('csms'), ca, requestCert: true, rejectUnauthorized: false };
    const { csms, charger, sent, configure } = await booted(properties, { tls });
    await configure({ CpoName: 'Acme' });
    await csms.call('ExtendedTriggerMessage', { requestedMessage: 'SignChargePointCertificate' });
    await sent();
    const [{ csr }] = csms.payloads('SignCertificate');
    const certificateChain = signRequest(csr);
    expect(new X509Certificate(certificateChain).subject).toBe('O=Acme\nCN=SN-7');
    for (const bad of ['junk', issue('SN-7').cert, authority('Other').sign(csr)]) {
      expect(await csms.status('CertificateSigned', { certificateChain: bad })).toBe('Rejected');
      expect(await sent()).toEqual([event('InvalidChargePointCertificate')]);
    }
    expect(await csms.status('CertificateSigned', { certificateChain })).toBe('Accepted');
    expect(await csms.status('DeleteCertificate', { certificateHashData: hashData() })).toBe(
      'Failed',
    );
    await configure({ SecurityProfile: 3 });
    await csms.until(() => csms.handshakes.length === 2);
    await sent();
    await charger.shutdown();
    await newCharger(csms.url, properties).connect();
    expect(
      csms.handshakes.map(({ password, certificate }) => [
        password?.toString(),
        certificate.subject?.CN,
      ]),
    ).toEqual([
      ['p', undefined],
      [undefined, 'SN-7'],
      [undefined, 'SN-7'],
    ]);
    expect(JSON.stringify(csms.frames)).not.toContain('PRIVATE');
  });

  test('profile 3 may start from a given certificate', async () => {
    const { ca, issue } = authority();
    const csms = await strictCsms({ tls: { ...issue('csms'), ca, requestCert: true } });
    await newCharger(csms.url, {
      tls: { ca, ...issue('CP-1') },
      configuration: { SecurityProfile: 3 },
    }).connect();
    expect(csms.handshakes[0].certificate.subject.CN).toBe('CP-1');
  });

  test('diagnostics go over FTPS', async () => {
    const { ca, issue } = authority();
    const { host, files } = await ftpServer({}, issue('files'));
    const { csms } = await booted({ tls: { ca } });
    const { fileName } = await csms.call('GetDiagnostics', { location: `ftps://${host}/` });
    await csms.traceUntil('DiagnosticsStatusNotification Uploaded');
    expect(JSON.parse(files[fileName]).evseId).toBe('CP-1');
  });

  test("firmware comes over HTTPS from the central system's authority", async () => {
    const { ca, issue } = authority();
    const { csms } = await booted({ tls: { ca } }, { tls: issue('csms') });
    csms.server.on('request', (_request, response) => response.end('image'));
    await csms.call('UpdateFirmware', {
      location: `${csms.url.replace('wss', 'https')}/a.bin`,
      retrieveDate: at(0),
    });
    expect(await csms.traceUntil('FirmwareStatusNotification Downloaded')).toHaveLength(2);
  });
});

describe.skipIf(!openssl)('certificates', () => {
  test('are installed, listed with the hashes that OpenSSL gives, and deleted', async () => {
    const { csms } = await booted({ ...extended, configuration: { CertificateStoreMaxLength: 1 } });
    const root = authority();
    const install = (certificate) =>
      csms.status('InstallCertificate', { certificateType: MAKER_ROOT, certificate });
    const list = (certificateType) => csms.call('GetInstalledCertificateIds', { certificateType });
    const remove = () => csms.status('DeleteCertificate', { certificateHashData: root.hashData() });
    for (const bad of ['junk', root.issue('leaf').cert, authority('Weak', 'rsa:1024').ca])
      expect(await install(bad)).toBe('Rejected');
    expect([await install(root.ca), await install(authority('Second').ca)]).toEqual([
      'Accepted',
      'Rejected',
    ]);
    expect(await list(MAKER_ROOT)).toEqual({
      status: 'Accepted',
      certificateHashData: [root.hashData()],
    });
    expect(await list(CSMS_ROOT)).toEqual({ status: 'NotFound' });
    expect([await remove(), await remove()]).toEqual(['Accepted', 'NotFound']);
  });

  test('with AdditionalRootCertificateCheck, a new root must come from the present one', async () => {
    const { ca, issue } = authority();
    const { csms } = await booted({
      ...extended,
      tls: { ca },
      configuration: { AdditionalRootCertificateCheck: true },
    });
    const install = (certificate) =>
      csms.status('InstallCertificate', { certificateType: CSMS_ROOT, certificate });
    expect(await install(authority('Other').ca)).toBe('Rejected');
    expect(await install(issue('Next', { extension: 'basicConstraints=CA:TRUE' }).cert)).toBe(
      'Accepted',
    );
  });
});

describe.skipIf(!openssl)('SignedUpdateFirmware', () => {
  const signed = (status) => `SignedFirmwareStatusNotification ${status}`;

  async function signing(type, padding) {
    const { origin } = await serve((_request, response) => response.end('image'));
    const maker = authority('Maker');
    const { cert, key } = maker.issue('signer', { type });
    const setup = await booted(extended);
    const update = (requestId, content, more) =>
      setup.csms.status('SignedUpdateFirmware', {
        requestId,
        firmware: {
          location: `${origin}/4.2.bin`,
          retrieveDateTime: at(0),
          signingCertificate: cert,
          signature: sign('sha256', Buffer.from(content), { key, padding }).toString('base64'),
          ...more,
        },
      });
    expect(await update(1, 'image')).toBe('InvalidCertificate');
    expect(await setup.sent()).toEqual([event('InvalidFirmwareSigningCertificate')]);
    await setup.csms.call('InstallCertificate', {
      certificateType: MAKER_ROOT,
      certificate: maker.ca,
    });
    return { ...setup, update };
  }

  test('goes through every stage, under its request id', async () => {
    const { csms, clock, update } = await signing();
    const dates = { retrieveDateTime: at(HOUR), installDateTime: at(2 * HOUR) };
    expect([await update(2, 'image', dates), await update(3, 'image', dates)]).toEqual([
      'Accepted',
      'AcceptedCanceled',
    ]);
    for (const stage of ['InstallScheduled', 'InstallRebooting', 'Installed']) {
      clock.advance(HOUR);
      await csms.traceUntil(signed(stage));
    }
    const statuses = csms
      .payloads('SignedFirmwareStatusNotification')
      .filter(({ requestId }) => requestId === 3);
    expect(statuses.map(({ status }) => status).join(' ')).toBe(
      'DownloadScheduled Downloading Downloaded SignatureVerified InstallScheduled InstallRebooting Installing Installed',
    );
    await csms.traceUntil(event('FirmwareUpdated'));
    expect(csms.payloads('BootNotification')[1].firmwareVersion).toBe('4.2');
  });

  test('checks an RSA-PSS signature over the whole file', async () => {
    const { csms, update } = await signing('rsa:2048', constants.RSA_PKCS1_PSS_PADDING);
    await update(2, 'imag');
    expect(await csms.traceUntil(event('InvalidFirmwareSignature'))).toContain(
      signed('InvalidSignature'),
    );
    await update(3, 'image');
    expect(await csms.traceUntil(signed('SignatureVerified'))).toHaveLength(3);
  });
});

describe('with the whitepaper on', () => {
  test('plain firmware is refused, and the extended triggers work', async () => {
    const { csms, sent } = await booted(extended);
    const plain = csms.call('UpdateFirmware', { location: csms.url, retrieveDate: at(0) });
    await expect(plain).rejects.toMatchObject({ rpcErrorCode: 'NotSupported' });
    for (const requestedMessage of [
      'FirmwareStatusNotification',
      'LogStatusNotification',
      'Heartbeat',
    ]) {
      await csms.call('ExtendedTriggerMessage', { requestedMessage });
    }
    expect(await sent()).toEqual([
      'SignedFirmwareStatusNotification Idle',
      'LogStatusNotification Idle',
      'Heartbeat',
    ]);
  });

  test('critical events are queued offline, and all are in the log that GetLog uploads', async () => {
    const { csms, charger, goOffline, goOnline } = await booted(extended);
    await goOffline();
    charger.reportSecurityEvent('InvalidMessages');
    charger.reportSecurityEvent('TamperDetectionActivated', 'lid');
    expect(await goOnline()).toEqual([event('TamperDetectionActivated')]);
    let log;
    const { origin, server } = await serve(async (request, response) => {
      if (request.url.startsWith('/slow')) return;
      log = await text(request);
      response.end();
    });
    const getLog = (requestId, path) =>
      csms.call('GetLog', {
        requestId,
        logType: 'SecurityLog',
        log: { remoteLocation: origin + path },
      });
    const [first] = await Promise.all([getLog(1, '/slow'), once(server, 'request')]);
    expect(first).toEqual({ status: 'Accepted', filename: expect.stringMatching(/^security-/) });
    expect((await getLog(2, '/logs')).status).toBe('AcceptedCanceled');
    await csms.traceUntil('LogStatusNotification Uploaded');
    expect(csms.payloads('LogStatusNotification').at(-1).requestId).toBe(2);
    expect(
      log
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).type),
    ).toEqual(['StartupOfTheDevice', 'InvalidMessages', 'TamperDetectionActivated']);
  });
});
