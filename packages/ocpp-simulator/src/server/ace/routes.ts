import type { Charger } from '../../charger/charger.js';
import { OcppError } from '../../errors.js';
import type { Fleet } from '../../fleet/fleet.js';
import { badRequest } from '../http/api-error.js';
import { wholeNumber } from '../http/body.js';
import { route, type Route, type RouteRequest } from '../http/route.js';
import { EVSE_ID_QUERY } from '../routes/station-route.js';
import {
  info,
  linesPage,
  logIn,
  propertyPage,
  runCommand,
  version,
  type Credentials,
} from './answers.js';
import { AceDevice } from './device.js';
import { firmwareState, uploadFirmware } from './firmware.js';
import { writeProperties } from './settings.js';
import {
  readWhitelist,
  removeFromWhitelist,
  WHITELIST_FIELDS,
  writeWhitelist,
  type WhitelistWrite,
} from './whitelist.js';

interface AceRoute<Body> extends Omit<Route, 'handle' | 'authorize'> {
  /** Needs no login. */
  open?: boolean;
  handle(device: AceDevice, request: RouteRequest<Body>): unknown;
}

const TEXT = { type: 'string', maxLength: 256 };
const NEW_PASSWORD = { ...TEXT, minLength: 1 };
const DONE = { ok: true, version };

function requirePassword(charger: Charger): void {
  if (charger.hasPassword()) return;
  throw new OcppError(
    'OCPP_PASSWORD_REQUIRED',
    `The ACE routes need a password: set ACE_LOGIN_PASSWORD, or chargerPassword for ${charger.evseId}`,
  );
}

/** The routes under `/api`. From now on, the fleet takes no station without a password. */
export function aceRoutes(fleet: Fleet): Route[] {
  const devices = new WeakMap<Charger, AceDevice>();
  fleet.on('vet', requirePassword);
  fleet.on('add', (charger) => devices.set(charger, new AceDevice(charger)));
  const deviceOf = (evseId: string | undefined): AceDevice => devices.get(fleet.get(evseId))!;

  function ace<Body = Record<string, unknown>>({ open, handle, ...rest }: AceRoute<Body>): Route {
    return route<Body>({
      ...rest,
      query: { ...EVSE_ID_QUERY, ...rest.query },
      authorize: (incoming, evseId) => open || deviceOf(evseId).login.check(incoming),
      handle(request) {
        // The login was checked before the body was read, so the body cannot pick the station.
        if (request.evseId !== (request.query.evseId || undefined))
          throw badRequest('evseId belongs in the query here');
        return handle(deviceOf(request.evseId), request);
      },
    });
  }

  const offsetQuery = { offset: 'Where the page starts' };
  return [
    ace<Credentials>({
      method: 'POST',
      path: '/api/login',
      summary: 'Log in',
      open: true,
      fields: {
        username: { ...TEXT, default: 'admin' },
        password: TEXT,
        newpassword: NEW_PASSWORD,
        displayname: TEXT,
      },
      required: ['password'],
      handle: logIn,
    }),
    ace({
      method: 'POST',
      path: '/api/logout',
      summary: 'Log out',
      handle({ login }) {
        login.end();
        return DONE;
      },
    }),
    ...(['POST', 'PUT'] as const).map((method) =>
      ace<{ password: string }>({
        method,
        path: '/api/password',
        summary: 'Change the password',
        fields: { password: NEW_PASSWORD },
        required: ['password'],
        handle({ charger }, { body }) {
          charger.setPassword(body.password);
          return DONE;
        },
      }),
    ),
    ace({
      method: 'GET',
      path: '/api/info',
      summary: 'What the station is',
      open: true,
      handle: info,
    }),
    ace({
      method: 'GET',
      path: '/api/prop',
      summary: 'Read properties',
      query: { ids: 'Separated by commas', cat: 'A category', ...offsetQuery },
      handle: propertyPage,
    }),
    ace({
      method: 'POST',
      path: '/api/prop',
      summary: 'Write properties',
      schema: { type: 'object', examples: [{ '2129_0': { id: '2129_0', value: 16 } }] },
      handle: (device, { body }) => writeProperties(fleet, device, body).then(() => ({ version })),
    }),
    ace<{ command: 'reboot' | 'txerase' }>({
      method: 'POST',
      path: '/api/cmd',
      summary: 'Reboot, or erase the transaction records and queue',
      fields: { command: { enum: ['reboot', 'txerase'] } },
      required: ['command'],
      handle: (device, { body }) => runCommand(device, body.command),
    }),
    ...(['log', 'transactions'] as const).map((name) =>
      ace({
        method: 'GET',
        path: `/api/${name}`,
        summary:
          name === 'log'
            ? 'The log, newest line first'
            : 'Transaction records, from the one numbered offset',
        query: offsetQuery,
        handle: (device, request) => linesPage(name, device, request),
      }),
    ),
    ace({
      method: 'GET',
      path: '/api/whitelist',
      summary: 'Read the local authorization list',
      query: { index: offsetQuery.offset },
      handle: ({ charger }, { query }) => ({
        version,
        whitelist: readWhitelist(charger, wholeNumber('index', query.index ?? '0')),
      }),
    }),
    ace<WhitelistWrite>({
      method: 'POST',
      path: '/api/whitelist',
      summary: 'Add to it, or clear it',
      fields: WHITELIST_FIELDS,
      handle: ({ charger }, { body }) => writeWhitelist(charger, body).then(() => DONE),
    }),
    ace({
      method: 'DELETE',
      path: '/api/whitelist',
      summary: 'Remove one tag, or all',
      query: { tag: 'Default: all' },
      fields: {},
      handle: ({ charger }, { query }) => removeFromWhitelist(charger, query.tag).then(() => DONE),
    }),
    ace({
      method: 'GET',
      path: '/api/chargingprofiles',
      summary: 'The ids of the installed charging profiles',
      handle: ({ charger }) => ({
        version,
        ChargingProfileIDs: charger
          .getChargingProfiles()
          .map(({ profile }) => profile.chargingProfileId),
      }),
    }),
    ace({
      method: 'GET',
      path: '/api/firmware',
      summary: 'The state of an update',
      handle: firmwareState,
    }),
    ace({
      method: 'POST',
      path: '/api/firmware',
      summary: 'Upload an image, and install it once no transaction runs',
      query: { version: "Default: the image's digest" },
      upload: true,
      handle: (device, request) =>
        uploadFirmware(device, request).then(() => firmwareState(device)),
    }),
  ];
}
