import type { Charger } from '../../charger/charger.js';
import type { Fleet } from '../../fleet/fleet.js';
import { commands, schemaOf, stationActions } from '../../ocpp16/messages/schemas.js';
import type { Action, Command, Request, StationAction } from '../../ocpp16/messages/types.js';
import { rethrowRefusal } from '../http/api-error.js';
import type { Route } from '../http/route.js';
import { templateOf, withDefaults, type Payload } from './payloads.js';
import { EVSE_ID_QUERY } from './station-route.js';

/** A message that is ready to be posted to its route. */
export interface Template {
  /** Who sends it: the charge point or the central system. */
  side: 'cp' | 'cs';
  action: Action;
  path: string;
  payload: Payload;
}

type Message = Pick<Template, 'side' | 'action'>;

const MESSAGES: Message[] = [
  ...stationActions.map((action): Message => ({ side: 'cp', action })),
  ...commands.map((action): Message => ({ side: 'cs', action })),
];

const SHORT_NAMES: Partial<Record<Action, string>> = {
  BootNotification: 'boot',
  FirmwareStatusNotification: 'firmware-status',
  DiagnosticsStatusNotification: 'diagnostics-status',
  RemoteStartTransaction: 'remote-start',
  RemoteStopTransaction: 'remote-stop',
};

function pathsOf({ side, action }: Message): string[] {
  const fullName = action.replace(/\B[A-Z]/g, '-$&').toLowerCase();
  const names = new Set([SHORT_NAMES[action] ?? fullName, fullName]);
  return Array.from(names, (name) => `/ocpp/${side}/${name}`);
}

function send(charger: Charger, { side, action }: Message, payload: Payload): Promise<object> {
  return side === 'cp'
    ? charger.call(action as StationAction, payload as Request<StationAction>)
    : charger.execute(action as Command, payload as Request<Command>).catch(rethrowRefusal);
}

export function ocppRoutes(fleet: Fleet): Route[] {
  function routesOf(message: Message): Route[] {
    const { side, action } = message;
    return pathsOf(message).map((path) => ({
      method: 'POST',
      path,
      summary:
        side === 'cp'
          ? `Send ${action}; no state changes`
          : `Act as if the central system had sent ${action}`,
      query: EVSE_ID_QUERY,
      schema: { ...schemaOf(action, 'request') },
      async handle({ evseId, body }) {
        const charger = fleet.get(evseId);
        const response = await send(charger, message, withDefaults(action, body, charger));
        return { ok: true, evseId: charger.evseId, action, response };
      },
    }));
  }

  const templates: Route = {
    method: 'GET',
    path: '/ocpp/templates',
    summary: 'A valid payload and the route for each message',
    query: EVSE_ID_QUERY,
    handle({ evseId }) {
      const charger = fleet.get(evseId);
      const templates = MESSAGES.map((message): Template => ({
        ...message,
        path: pathsOf(message)[0],
        payload: templateOf(message.action, charger),
      }));
      return { evseId: charger.evseId, templates };
    },
  };
  return [templates, ...MESSAGES.flatMap(routesOf)];
}
