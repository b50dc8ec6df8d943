import { createHash } from 'node:crypto';
import { badRequest } from '../http/api-error.js';
import { readChunks } from '../http/body.js';
import type { RouteRequest } from '../http/route.js';
import { version } from './answers.js';
import type { AceDevice } from './device.js';

const MAX_IMAGE_BYTES = 256 * 1024 * 1024;
const STATUS = { idle: 0, ready: 2, activating: 3 };

export function firmwareState({ charger, uploadedVersion }: AceDevice): object {
  const { evseId, boot, firmwareVersion, firmwareStatus } = charger.snapshot();
  const available = uploadedVersion !== firmwareVersion ? uploadedVersion : undefined;
  const isReady = available !== undefined || firmwareStatus === 'Downloaded';
  const status =
    STATUS[firmwareStatus === 'Installing' ? 'activating' : isReady ? 'ready' : 'idle'];
  return {
    version,
    name: boot.chargePointModel,
    identity: evseId,
    current: firmwareVersion,
    available: available ?? null,
    progress: status === STATUS.idle ? 0 : 100,
    status,
  };
}

/** Any bytes are an image. Its version is the one in the query, or else its digest. */
export async function uploadFirmware(
  device: AceDevice,
  { incoming, query }: RouteRequest,
): Promise<void> {
  if (query.version !== undefined && !/^[ -~]{1,50}$/.test(query.version)) {
    throw badRequest('version must be 1 to 50 plain characters');
  }
  const digest = createHash('sha256');
  let isEmpty = true;
  for await (const chunk of readChunks(incoming, MAX_IMAGE_BYTES)) {
    digest.update(chunk);
    isEmpty = false;
  }
  if (isEmpty) throw badRequest('The body must be a firmware image, and is empty');
  device.uploadedVersion = query.version ?? `sha256-${digest.digest('hex').slice(0, 12)}`;
  device.charger.installFirmware(device.uploadedVersion);
}
