import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { savedForms, tempFolder } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  Charger,
  createChargers,
  loadChargersFromConfig,
  loadEvseConfig,
  runFleet,
} from '../../src/index.js';
import { flawedCsms } from '../helpers/flawed-csms.js';
import { newCharger } from '../helpers/strict-csms.js';

/** Writes files into a new folder, and gives the path of the first. */
function written(files) {
  const folder = tempFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  }
  return join(folder, Object.keys(files)[0]);
}

function unknownOptions() {
  const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}

const idsOf = (list) => list.map(({ evseId }) => evseId);
const entriesOfCsv = async (text) =>
  (await loadEvseConfig(written({ 'stations.csv': text }))).entries;

describe('the forms of a configuration', () => {
  const site = (evses, name?) => ({
    companies: { acme: { locations: { yard: { name, evses } } } },
  });

  test('envs and includes are joined, each file once, and names hold across files', async () => {
    const file = written({
      'main.json': {
        envs: { test: { name: 'Test', ...site([{ evseId: 'A' }]) } },
        includes: ['more/b.json'],
      },
      'more/b.json': {
        envs: { test: site([{ evseId: 'B' }], 'Yard') },
        evseIds: ['A', 'D'],
        includes: ['c.csv', '../main.json'],
      },
      'more/c.csv': 'evseId\nC',
    });
    const { entries, source } = await loadEvseConfig(file);
    const groups = {
      environment: { id: 'test', name: 'Test' },
      company: { id: 'acme' },
      location: { id: 'yard', name: 'Yard' },
    };
    expect([source, idsOf(entries)]).toEqual(['hierarchical', ['A', 'B', 'C', 'D']]);
    expect(entries.slice(0, 2)).toMatchObject([groups, groups]);
  });

  test.each([
    [[{ evseId: 'A' }, { evseId: 'B' }]],
    [{ evses: [{ evseId: 'A' }, { evseId: 'B' }] }],
    [{ evseIds: ['A', ' B '] }],
    [{ envs: { live: site([{ evseId: 'A' }, { evseId: 'B' }]) } }],
  ])('%j loads as an object, and is left as it was', async (source) => {
    const before = structuredClone(source);
    expect(idsOf(await loadChargersFromConfig(source))).toEqual(['A', 'B']);
    expect(source).toEqual(before);
  });

  test('locationId names one of the locations', async () => {
    const [charger] = await loadChargersFromConfig({
      locations: { X: { name: 'Depot' } },
      evses: [{ evseId: 'A', locationId: 'X' }],
    });
    expect(charger.snapshot().location).toEqual({ id: 'X', name: 'Depot' });
  });

  test.each([
    [{ includes: ['gone.json'] }, /gone\.json: there is no such file/],
    [
      { envs: { a: site([{ evseId: 'A', connectors: 0 }]) } },
      /envs\.a\.companies\.acme\.locations\.yard\.evses\[0\] \("A"\): connectors/,
    ],
    [{ envs: { a: { companies: [] } } }, /envs\.a\.companies must be an object/],
    [
      { evses: [{ evseId: 'B' }], includes: ['b.json'] },
      /b\.json: evses\[0\].*duplicate.* in .*main\.json/,
    ],
  ])('%j is refused with its place', async (content, message) => {
    const file = written({ 'main.json': content, 'b.json': [{ evseId: 'B' }] });
    await expect(loadEvseConfig(file)).rejects.toMatchObject({
      code: 'OCPP_INVALID_CONFIG',
      message: expect.stringMatching(message),
    });
  });

  test('an entry is checked once, unless its user could have changed it', async () => {
    let reads = 0;
    const vehicle = {
      get capacityWh() {
        return ++reads;
      },
    };
    new Charger({ evseId: 'A', vehicle });
    const readsOfOneCheck = reads;
    const sessions = { arrivalsPerHour: 0 };
    await runFleet({
      csmsUrl: (await flawedCsms()).url,
      stations: [{ evseId: 'A', vehicle }],
      durationMs: 1,
      sessions,
    });
    expect(reads).toBe(2 * readsOfOneCheck);
    const { entries } = await loadEvseConfig(written({ 'a.json': { evseIds: ['A'] } }));
    entries[0].connectors = -1;
    expect(() => createChargers(entries)).toThrow('connectors');
  });
});

