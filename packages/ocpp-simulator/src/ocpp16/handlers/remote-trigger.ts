import { meterValueOf } from '../reporting/meter-values.js';
import type { Request, Response } from '../messages/types.js';
import type { Connector } from '../../model/connector.js';
import { verdict, type ChargePoint, type Handlers } from './handlers.js';

type Answer = Response<'TriggerMessage'>;
type CommonMessage = Request<'TriggerMessage'>['requestedMessage'] &
  Request<'ExtendedTriggerMessage'>['requestedMessage'];

function sendMeterValues({ station, values, link }: ChargePoint, connector: Connector): void {
  const reading = station.readMeter(connector, 'Trigger');
  const configured = meterValueOf(reading, values.MeterValuesSampledData);
  // A message was promised, and it may not be empty.
  const meterValue =
    configured.length > 0 ? configured : meterValueOf(reading, ['Energy.Active.Import.Register']);
  link.sendTriggered('MeterValues', {
    connectorId: connector.id,
    transactionId: connector.transaction?.id,
    meterValue,
  });
}

/** The triggers that TriggerMessage and ExtendedTriggerMessage treat alike. */
export function trigger(
  point: ChargePoint,
  message: Exclude<CommonMessage, 'FirmwareStatusNotification'>,
  connectorId: number | undefined,
): Answer {
  const { station, link, reporter } = point;
  if (message === 'Heartbeat') {
    link.sendTriggered('Heartbeat', {});
    return verdict(true);
  }
  if (message === 'BootNotification') {
    if (link.unregistered) link.registration.sendBoot();
    return verdict(link.unregistered);
  }
  const named = station.connector(connectorId ?? 0);
  if (!named) return verdict(false);
  const all =
    message === 'MeterValues' ? station.connectors : [station.main, ...station.connectors];
  for (const connector of connectorId === undefined ? all : [named]) {
    if (message === 'MeterValues') sendMeterValues(point, connector);
    else link.sendTriggered('StatusNotification', reporter.statusOf(connector));
  }
  return verdict(true);
}

export const remoteTrigger: Handlers = {
  TriggerMessage(point, { requestedMessage: message, connectorId }) {
    if (message !== 'FirmwareStatusNotification' && message !== 'DiagnosticsStatusNotification') {
      return trigger(point, message, connectorId);
    }
    if (!point.values.SupportedFeatureProfiles.includes('FirmwareManagement'))
      return { status: 'NotImplemented' };
    if (message === 'FirmwareStatusNotification')
      point.link.sendTriggered(message, point.firmware.plainProgress);
    else point.link.sendTriggered(message, { status: point.uploader.busy ? 'Uploading' : 'Idle' });
    return verdict(true);
  },
};
