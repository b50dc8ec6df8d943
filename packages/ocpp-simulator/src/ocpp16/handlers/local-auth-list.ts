import type { ChargePoint, Handlers } from './handlers.js';

function hasList({ values }: ChargePoint): boolean {
  return values.SupportedFeatureProfiles.includes('LocalAuthListManagement');
}

export const localAuthList: Handlers = {
  GetLocalListVersion(point) {
    return { listVersion: hasList(point) ? point.station.tags.listVersion : -1 };
  },

  SendLocalList(point, { listVersion, localAuthorizationList: entries = [], updateType }) {
    if (!hasList(point)) return { status: 'NotSupported' };
    if (entries.length > point.values.SendLocalListMaxLength) return { status: 'Failed' };
    return { status: point.station.tags.updateList(listVersion, entries, updateType === 'Full') };
  },
};
