import { request, type StationApi } from './api.js';
import { ask } from './forms.js';

export function askForNewStation(onAdded: (evseId: string) => void): void {
  ask('add-dialog', {
    title: 'Add a station',
    async submit({ evseId = '', connectors, csmsUrl, password }) {
      const entry = {
        evseId: evseId.trim(),
        connectors: connectors && Number(connectors),
        csmsUrl,
        password,
      };
      await request('stations', 'POST', entry);
      onAdded(entry.evseId);
    },
  });
}

export function askForCsms(station: StationApi, shownUrl: string | undefined): void {
  ask('csms-dialog', {
    title: `Central system of ${station.evseId}`,
    values: { csmsUrl: shownUrl },
    // The address is shown without its credentials and query, which sending it back would erase.
    submit: ({ csmsUrl, password }) =>
      station.post('control/csms', {
        csmsUrl: csmsUrl === shownUrl ? undefined : csmsUrl,
        password,
      }),
  });
}

export function askToRemove({ evseId }: StationApi): void {
  ask('remove-dialog', {
    title: `Remove ${evseId}?`,
    submit: () => request(`stations/${encodeURIComponent(evseId)}`, 'DELETE'),
  });
}
