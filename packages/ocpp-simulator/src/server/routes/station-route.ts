import type { Charger } from '../../charger/charger.js';
import type { ConnectorSnapshot } from '../../model/snapshot.js';
import { OcppError } from '../../errors.js';
import type { Fleet } from '../../fleet/fleet.js';
import { MAX_TAG_LENGTH } from '../../terms.js';
import { route, type Route, type RouteRequest } from '../http/route.js';

export const CONNECTOR_ID = { title: 'Connector', type: 'integer', minimum: 1, default: 1 };
export const CONNECTOR_ID_OR_STATION = {
  ...CONNECTOR_ID,
  title: 'Connector, or 0 for the station',
  minimum: 0,
};
export const ID_TAG = { type: 'string', minLength: 1, maxLength: MAX_TAG_LENGTH };
export const EVSE_ID_QUERY = { evseId: 'The station. Default: the first.' };

/** The station checks its fields, by the same rules as in the library. */
export const VEHICLE = {
  type: 'object',
  additionalProperties: false,
  properties: {
    capacityWh: { type: 'number' },
    maxPowerW: { type: 'number' },
    socPercent: { type: 'number' },
    taperFromPercent: { type: 'number' },
    targetPercent: { type: 'number' },
  },
};

interface StationAction<Body> extends Pick<Route, 'path' | 'summary' | 'fields' | 'required'> {
  /** May give fields to add to the answer. */
  act(
    charger: Charger,
    body: Body,
    request: RouteRequest<Body>,
  ): object | void | Promise<object | void>;
}

/** A POST that acts on one station, and answers with the station as it is afterwards. */
export function stationAction<Body>(
  fleet: Fleet,
  { act, fields = {}, ...rest }: StationAction<Body>,
): Route {
  return route<Body>({
    ...rest,
    method: 'POST',
    query: EVSE_ID_QUERY,
    fields,
    async handle(request) {
      const charger = fleet.get(request.evseId);
      const { connectorId } = request.body as { connectorId?: number };
      if (connectorId) connectorOf(charger, connectorId);
      const outcome = await act(charger, request.body, request);
      return { ok: true, evseId: charger.evseId, ...outcome, station: charger.snapshot() };
    },
  });
}

export function connectorOf(charger: Charger, connectorId: number): ConnectorSnapshot {
  const { connectors } = charger.snapshot();
  if (connectors[connectorId - 1]) return connectors[connectorId - 1];
  throw new OcppError(
    'OCPP_UNKNOWN_CONNECTOR',
    `connectorId must be from 1 to ${connectors.length} on ${charger.evseId}, not ${connectorId}`,
  );
}
