import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, runNode, tempFolder } from '@skein/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Charger, ConnectorState, createChargers, loadChargersFromConfig } from '../src/index.js';
import { strictCsms } from './helpers/strict-csms.js';

// The calls of ev-charging-simulator's documented examples.

test('the minimal example lets its process end after disconnect()', async () => {
  const { url } = await strictCsms();
  const script = `
    import { Charger } from '${new URL('../dist/index.js', import.meta.url)}';
    const charger = new Charger({ evseId: 'EVSE-ANON-1', connectors: 1, csmsUrl: '${url}' });
    await charger.connect();
    console.log(charger.isConnected());
    await charger.disconnect();`;
  const { status, stdout } = await runNode(['--input-type=module', '--eval', script], {
    env: { FORCE_COLOR: '0' },
  });
  expect([status, stdout]).toEqual([0, 'true\n']);
});

test('the full configuration shows in the boot and the snapshot', async () => {
  const csms = await strictCsms();
  const bootOverrides = {
    chargePointVendor: 'GenericVendor',
    chargePointModel: 'GenericModel',
    firmwareVersion: '1.0.0',
  };
  const power = { amps: 32, volts: 230 };
  const charger = new Charger(
    { evseId: 'EVSE-DEMO-1', connectors: 2, csmsUrl: csms.url, power },
    { bootOverrides },
  );
  await charger.connect();
  await charger.setStatus(ConnectorState.Available, 1);
  expect(charger.getState()).toBe(ConnectorState.Available);
  expect(charger.snapshot()).toMatchObject({
    evseId: 'EVSE-DEMO-1',
    connected: true,
    state: 'Available',
    power,
    firmwareVersion: '1.0.0',
  });
  expect(charger.getHeartbeatPeriodMs()).toBeGreaterThan(0);
  expect(csms.payloads('BootNotification')).toEqual([bootOverrides]);
  await charger.shutdown();
});

test('the lifecycle and the charging flow run with CSMS_URL', async () => {
  const csms = await strictCsms();
  vi.stubEnv('CSMS_URL', csms.url);
  onTestFinished(() => void vi.unstubAllEnvs());
  const charger = new Charger({ evseId: 'DEMO-1', connectors: 1 });
  await charger.connect();
  await charger.setStatus(ConnectorState.Available);
  await charger.localStart(1, 'USER_RFID_123');
  expect(charger.getState()).toBe(ConnectorState.Charging);
  await charger.setStatus(ConnectorState.Charging, 1);
  expect(await charger.stopConnector(1)).toBe(true);
  await charger.setStatus(ConnectorState.Available, 1);
  await charger.disconnect();
  await charger.shutdown();
  expect(csms.payloads('StopTransaction')).toMatchObject([
    { transactionId: 1, idTag: 'USER_RFID_123' },
  ]);
});

test('chargers come from a file or from objects', async () => {
  const csms = await strictCsms();
  const file = join(tempFolder(), 'chargers.json');
  const location = { id: 'LOC_001', name: 'Downtown Station' };
  const evses = [32, 16].map((amps, index) => ({
    evseId: `CHARGER_00${index + 1}`,
    connectors: 2,
    power: { amps, volts: 230 },
    location,
  }));
  writeFileSync(file, JSON.stringify({ evses }));
  const bootTemplate = { chargePointVendor: 'MyVendor', chargePointModel: 'MyModel' };
  const chargers = [
    ...(await loadChargersFromConfig(file, { csmsUrl: csms.url, connectors: 2, bootTemplate })),
    ...createChargers([
      { evseId: 'CHARGER-1', connectors: 1, csmsUrl: csms.url, power: { amps: 16, volts: 230 } },
    ]),
  ];
  await Promise.all(chargers.map((charger) => charger.connect()));
  expect(chargers.filter((charger) => charger.isConnected())).toHaveLength(3);
  await chargers[0].setStatus('Charging', 1);
  expect(csms.payloads('StatusNotification')).toContainEqual(
    expect.objectContaining({ status: 'Charging' }),
  );
  await Promise.all(chargers.map((charger) => charger.shutdown()));
});

test('the retry pattern sees "refused" each time', async () => {
  const charger = new Charger({
    evseId: 'RESILIENT-1',
    csmsUrl: `ws://127.0.0.1:${await freePort()}/ocpp1.6`,
  });
  for (let attempt = 1; attempt <= 3; attempt++)
    await expect(charger.connect()).rejects.toThrow(/refused/);
});
