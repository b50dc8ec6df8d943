import { isRecord } from '@skein/core';
import type { Fleet } from '../../fleet/fleet.js';
import { badRequest } from '../http/api-error.js';
import type { AceDevice } from './device.js';
import { readProperties } from './properties.js';

/** The writes of one request, which take effect only if all are valid. */
interface Change {
  device: AceDevice;
  steps: (() => unknown)[];
  csmsUrl: URL;
}

interface Setting {
  expected: string;
  /** Adds the write to the change, or says that the value is wrong. */
  plan(change: Change, value: string): boolean;
}

function numeric(
  expected: string,
  form: RegExp,
  apply: (device: AceDevice, value: number) => unknown,
): Setting {
  return {
    expected,
    plan({ device, steps }, value) {
      steps.push(() => apply(device, Number(value)));
      return form.test(value);
    },
  };
}

function currentLimit(connectorId: number): Setting {
  return numeric('amperes from 0 to 9999', /^\d{1,4}(\.\d+)?$/, ({ charger }, amps) =>
    charger.setCurrentLimit(amps, connectorId),
  );
}

function csmsPart(expected: string, urlWith: (value: string, old: URL) => string): Setting {
  return {
    expected,
    plan(change, value) {
      const url = urlWith(value, change.csmsUrl);
      if (!/^wss?:\/\/[^/#][^#]*$/i.test(url) || !URL.canParse(url)) return false;
      change.csmsUrl = new URL(url);
      return true;
    },
  };
}

const SETTINGS: Record<string, Setting> = {
  '2062_0': currentLimit(0),
  '2129_0': currentLimit(1),
  '3129_0': currentLimit(2),
  '205F_0': numeric('0 (operative) or 2 (inoperative)', /^[02]$/, ({ charger }, value) =>
    charger.execute('ChangeAvailability', {
      connectorId: 0,
      type: value === 0 ? 'Operative' : 'Inoperative',
    }),
  ),
  '2126_0': numeric('0 (plug and charge) or 2 (RFID)', /^[02]$/, (device, value) => {
    device.plugAndCharge = value === 0;
  }),
  '2086_0': numeric('whole seconds', /^\d{1,9}$/, ({ charger }, seconds) =>
    charger.setConfiguration('HeartbeatInterval', String(seconds)),
  ),
  '2071_1': csmsPart(
    'a host such as ws://127.0.0.1:9000',
    (host, { protocol, pathname, search }) =>
      `${host.includes('://') ? '' : `${protocol}//`}${host.replace(/\/$/, '')}${host ? pathname : ''}${search}`,
  ),
  '2071_2': csmsPart(
    'a path such as /ocpp',
    (path, { origin, search }) => `${origin}/${path.replace(/^\//, '')}${search}`,
  ),
  '20F0_3': csmsPart('a ws: or wss: URL', (url) => url),
};

export function isSetting(id: string): boolean {
  return Object.hasOwn(SETTINGS, id);
}

/** From `{ "<id>": { id, value } }` or `{ properties: [{ id, value }] }`. */
function writesOf(body: Record<string, unknown>): [id: string, value: unknown][] {
  const entries = Object.entries(Array.isArray(body.properties) ? body.properties : body);
  if (entries.length === 0) throw badRequest('properties is required');
  return entries.map(([key, entry]) => {
    if (!isRecord(entry)) throw badRequest(`${key} must be an object with id and value`);
    return [(typeof entry.id === 'string' ? entry.id : key).toUpperCase(), entry.value];
  });
}

export async function writeProperties(
  fleet: Fleet,
  device: AceDevice,
  body: Record<string, unknown>,
): Promise<void> {
  const { charger } = device;
  const known = new Set(readProperties(device).map(({ id }) => id));
  const oldUrl = new URL(charger.snapshot().csmsUrl!);
  const change: Change = { device, steps: [], csmsUrl: oldUrl };
  for (const [id, value] of writesOf(body)) {
    if (!known.has(id)) throw badRequest(`${id} is not a property of this station`);
    if (!isSetting(id)) throw badRequest(`${id} is read-only`);
    const isScalar = typeof value === 'string' || typeof value === 'number';
    if (!isScalar || !SETTINGS[id].plan(change, String(value).trim())) {
      throw badRequest(`${id} must be ${SETTINGS[id].expected}`);
    }
  }
  const hasMoved = change.csmsUrl.href !== oldUrl.href;
  // With new credentials, even none, another origin gets none of the old.
  if (hasMoved) charger.setCsmsUrl(change.csmsUrl.href, {});
  for (const step of change.steps) await step();
  if (hasMoved) await fleet.reconnect(charger);
}
