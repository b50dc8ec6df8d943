// The simulated station behind a check. It answers commands, and does nothing that would last.
import { Charger } from '../charger/charger.js';
import { CallError } from '../errors.js';
import { isSecretKey } from '../ocpp16/keys/configuration.js';
import type { Request } from '../ocpp16/messages/types.js';
import type { CheckSettings } from './options.js';

export const BOOT: Request<'BootNotification'> = {
  chargePointVendor: 'skein',
  chargePointModel: 'ocpp-check',
};

export function createStation(settings: CheckSettings): Charger {
  const { evseId, csmsUrl, password, headers, tls, localAddress, callTimeoutMs } = settings;
  const charger = new Charger({
    ...{ evseId, csmsUrl, password, headers, tls, localAddress },
    boot: BOOT,
    strict: false,
    rebootMs: 100,
    connectTimeoutMs: callTimeoutMs,
    configuration: {
      MessageTimeout: Math.ceil(callTimeoutMs / 1000),
      TransactionMessageAttempts: 1,
    },
  });
  // A new key would be forgotten when the check ends, and lock the real station out.
  charger.onCommand('ChangeConfiguration', ({ key }) =>
    isSecretKey(key) || /^SecurityProfile$/i.test(key) ? { status: 'Rejected' } : undefined,
  );
  for (const action of ['UpdateFirmware', 'GetDiagnostics'] as const) {
    charger.onCommand(action, () => {
      throw new CallError('NotSupported', 'This station transfers no files');
    });
  }
  return charger;
}

/** For a station that only answers: commands that would make it send something are declined. */
export function declineToAct(charger: Charger): Charger {
  for (const action of ['RemoteStartTransaction', 'Reset', 'TriggerMessage'] as const) {
    charger.onCommand(action, () => ({ status: 'Rejected' }));
  }
  return charger;
}
