import type { Fleet } from '../../fleet/fleet.js';
import type { FleetMonitor } from '../fleet-monitor.js';
import { Reply, type Route } from '../http/route.js';
import { ENTRIES_SCHEMA, entriesOf } from './station-entries.js';

/** How long a station that leaves has to deliver its last messages. */
export const DRAIN_MS = 5000;

export function fleetRoutes(fleet: Fleet, monitor: FleetMonitor): Route[] {
  return [
    {
      method: 'GET',
      path: '/fleet',
      summary: 'Totals, ten minutes of power, and a line for each station',
      handle: () => monitor.overview(),
    },
    {
      method: 'GET',
      path: '/stations',
      summary: 'A line for each station',
      handle: () => ({ stations: monitor.overview().stations }),
    },
    {
      method: 'POST',
      path: '/stations',
      summary: 'Add one entry of evse-config.json, or several under evses',
      schema: ENTRIES_SCHEMA,
      async handle(request) {
        const { entries, ignored } = entriesOf(request);
        const added = (await fleet.add(entries)).map(({ evseId }) => evseId);
        const answer = { ok: true, added, ...(ignored.length > 0 && { ignored }) };
        return new Reply(JSON.stringify(answer), 'application/json', 201);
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
