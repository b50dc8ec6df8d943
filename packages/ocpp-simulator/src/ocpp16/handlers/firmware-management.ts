import { parseDateTime } from '../../dates.js';
import type { FirmwareUpdater } from '../maintenance/firmware-updater.js';
import { periodOf, type Diagnostics, type LogUploader } from '../maintenance/log-uploader.js';
import type { Handlers } from './handlers.js';

export interface FirmwareManagementParts {
  readonly firmware: FirmwareUpdater;
  readonly uploader: LogUploader;
  readonly diagnostics: Diagnostics;
}

export const firmwareManagement: Handlers<FirmwareManagementParts> = {
  GetDiagnostics(parts, { location, startTime, stopTime, ...retries }) {
    const content = parts.diagnostics(...periodOf(startTime, stopTime));
    if (content === undefined) return {};
    return {
      fileName: parts.uploader.start({ kind: 'diagnostics', location, content, ...retries }),
    };
  },

  UpdateFirmware({ firmware }, { retrieveDate, ...source }) {
    firmware.update({ ...source, retrieveAt: parseDateTime(retrieveDate) });
    return {};
  },
};
