import type { Charger } from '../../charger/charger.js';
import type { Fleet } from '../../fleet/fleet.js';
import type { Vehicle } from '../../model/vehicle.js';
import { connectorStates, type ConnectorState } from '../../terms.js';
import { ApiError, badRequest, rethrowRefusal } from '../http/api-error.js';
import { wholeNumber } from '../http/body.js';
import type { Route } from '../http/route.js';
import {
  CONNECTOR_ID,
  CONNECTOR_ID_OR_STATION,
  connectorOf,
  ID_TAG,
  stationAction,
  VEHICLE,
} from './station-route.js';

interface Start {
  connectorId: number;
  idTag: string;
  vehicle?: Vehicle;
}

async function start(charger: Charger, { connectorId, idTag, vehicle }: Start): Promise<object> {
  if (connectorOf(charger, connectorId).transaction) {
    throw new ApiError(409, 'connector_busy', `connectorId ${connectorId} has a transaction`);
  }
  await charger.localStart(connectorId, idTag, { vehicle });
  const { transaction, status } = connectorOf(charger, connectorId);
  if (transaction?.idTag === idTag) return { transaction };
  const reason =
    status === 'Available'
      ? `idTag ${idTag} was refused`
      : `connectorId ${connectorId} is ${status}`;
  throw new ApiError(409, 'not_started', reason);
}

async function emergencyStop(charger: Charger): Promise<object> {
  const stops = charger
    .snapshot()
    .connectors.map(({ connectorId }) => charger.stopConnector(connectorId, 'EmergencyStop'));
  return { stopped: (await Promise.all(stops)).filter(Boolean).length };
}

function changeKey(charger: Charger, { key, value }: { key: string; value: string }): object {
  const status = charger.setConfiguration(key, value);
  if (status === 'NotSupported') throw new ApiError(404, 'key_not_found', `There is no key ${key}`);
  if (status === 'Rejected') throw badRequest(`${key} is read-only, or does not take this value`);
  return { status };
}

export function controlRoutes(fleet: Fleet): Route[] {
  return [
    stationAction<Start>(fleet, {
      path: '/control/start',
      summary: 'Start a transaction',
      fields: {
        connectorId: CONNECTOR_ID,
        idTag: { ...ID_TAG, default: 'LOCALTAG' },
        vehicle: VEHICLE,
      },
      act: start,
    }),
    stationAction<{ connectorId: number }>(fleet, {
      path: '/control/stop',
      summary: 'Stop the transaction on a connector',
      fields: { connectorId: CONNECTOR_ID },
      act: async (charger, { connectorId }) => ({
        stopped: await charger.stopConnector(connectorId),
      }),
    }),
    stationAction<{ connectorId: number; state: ConnectorState }>(fleet, {
      path: '/control/status',
      summary: 'Force a status',
      fields: { connectorId: CONNECTOR_ID_OR_STATION, state: { enum: connectorStates } },
      required: ['state'],
      act: (charger, { connectorId, state }) => charger.setStatus(state, connectorId),
    }),
    stationAction<{ amps?: number; volts?: number }>(fleet, {
      path: '/control/power',
      summary: 'Change the supply',
      fields: {
        amps: { type: 'number' },
        volts: { type: 'number' },
        phases: { enum: [1, 3] },
        current: { enum: ['AC', 'DC'] },
      },
      act(charger, power) {
        if (Object.keys(power).length === 0) throw badRequest('amps or volts is required');
        charger.setPower(power);
      },
    }),
    stationAction<{ type: 'Soft' | 'Hard' }>(fleet, {
      path: '/control/reset',
      summary: 'Reset the station',
      fields: { type: { enum: ['Soft', 'Hard'], default: 'Soft' } },
      act: (charger, { type }) => charger.execute('Reset', { type }).catch(rethrowRefusal),
    }),
    stationAction(fleet, {
      path: '/control/disconnect',
      summary: 'Close the link, and stay offline',
      act: (charger) => fleet.disconnect(charger),
    }),
    stationAction(fleet, {
      path: '/control/reconnect',
      summary: 'Close the link if it is open, and start to connect',
      act: (charger) => fleet.reconnect(charger),
    }),
    stationAction<{ csmsUrl?: string; password?: string }>(fleet, {
      path: '/control/csms',
      summary: 'Change the central system or the password, and connect',
      fields: { csmsUrl: { type: 'string' }, password: { type: 'string' } },
      act(charger, { csmsUrl, password }) {
        charger.setCsmsUrl(csmsUrl, { password });
        return fleet.reconnect(charger);
      },
    }),
    stationAction<{ key: string; value: string }>(fleet, {
      path: '/configuration',
      summary: 'Change an OCPP key',
      fields: { key: { type: 'string' }, value: { type: ['string', 'number', 'boolean'] } },
      required: ['key', 'value'],
      act: changeKey,
    }),
    stationAction(fleet, {
      path: '/control/emergency-stop',
      summary: 'Stop every transaction with the reason EmergencyStop',
      act: emergencyStop,
    }),
    stationAction<{ available: boolean }>(fleet, {
      path: '/connectors/:connectorId/availability',
      summary: 'Put a connector, or with 0 the station, in or out of service',
      fields: { available: { type: 'boolean' } },
      required: ['available'],
      act(charger, { available }, { parameters }) {
        const connectorId = wholeNumber('connectorId', parameters.connectorId);
        if (connectorId > 0) connectorOf(charger, connectorId);
        const type = available ? 'Operative' : 'Inoperative';
        return charger.execute('ChangeAvailability', { connectorId, type }).catch(rethrowRefusal);
      },
    }),
  ];
}
