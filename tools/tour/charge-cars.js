import { equal, ok } from 'node:assert/strict';
import { sleep } from '@skein/core';
import { Charger, startCentralSystem } from '@skein/ocpp-simulator';
import { say } from './say.js';

const kWh = (wattHours) => `${(wattHours / 1000).toFixed(1).padStart(5)} kWh`;

async function runSession(csmsUrl, number) {
  const evseId = `CP-${String(number).padStart(2, '0')}`;
  const power = { amps: 16, phases: number % 2 ? 1 : 3 };
  // One second is an hour.
  const charger = new Charger({ evseId, csmsUrl, power, timeScale: 3600 });
  await charger.connect();
  await charger.localStart(1, `TAG-${number}`);
  await sleep(500 + 100 * number);
  await charger.stopConnector(1);
  await charger.shutdown();
}

export async function chargeCars() {
  const csms = await startCentralSystem();
  const numbers = Array.from({ length: 10 }, (_, index) => index + 1);
  await Promise.all(numbers.map((number) => runSession(csms.url, number)));
  const sessions = [...csms.transactions.values()].sort((a, b) => a.evseId.localeCompare(b.evseId));
  equal(sessions.length, numbers.length);
  say(`${csms.stations.size} chargers booted. The central system recorded, in simulated time:`);
  await csms.close();

  let total = 0;
  for (const { evseId, meterStart, meterStop, startedAt, stoppedAt } of sessions) {
    ok(meterStop > meterStart, `${evseId} metered no energy`);
    const minutes = Math.round((new Date(stoppedAt) - new Date(startedAt)) / 60_000);
    say(`${evseId} ${kWh(meterStop - meterStart)} in ${minutes} min`);
    total += meterStop - meterStart;
  }
  say(`Total ${kWh(total)}`);
}
