import type { CentralSystem } from '../../csms/central-system.js';
import { commands } from '../../ocpp16/messages/schemas.js';
import type { Command, Request } from '../../ocpp16/messages/types.js';
import { badRequest } from '../http/api-error.js';
import type { Route } from '../http/route.js';

/** The routes of `skein-ocpp csms`, on the port that stations dial. */
export function centralSystemRoutes(csms: CentralSystem): Route[] {
  return [
    {
      method: 'GET',
      path: '/stations',
      summary: 'Every station that has connected',
      handle: () => ({ stations: [...csms.stations.values()] }),
    },
    {
      method: 'GET',
      path: '/transactions',
      summary: 'The recorded transactions',
      handle: () => ({ transactions: [...csms.transactions.values()] }),
    },
    {
      method: 'POST',
      path: '/stations/:evseId/:action',
      summary: 'Send a command, and give the answer',
      handle({ parameters: { evseId, action }, body }) {
        const command = commands.find((name) => name === action);
        if (!command) throw badRequest(`action must be one of ${commands.join(', ')}`);
        return csms.send(evseId, command, body as Request<Command>);
      },
    },
  ];
}
