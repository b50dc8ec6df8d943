import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { savedForms, tempFolder } from '@skein/testing';
import { describe, expect, test, vi } from 'vitest';
import {
  Charger,
  ConnectorState,
  createChargers,
  loadChargersFromConfig,
} from '../../src/index.js';

function fileWith(content, name = 'evse-config.json') {
  const path = join(tempFolder(), name);
  writeFileSync(
    path,
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return path;
}

describe('new Charger', () => {
  test('has the documented defaults, and nine statuses', () => {
    expect(new Charger({ evseId: 'A' }).snapshot()).toMatchObject({
      connected: false,
      state: 'Available',
      power: { amps: 32, volts: 230, phases: 1 },
      connectors: [{ connectorId: 1 }],
      brand: undefined,
    });
    expect(Object.keys(ConnectorState)).toHaveLength(9);
  });

  test('takes csmsUrl and connectors in either argument, and CSMS_URL last', async () => {
    await expect(new Charger({ evseId: 'A' }).connect()).rejects.toMatchObject({
      field: 'csmsUrl',
    });
    vi.stubEnv('CSMS_URL', 'ws://127.0.0.1:1/env');
    const settings = { csmsUrl: 'ws://127.0.0.1:1/own', connectors: 2 };
    const chargers = [
      new Charger({ evseId: 'A', ...settings }),
      new Charger({ evseId: 'A' }, settings),
      new Charger({ evseId: 'A' }),
    ];
    const shown = chargers
      .map((charger) => charger.snapshot())
      .map(({ csmsUrl, connectors }) => [csmsUrl, connectors.length]);
    vi.unstubAllEnvs();
    expect(shown).toEqual([
      [settings.csmsUrl, 2],
      [settings.csmsUrl, 2],
      ['ws://127.0.0.1:1/env', 1],
    ]);
  });

  test.each([
    ['evseId', { evseId: undefined }],
    ['evseId', { evseId: '..' }],
    ['connectors', { connectors: 0 }],
    ['connectors', { connectors: '2' }],
    ['csmsUrl', { csmsUrl: 'http://127.0.0.1:1' }],
    ['csms_url', { csms_url: 'ws://127.0.0.1:1' }],
    ['power.amps', { power: { amps: -1 } }],
    ['power.ampere', { power: { ampere: 16 } }],
    ['power.phases', { power: { current: 'DC', phases: 3 } }],
    ['vehicle.capacityWh', { vehicle: {} }],
    ['boot.chargePointVendor', { boot: { chargePointVendor: 'x'.repeat(21) } }],
    ['configuration.HeartbeatInterval', { configuration: { HeartbeatInterval: 'often' } }],
    ['configuration.AuthorizationKey', { configuration: { SecurityProfile: 1 } }],
    ['tls.ca', { tls: { ca: 'ca.pem' } }],
    ['timeScale', { timeScale: 0 }],
  ])('names a bad %s', (field, properties) => {
    const named = { code: 'OCPP_INVALID_OPTION', field, message: expect.stringContaining(field) };
    expect(() => new Charger({ evseId: 'A', ...properties })).toThrow(
      expect.objectContaining(named),
    );
  });
});

describe('loadChargersFromConfig', () => {
  const own = {
    evseId: 'Zoë',
    connectors: 3,
    csmsUrl: 'ws://127.0.0.1:1/own',
    boot: { chargePointVendor: 'Own' },
    note: 'ours',
  };
  const text = JSON.stringify(
    { evses: [own, { evseId: ' B ', power: { amps: 16 } }] },
    undefined,
    2,
  );

  test.each(savedForms(text))(
    "lets an entry's own fields beat the defaults: %s",
    async (_form, bytes) => {
      const chargers = await loadChargersFromConfig(fileWith(bytes), {
        csmsUrl: 'ws://127.0.0.1:1/fleet',
        connectors: 2,
        power: { volts: 110 },
        bootTemplate: { chargePointVendor: 'Fleet', chargePointModel: 'M', firmwareVersion: '1' },
        bootOverrides: { firmwareVersion: '2' },
      });
      const boot = { chargePointModel: 'M', firmwareVersion: '2' };
      expect(chargers.map((charger) => charger.snapshot())).toMatchObject([
        {
          evseId: 'Zoë',
          csmsUrl: own.csmsUrl,
          connectors: [{}, {}, {}],
          boot: { ...boot, chargePointVendor: 'Own' },
        },
        {
          evseId: 'B',
          csmsUrl: 'ws://127.0.0.1:1/fleet',
          connectors: [{}, {}],
          power: { amps: 16, volts: 110 },
          boot: { ...boot, chargePointVendor: 'Fleet' },
        },
      ]);
    },
  );

  test.each([
    [
      { evses: [{ evseId: 'A' }, { evseId: 'B', power: { amps: '16' } }] },
      'evses[1] ("B"): power.amps must be a number',
    ],
    [
      { evses: [{ evseId: 'A' }, { evseId: 'A' }] },
      'evses[1] ("A"): evseId is a duplicate of that of evses[0]',
    ],
    [{ evses: [{ evseId: 'A', brand: 'acme' }] }, 'evses[0] ("A"): brand must be one of generic'],
    [
      { evses: [{ evseId: 'A', configuration: { ResetRetries: -1 } }] },
      'evses[0] ("A"): configuration.ResetRetries',
    ],
    [{ evses: [null] }, 'evses[0]: a charger must be an object'],
    [{ chargers: [] }, 'evses must be a list'],
    ['{\n  "evses": [,]\n}', 'line 2'],
  ])('names the file, entry and field of %j', async (content, expected) => {
    const file = fileWith(content);
    const error = await loadChargersFromConfig(file).catch((thrown) => thrown);
    expect(error.code).toBe('OCPP_INVALID_CONFIG');
    expect(error.message).toContain(file);
    expect(error.message).toContain(expected);
  });

  test('picks stations by id, and brands by name', async () => {
    const brandProfilesFile = fileWith(
      { default: 'acme', brands: { Acme: { allowedActions: ['Reset'] } } },
      'brands.json',
    );
    const entries = [
      { evseId: 'A' },
      { evseId: 'B', brand: 'alfen' },
      { evseId: 'C', brandProfile: null },
    ];
    const brands = (options) =>
      createChargers(entries, options).map((charger) => charger.snapshot().brand);
    expect(brands({ brandProfilesFile })).toEqual(['Acme', 'alfen', undefined]);
    expect(brands({ brandProfilesFile, brand: 'peblar', evseIds: ['A'] })).toEqual(['peblar']);
    expect(() => brands({ evseIds: ['D'] })).toThrow(/no station "D"/);
  });
});
