import { parseDateTime } from '../../dates.js';
import type { Handlers } from './handlers.js';
import { periodOf } from '../maintenance/log-uploader.js';

export const firmwareManagement: Handlers = {
  GetDiagnostics(point, { location, startTime, stopTime, ...retries }) {
    const content = point.diagnostics(...periodOf(startTime, stopTime));
    if (content === undefined) return {};
    return {
      fileName: point.uploader.start({ kind: 'diagnostics', location, content, ...retries }),
    };
  },

  UpdateFirmware({ firmware }, { retrieveDate, ...source }) {
    firmware.update({ ...source, retrieveAt: parseDateTime(retrieveDate) });
    return {};
  },
};
