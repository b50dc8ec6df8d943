// The messages that cases are made of. Each has only its required fields, unless given more.
import { formatDateTime } from '../dates.js';
import type { MeterValue, Request, Response, SampledValue } from '../ocpp16/messages/types.js';
import type { ConnectorState } from '../terms.js';
import { skip } from './finding.js';
import type { Probe } from './probe.js';

export const HOUR_MS = 3_600_000;

/** Stands in where the user names no valid tag. A refused start is a transaction all the same. */
const MADE_UP_TAG = 'SKEIN-CHECK';

export const ago = (ms: number): string => formatDateTime(Date.now() - ms);
export const now = (): string => ago(0);

export function validTag({ options }: Probe): string {
  return options.idTag ?? skip('Needs a valid tag (--tag)');
}

export function invalidTag({ options }: Probe): string {
  return options.invalidIdTag ?? skip('Needs an invalid tag (--invalid-tag)');
}

export function anyTag({ options }: Probe): string {
  return options.idTag ?? MADE_UP_TAG;
}

export function status(
  probe: Probe,
  status: ConnectorState,
  fields?: Partial<Request<'StatusNotification'>>,
): Promise<unknown> {
  const errorCode = status === 'Faulted' ? 'OtherError' : 'NoError';
  return probe.call('StatusNotification', { connectorId: 1, errorCode, status, ...fields });
}

export interface Started extends Response<'StartTransaction'> {
  request: Request<'StartTransaction'>;
}

export async function start(
  probe: Probe,
  fields?: Partial<Request<'StartTransaction'>>,
): Promise<Started> {
  // What cannot be stopped is not started.
  probe.needs('StopTransaction');
  const request = {
    connectorId: 1,
    idTag: anyTag(probe),
    meterStart: probe.readMeter(),
    timestamp: now(),
    ...fields,
  };
  return { ...(await probe.call('StartTransaction', request)), request };
}

export function stopRequest(probe: Probe, transactionId: number): Request<'StopTransaction'> {
  return { transactionId, meterStop: probe.readMeter(), timestamp: now() };
}

export function stop(
  probe: Probe,
  { transactionId }: { transactionId: number },
  fields?: Partial<Request<'StopTransaction'>>,
): Promise<unknown> {
  return probe.call('StopTransaction', { ...stopRequest(probe, transactionId), ...fields });
}

/** A reading of the energy register. */
export function reading(probe: Probe, fields?: Partial<SampledValue>, at = now()): MeterValue {
  const value = String(probe.readMeter());
  const sample = { value, measurand: 'Energy.Active.Import.Register', unit: 'Wh', ...fields };
  return { timestamp: at, sampledValue: [sample] };
}

export function meter(probe: Probe, fields?: Partial<Request<'MeterValues'>>): Promise<unknown> {
  return probe.call('MeterValues', { connectorId: 1, meterValue: [reading(probe)], ...fields });
}
