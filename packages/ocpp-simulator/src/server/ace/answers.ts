import { badRequest } from '../http/api-error.js';
import { wholeNumber } from '../http/body.js';
import { Reply, type RouteRequest } from '../http/route.js';
import type { AceDevice } from './device.js';
import { LOGIN_SECONDS } from './login.js';
import { CATEGORIES, readProperties } from './properties.js';
import { isSetting } from './settings.js';

export interface Credentials {
  username: string;
  password: string;
  newpassword?: string;
}

/** Of the ACE API, as most answers state it. */
export const version = 2;

const PAGE_SIZE = 32;

export function logIn(
  { charger, login }: AceDevice,
  { body, incoming }: RouteRequest<Credentials>,
): object {
  const token = login.begin(incoming, body.password);
  if (body.newpassword) charger.setPassword(body.newpassword);
  const { evseId, boot } = charger.snapshot();
  return {
    ok: true,
    token,
    accessToken: token,
    tokenType: 'Bearer',
    expiresIn: LOGIN_SECONDS,
    user: { username: body.username, role: 'admin' },
    device: { id: evseId, model: boot.chargePointModel, vendor: boot.chargePointVendor },
  };
}

export function info({ charger }: AceDevice): object {
  const { evseId, boot, firmwareVersion, connectors, power } = charger.snapshot();
  return {
    Identity: evseId,
    FWVersion: firmwareVersion,
    Model: boot.chargePointModel,
    ObjectId: boot.chargePointSerialNumber ?? evseId,
    Type: `${connectors.length}x${power.current}`,
  };
}

export function propertyPage(device: AceDevice, { query }: RouteRequest): object {
  const { cat, ids = query.id } = query;
  const offset = wholeNumber('offset', query.offset ?? '0');
  if (cat && !CATEGORIES.some((name) => name === cat))
    throw badRequest(`cat must be one of ${CATEGORIES.join(', ')}`);
  const all = readProperties(device).filter((property) => !cat || property.cat === cat);
  const named = ids
    ?.split(',')
    .flatMap((id) => all.filter((property) => property.id === id.trim().toUpperCase()));
  const chosen = named ?? all;
  const properties = chosen
    .slice(offset, offset + PAGE_SIZE)
    .map(({ id, ...rest }) => ({ id, access: isSetting(id) ? 0 : 1, ...rest }));
  return { version, properties, offset, total: chosen.length };
}

/** Text, as real chargers answer, unless the client asks for JSON. */
export function linesPage(
  name: 'log' | 'transactions',
  device: AceDevice,
  { query, incoming }: RouteRequest,
): unknown {
  const offset = wholeNumber('offset', query.offset ?? '0');
  const { lines } = device[name];
  const rest = name === 'log' ? lines.toReversed().slice(offset) : device[name].from(offset);
  const page = rest.slice(0, PAGE_SIZE);
  if (incoming.headers.accept?.includes('application/json'))
    return { version, [name]: page, offset, total: lines.length };
  return new Reply(page.map((line) => `${line}\n`).join(''), 'text/plain; charset=utf-8');
}

export async function runCommand(
  device: AceDevice,
  command: 'reboot' | 'txerase',
): Promise<object> {
  device.note('INFO', `Command ${command}`);
  if (command === 'reboot') {
    await device.charger.execute('Reset', { type: 'Hard' });
    device.login.end();
  } else {
    device.charger.eraseTransactionQueue();
    device.transactions.erase();
  }
  return {
    ok: true,
    accepted: true,
    command,
    result: command === 'reboot' ? 'rebooting' : 'erased',
  };
}
