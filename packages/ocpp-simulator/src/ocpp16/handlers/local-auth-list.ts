import type { Model } from '../../model/model.js';
import type { Values } from '../keys/keys.js';
import type { Handlers } from './handlers.js';

export interface LocalAuthListParts {
  readonly model: Model;
  readonly values: Values;
}

function hasList({ values }: LocalAuthListParts): boolean {
  return values.SupportedFeatureProfiles.includes('LocalAuthListManagement');
}

export const localAuthList: Handlers<LocalAuthListParts> = {
  GetLocalListVersion(parts) {
    return { listVersion: hasList(parts) ? parts.model.tags.listVersion : -1 };
  },

  SendLocalList(parts, { listVersion, localAuthorizationList: entries = [], updateType }) {
    if (!hasList(parts)) return { status: 'NotSupported' };
    if (entries.length > parts.values.SendLocalListMaxLength) return { status: 'Failed' };
    return { status: parts.model.tags.updateList(listVersion, entries, updateType === 'Full') };
  },
};
