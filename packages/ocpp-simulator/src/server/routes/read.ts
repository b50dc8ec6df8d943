import type { Charger } from '../../charger/charger.js';
import type { ChargerSnapshot } from '../../charger/snapshot.js';
import { formatDateTime } from '../../dates.js';
import type { Fleet } from '../../fleet/fleet.js';
import { wholeNumber } from '../http/body.js';
import type { Route } from '../http/route.js';
import { connectorOf, EVSE_ID_QUERY } from './station-route.js';

/** The answer of `GET /status`. */
export interface StationStatus extends ChargerSnapshot {
  /** The time on the station's clock, and how far that is ahead of real time. */
  clock: { now: string; leadMs: number };
}

function statusOf(charger: Charger): StationStatus {
  const now = charger.now();
  const clock = { now: formatDateTime(now), leadMs: Math.round(now - Date.now()) };
  return { ...charger.snapshot(), clock };
}

export function readRoutes(fleet: Fleet): Route[] {
  const read = (
    path: string,
    summary: string,
    view: (charger: Charger, id: string) => object,
  ): Route => ({
    method: 'GET',
    path,
    summary,
    query: EVSE_ID_QUERY,
    handle({ evseId, parameters }) {
      const charger = fleet.get(evseId);
      return { evseId: charger.evseId, ...view(charger, parameters.connectorId) };
    },
  });

  return [
    {
      method: 'GET',
      path: '/health',
      summary: 'Which stations are connected',
      query: EVSE_ID_QUERY,
      handle({ evseId }) {
        const evses = fleet.chargers.map((charger) => ({
          evseId: charger.evseId,
          connected: charger.isConnected(),
        }));
        return {
          connected: (evses.length > 0 || evseId !== undefined) && fleet.get(evseId).isConnected(),
          connectedCount: evses.filter(({ connected }) => connected).length,
          total: evses.length,
          evses,
        };
      },
    },
    read('/info', 'What the station is', (charger) => {
      const { boot, firmwareVersion, brand, location, csmsUrl, power, connectors } =
        charger.snapshot();
      return {
        boot,
        firmwareVersion,
        brand,
        location,
        csmsUrl,
        power,
        connectors: connectors.length,
      };
    }),
    read('/status', 'The whole state of the station', statusOf),
    read('/connectors', 'Its connectors', (charger) => ({
      connectors: charger.snapshot().connectors,
    })),
    read('/connectors/:connectorId', 'One connector', (charger, id) =>
      connectorOf(charger, wholeNumber('connectorId', id)),
    ),
    read(
      '/connectors/:connectorId/transaction',
      'The transaction on it, or null',
      (charger, id) => {
        const { connectorId, transaction = null } = connectorOf(
          charger,
          wholeNumber('connectorId', id),
        );
        return { connectorId, transaction };
      },
    ),
    read('/transactions', 'The running transactions', (charger) => ({
      transactions: charger.snapshot().connectors.flatMap(({ transaction }) => transaction ?? []),
    })),
    read('/meters', 'The meter of each connector', (charger) => {
      const { connectors, power } = charger.snapshot();
      return {
        meters: connectors.map(
          ({ connectorId, energyWh, powerW, currentA, limitW, socPercent }) => ({
            connectorId,
            energyWh,
            powerW,
            currentA,
            volts: power.volts,
            limitW,
            socPercent,
          }),
        ),
      };
    }),
    read('/configuration', 'Its OCPP keys; secret ones have no value', (charger) => ({
      configuration: charger.getConfiguration(),
    })),
    read('/charging-profiles', 'Its installed charging profiles', (charger) => ({
      profiles: charger.getChargingProfiles(),
    })),
    read('/reservations', 'Its reservations', (charger) => ({
      reservations: charger.getReservations(),
    })),
    read('/problems', 'What the central system got wrong, with a frame of each', (charger) => ({
      problems: charger.getProblems(),
    })),
    read('/diagnostics', 'Its link, queue and transfers', (charger) => {
      const { connection, boots, uptimeMs, queuedMessages, firmwareStatus, diagnosticsStatus } =
        charger.snapshot();
      const heartbeatPeriodMs = charger.getHeartbeatPeriodMs();
      return {
        connection,
        boots,
        uptimeMs,
        heartbeatPeriodMs,
        queuedMessages,
        firmwareStatus,
        diagnosticsStatus,
      };
    }),
  ];
}
