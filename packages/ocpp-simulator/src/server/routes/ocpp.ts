import type { Charger } from '../../charger/charger.js';
import type { ConnectorSnapshot } from '../../model/snapshot.js';
import type { Fleet } from '../../fleet/fleet.js';
import { commands, schemaOf, stationActions } from '../../ocpp16/messages/schemas.js';
import type { Action, Command, Request, StationAction } from '../../ocpp16/messages/types.js';
import { badRequest, rethrowRefusal } from '../http/api-error.js';
import type { Route } from '../http/route.js';
import { connectorOf, EVSE_ID_QUERY } from './station-route.js';

type Payload = Record<string, unknown>;

const SHORT_NAMES: Partial<Record<Action, string>> = {
  BootNotification: 'boot',
  FirmwareStatusNotification: 'firmware-status',
  DiagnosticsStatusNotification: 'diagnostics-status',
  RemoteStartTransaction: 'remote-start',
  RemoteStopTransaction: 'remote-stop',
};

/** What a request leaves out comes from the live station. */
function withDefaults(action: Action, body: Payload, charger: Charger): Payload {
  const { connectorId = 1, ...others } = body;
  const timestamp = new Date(charger.now()).toISOString();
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

export function ocppRoutes(fleet: Fleet): Route[] {
  function routesOf(
    side: 'cp' | 'cs',
    action: Action,
    summary: string,
    send: (charger: Charger, payload: Payload) => Promise<object>,
  ): Route[] {
    const fullName = action.replace(/\B[A-Z]/g, '-$&').toLowerCase();
    return [...new Set([SHORT_NAMES[action] ?? fullName, fullName])].map((name) => ({
      method: 'POST',
      path: `/ocpp/${side}/${name}`,
      summary,
      query: EVSE_ID_QUERY,
      schema: { ...schemaOf(action, 'request') },
      async handle({ evseId, body }) {
        const charger = fleet.get(evseId);
        const response = await send(charger, withDefaults(action, body, charger));
        return { ok: true, evseId: charger.evseId, action, response };
      },
    }));
  }

  return [
    ...stationActions.flatMap((action) =>
      routesOf('cp', action, `Send ${action}; no state changes`, (charger, payload) =>
        charger.call(action, payload as Request<StationAction>),
      ),
    ),
    ...commands.flatMap((action) =>
      routesOf(
        'cs',
        action,
        `Act as if the central system had sent ${action}`,
        (charger, payload) =>
          charger.execute(action, payload as Request<Command>).catch(rethrowRefusal),
      ),
    ),
  ];
}