describe('a CSV of stations', () => {
  const expected = [
    { evseId: 'Zoë', password: 'a,b;"c"', power: { amps: 7.5 } },
    { evseId: '007' },
  ];

  test.each([
    ...savedForms('evseId,password,amps\nZoë,"a,b;""c""",7.5\n\n007,,\n'),
    ['semicolons', 'EVSE ID;Password;Amps;\r\n Zoë ;"a,b;""c""";7,5;\r\n;;;\r\n="007"'],
    ['tabs', '\nchargeBoxId\tPASSWORD\tamps\rZoë\ta,b;"c"\t7.5\r007'],
    ['a named delimiter', 'sep=|\nid|password|amps\nZoë|a,b;"c"|7.5\n"=""007"""'],
  ])('reads the same with %s', async (_form, content) => {
    expect(await entriesOfCsv(content)).toEqual(expected);
  });

  test.each(['evseId\tconnectors\r\nA\t2', '[{ "evseId": "A", "connectors": 2 }]'])(
    'or JSON may be named .txt: %j',
    async (text) => {
      const file = written({ 'stations.txt': Buffer.from(`\ufeff${text}`, 'utf16le') });
      expect((await loadEvseConfig(file)).entries).toEqual([{ evseId: 'A', connectors: 2 }]);
    },
  );

  test('keeps any password that is in quotes', async () => {
    const text = fc.string({ minLength: 1, unit: fc.constantFrom(...'a ,;\t"\n') });
    const property = fc.asyncProperty(
      fc.array(text, { minLength: 1 }),
      fc.constantFrom(...',;\t'),
      async (passwords, sign) => {
        const rows = passwords.map(
          (each, index) => `S${index}${sign}"${each.replaceAll('"', '""')}"`,
        );
        const entries = await entriesOfCsv([`evseId${sign}password`, ...rows].join('\r\n'));
        expect(entries.map(({ password }) => password)).toEqual(passwords);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test.each([
    ['16A', 16, 230, 1, 'AC'],
    ['3 x 32 A', 32, 230, 3, 'AC'],
    ['6.9kW', 30, 230, 1, 'AC'],
    ['11040W', 16, 230, 3, 'AC'],
    ['40A@120V', 40, 120, 1, 'AC'],
    ['150 kW', 375, 400, 1, 'DC'],
    ['24kW 800V DC', 30, 800, 1, 'DC'],
  ])('reads the power %s', async (text, amps, volts, phases, current) => {
    expect((await entriesOfCsv(`id,power\nA,${text}`))[0].power).toEqual({
      amps,
      volts,
      phases,
      current,
    });
  });

  test.each([
    ['A,SECRET', 'its first row must name the columns'],
    ['evseId,password\nA,SECRET,more', 'line 2: a cell must be under a title'],
    ['evseId,password\nA,"SECRET\nB,b', 'line 2 has a quote that is never closed'],
    ['evseId,password\n"A","SECRET\n"\n,b', 'line 4: evseId must be text'],
    ['evseId,identity\nA,B', 'two of its columns stand for evseId'],
    ['evseId\n1.23457E+13', 'line 2: evseId must be saved as text'],
    ['evseId,connectors\nA,two', 'line 2 ("A"): connectors must be'],
    ['evseId,power\nA,22', 'line 2: power must be written like'],
    ['evseId\nA\nA', 'line 3 ("A"): evseId is a duplicate of that of line 2'],
  ])('%j is refused', async (text, cause) => {
    const { code, message } = await entriesOfCsv(text).catch((error) => error);
    expect([code, message]).toEqual([
      'OCPP_INVALID_CONFIG',
      expect.stringContaining(`stations.csv: ${cause}`),
    ]);
    expect(message).not.toContain('SECRET');
  });
});

test('an unknown option or column gets one warning, and a known one none', async () => {
  const warnings = unknownOptions();
  const defaults = { bootTemplate: {}, brand: 'etrel', bootOverrides: {}, timeScale: 2 };
  createChargers([{ evseId: 'A', brand: 'alfen' }], defaults);
  await runFleet({
    count: 1,
    durationMs: 1,
    defaults,
    csmsUrl: (await flawedCsms()).url,
    rampUp: 5,
    sessions: { tags: [] },
  });
  createChargers(
    [
      { evseId: 'A', conectors: 4 },
      { evseId: 'B', conectors: 4 },
    ],
    { bootTemplat: {} },
  );
  await entriesOfCsv('evseId,pasword\nA,b');
  expect(
    warnings().map((text) => /"(\w+)".*nearest is "(\w+)"/.exec(text).slice(1).join(' ')),
  ).toEqual([
    'rampUp rampUpPerSecond',
    'tags idTags',
    'conectors connectors',
    'bootTemplat bootTemplate',
    'pasword password',
  ]);
});

describe('credentials', () => {
  const credentials = { password: 'secret', headers: { 'X-Key': 'k' } };
  const sentTo = ({ requests }) =>
    requests.map(({ headers }) => [headers.authorization, headers['x-key']]);
  const basic = (text) => `Basic ${btoa(text)}`;

  async function connectAll(chargers) {
    for (const charger of chargers) {
      onTestFinished(() => charger.shutdown());
      await charger.connect();
    }
  }

  test.each([
    credentials,
    { ...credentials, configuration: { authorizationkey: '61'.repeat(16) } },
  ])("of a fleet go to its own central system's origin alone: %j", async (defaults) => {
    const [own, other] = [await flawedCsms(), await flawedCsms()];
    const entries = [
      { evseId: 'A', csmsUrl: `${own.url}/v2` },
      { evseId: 'B', csmsUrl: other.url },
    ];
    await connectAll(createChargers(entries, { csmsUrl: own.url, ...defaults }));
    expect([sentTo(own), sentTo(other)]).toEqual([
      [[expect.stringMatching(/^Basic /), 'k']],
      [[undefined, undefined]],
    ]);
  });

  test('of a fleet with no address are for those of its entries', async () => {
    const csms = await flawedCsms();
    await connectAll(createChargers([{ evseId: 'A', csmsUrl: csms.url }], credentials));
    expect(sentTo(csms)).toEqual([[basic('A:secret'), 'k']]);
  });

  test('stay behind when setCsmsUrl is given new ones', async () => {
    const [first, second] = [await flawedCsms(), await flawedCsms()];
    const charger = newCharger(first.url, credentials);
    charger.setCsmsUrl(undefined, { password: 'next' });
    await charger.connect();
    charger.setCsmsUrl(second.url, {});
    await charger.reconnect();
    expect([sentTo(first), sentTo(second)]).toEqual([
      [[basic('CP-1:next'), 'k']],
      [[undefined, undefined]],
    ]);
  });

  test.each([{ 'X Key': 'SECRET' }, { Upgrade: 'SECRET' }, { Key: 'SECRET\r\nHost: x' }])(
    '%j are no headers',
    (headers) => {
      expect(() => newCharger(undefined, { headers })).toThrow(
        expect.objectContaining({
          code: 'OCPP_INVALID_OPTION',
          message: expect.not.stringContaining('SECRET'),
        }),
      );
    },
  );
});

test('the members of ev-charging-simulator read and set the station', () => {
  const charger = new Charger(
    { evseId: 'A', connectors: 2, boot: { chargePointModel: 'M' } },
    { csmsUrl: 'ws://me:pw@127.0.0.1:1/ocpp' },
  );
  expect(charger).toMatchObject({
    csmsUrl: 'ws://127.0.0.1:1/ocpp',
    connectors: 2,
    bootOptions: { chargePointModel: 'M' },
  });
  charger.setPower(16, 200);
  charger.setPower(undefined, 100);
  expect(charger.getPower()).toEqual({ amps: 16, volts: 100, watts: 1600 });
  expect(() => charger.setPower(-1)).toThrow('power.amps');
});
