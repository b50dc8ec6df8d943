import type { Connector } from '../../model/connector.js';
import type { Model } from '../../model/model.js';
import type { Values } from '../keys/keys.js';
import type { Link } from '../link/link.js';
import type { FirmwareUpdater } from '../maintenance/firmware-updater.js';
import type { LogUploader } from '../maintenance/log-uploader.js';
import type { Request, Response } from '../messages/types.js';
import { meterValueOf } from '../reporting/meter-values.js';
import type { Reporter } from '../reporting/reporter.js';
import { verdict, type Handlers } from './handlers.js';

type Answer = Response<'TriggerMessage'>;
type CommonMessage = Request<'TriggerMessage'>['requestedMessage'] &
  Request<'ExtendedTriggerMessage'>['requestedMessage'];

export interface RemoteTriggerParts {
  readonly model: Model;
  readonly values: Values;
  readonly link: Link;
  readonly reporter: Pick<Reporter, 'statusOf'>;
  readonly firmware: FirmwareUpdater;
  readonly uploader: LogUploader;
}

function sendMeterValues({ model, values, link }: RemoteTriggerParts, connector: Connector): void {
  const reading = model.readMeter(connector, 'Trigger');
  const configured = meterValueOf(reading, values.MeterValuesSampledData, values);
  // A message was promised, and it may not be empty.
  const meterValue =
    configured.length > 0
      ? configured
      : meterValueOf(reading, ['Energy.Active.Import.Register'], values);
  link.sendTriggered('MeterValues', {
    connectorId: connector.id,
    transactionId: connector.transaction?.id,
    meterValue,
  });
}

/** The triggers that TriggerMessage and ExtendedTriggerMessage treat alike. */
export function trigger(
  parts: RemoteTriggerParts,
  message: Exclude<CommonMessage, 'FirmwareStatusNotification'>,
  connectorId: number | undefined,
): Answer {
  const { model, link, reporter } = parts;
  if (message === 'Heartbeat') {
    link.sendTriggered('Heartbeat', {});
    return verdict(true);
  }
  if (message === 'BootNotification') {
    if (link.unregistered) link.registration.sendBoot();
    return verdict(link.unregistered);
  }
  const named = model.connector(connectorId ?? 0);
  if (!named) return verdict(false);
  const all = message === 'MeterValues' ? model.connectors : [model.main, ...model.connectors];
  for (const connector of connectorId === undefined ? all : [named]) {
    if (message === 'MeterValues') sendMeterValues(parts, connector);
    else link.sendTriggered('StatusNotification', reporter.statusOf(connector));
  }
  return verdict(true);
}

export const remoteTrigger: Handlers<RemoteTriggerParts> = {
  TriggerMessage(parts, { requestedMessage: message, connectorId }) {
    if (message !== 'FirmwareStatusNotification' && message !== 'DiagnosticsStatusNotification') {
      return trigger(parts, message, connectorId);
    }
    if (!parts.values.SupportedFeatureProfiles.includes('FirmwareManagement'))
      return { status: 'NotImplemented' };
    if (message === 'FirmwareStatusNotification')
      parts.link.sendTriggered(message, parts.firmware.plainProgress);
    else parts.link.sendTriggered(message, { status: parts.uploader.busy ? 'Uploading' : 'Idle' });
    return verdict(true);
  },
};
