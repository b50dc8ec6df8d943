import { equal } from 'node:assert/strict';
import { Charger, startCentralSystem } from '@skein/ocpp-simulator';

const csms = await startCentralSystem();
const charger = new Charger({ evseId: 'CP-1', csmsUrl: csms.url });
await charger.connect();
await charger.localStart(1, 'TAG');
equal(csms.transactions.size, 1);
await charger.shutdown();
await csms.close();
