// Fills in the payloads of `/ocpp/…`: what a request leaves out, and a whole one to start from.
import type { Charger } from '../../charger/charger.js';
import { formatDateTime } from '../../dates.js';
import type { ConnectorSnapshot } from '../../model/snapshot.js';
import type { JsonSchema } from '../../ocpp16/messages/schema-parts.js';
import { schemaOf } from '../../ocpp16/messages/schemas.js';
import type { Action } from '../../ocpp16/messages/types.js';
import { badRequest } from '../http/api-error.js';
import { connectorOf } from './station-route.js';

export type Payload = Record<string, unknown>;

const HOUR_MS = 3_600_000;

/** What a request leaves out comes from the live station. */
export function withDefaults(action: Action, body: Payload, charger: Charger): Payload {
  const { connectorId = 1, ...others } = body;
  const timestamp = formatDateTime(charger.now());
  const connector = (): ConnectorSnapshot => {
    if (Number.isInteger(connectorId)) return connectorOf(charger, connectorId as number);
    throw badRequest('connectorId must be integer');
  };
  const register = (): number =>
    Math.floor(connectorId === 0 ? charger.snapshot().energyWh : connector().energyWh);
  switch (action) {
    case 'BootNotification':
      return { ...charger.snapshot().boot, ...body };
    case 'StartTransaction':
      return { connectorId, meterStart: register(), timestamp, ...body };
    case 'StopTransaction':
      return {
        transactionId: connector().transaction?.transactionId,
        meterStop: register(),
        timestamp,
        ...others,
      };
    case 'MeterValues':
      return {
        connectorId,
        transactionId: connectorId === 0 ? undefined : connector().transaction?.transactionId,
        meterValue: [{ timestamp, sampledValue: [{ value: String(register()), unit: 'Wh' }] }],
        ...body,
      };
    case 'StatusNotification': {
      const { status, errorCode } =
        connectorId === 0
          ? { status: charger.snapshot().stationState, errorCode: 'NoError' }
          : connector();
      return { connectorId, status, errorCode, timestamp, ...body };
    }
    case 'FirmwareStatusNotification':
      return { status: charger.snapshot().firmwareStatus, ...body };
    case 'DiagnosticsStatusNotification':
      return { status: charger.snapshot().diagnosticsStatus, ...body };
    case 'RemoteStopTransaction':
      return { transactionId: connector().transaction?.transactionId, ...others };
    default:
      return body;
  }
}

/** By a field's name, where the plainest value of its type would be of no use. */
const EXAMPLES: Payload = {
  idTag: 'LOCALTAG',
  vendorId: 'com.example',
  key: 'HeartbeatInterval',
  value: '60',
  duration: 3600,
  stackLevel: 0,
  startPeriod: 0,
  limit: 16,
  chargingProfilePurpose: 'TxDefaultProfile',
  chargingProfileKind: 'Relative',
  updateType: 'Full',
  requestedMessage: 'StatusNotification',
  location: 'http://localhost:8080/',
  remoteLocation: 'http://localhost:8080/',
};

/** A value with the required fields alone. */
function exampleOf(schema: JsonSchema, name: string, now: number): unknown {
  const { type, properties = {}, required = [], items, format } = schema;
  if (type === 'object') {
    return Object.fromEntries(required.map((key) => [key, exampleOf(properties[key], key, now)]));
  }
  if (items) return [exampleOf(items, name, now)];
  if (format === 'date-time') return formatDateTime(name === 'expiryDate' ? now + HOUR_MS : now);
  return EXAMPLES[name] ?? schema.enum?.[0] ?? (type === 'string' ? name : 1);
}

/** A valid payload, with the station's present readings, times and ids. */
export function templateOf(action: Action, charger: Charger): Payload {
  const example = exampleOf(schemaOf(action, 'request'), action, charger.now()) as Payload;
  const live = Object.entries(withDefaults(action, {}, charger));
  return { ...example, ...Object.fromEntries(live.filter(([, value]) => value !== undefined)) };
}
