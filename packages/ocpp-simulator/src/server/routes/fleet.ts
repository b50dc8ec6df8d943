import type { ChargerSnapshot } from '../../charger/snapshot.js';
import type { ChargerEntry } from '../../config/entries.js';
import type { Fleet } from '../../fleet/fleet.js';
import type { FleetMonitor } from '../fleet-monitor.js';
import { badRequest } from '../http/api-error.js';
import { Reply, type Route, type RouteRequest } from '../http/route.js';

/** How long a station that leaves has to deliver its last messages. */
export const DRAIN_MS = 5000;

const SHOWN_CSMS_URLS = 3;

function summaryOf({ evseId, location, connection, connectors, powerW }: ChargerSnapshot): object {
  const statuses = connectors.map(({ status }) => status);
  return { evseId, site: location?.name, connection, statuses, powerW: Math.round(powerW) };
}

/** The rest of each entry is checked as those of a file are. */
function entriesOf({ body, evseId }: RouteRequest): ChargerEntry[] {
  const { evses = [{ evseId, ...body }] } = body;
  if (!Array.isArray(evses)) throw badRequest('evses must be an array');
  for (const entry of evses) {
    if (typeof entry?.evseId !== 'string') throw badRequest('evseId is required, as a string');
    if ('stateDir' in entry)
      throw badRequest('stateDir names a folder of the server, so only its owner sets it');
  }
  return evses;
}

export function fleetRoutes(fleet: Fleet, monitor: FleetMonitor): Route[] {
  return [
    {
      method: 'GET',
      path: '/fleet',
      summary: 'Totals, ten minutes of power, and a line for each station',
      handle() {
        const { snapshots, totals } = monitor.read();
        const csmsUrls = [...new Set(snapshots.map(({ csmsUrl }) => csmsUrl))].slice(
          0,
          SHOWN_CSMS_URLS,
        );
        return {
          totals,
          csmsUrls,
          powerHistory: [...monitor.powerHistory, { at: Date.now(), powerW: totals.powerW }],
          stations: snapshots.map(summaryOf),
        };
      },
    },
    {
      method: 'GET',
      path: '/stations',
      summary: 'A line for each station',
      handle: () => ({ stations: fleet.chargers.map((charger) => summaryOf(charger.snapshot())) }),
    },
    {
      method: 'POST',
      path: '/stations',
      summary: 'Add one entry of evse-config.json, or several under evses',
      schema: {
        type: 'object',
        properties: {
          evseId: { type: 'string' },
          evses: { type: 'array', items: { type: 'object' } },
        },
      },
      async handle(request) {
        const added = (await fleet.add(entriesOf(request))).map(({ evseId }) => evseId);
        return new Reply(JSON.stringify({ ok: true, added }), 'application/json', 201);
      },
    },
    {
      method: 'DELETE',
      path: '/stations/:evseId',
      summary: 'End its sessions and remove a station',
      async handle({ evseId }) {
        const charger = fleet.get(evseId);
        await fleet.remove(charger, DRAIN_MS);
        return { ok: true, evseId, undelivered: charger.snapshot().queuedMessages };
      },
    },
  ];
}
