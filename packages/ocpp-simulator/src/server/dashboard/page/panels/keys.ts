import type { ConfigurationEntry } from '../answers.js';
import type { StationApi } from '../api.js';
import { byId, element, setItems, setText, showNotice } from '../dom.js';
import { ask } from '../forms.js';
import type { Panel } from './tabs.js';

function askForValue(station: StationApi, { key, value }: ConfigurationEntry): void {
  ask('key-dialog', {
    title: key,
    values: { value },
    async submit({ value = '' }) {
      const { status } = await station.post<{ status: string }>('configuration', { key, value });
      if (status === 'RebootRequired') showNotice(`${key} holds from the next reboot on`);
    },
  });
}

function rowOf({ key, readonly }: Omit<ConfigurationEntry, 'value'>): Element {
  const value = element(readonly ? 'span' : 'button', 'mono');
  value.title = readonly ? 'Read-only' : `Edit ${key}`;
  return element('div', '', element('dt', '', key), element('dd', '', value));
}

/** The configuration keys. A click on a writable value edits it. */
export function keysPanel(): Panel {
  const search = byId<HTMLInputElement>('key-search');
  const list = byId('configuration');

  function show(station: StationApi, configuration: ConfigurationEntry[]): void {
    const filter = search.value.trim().toLowerCase();
    const entries = configuration.filter(({ key }) => key.toLowerCase().includes(filter));
    // A row outlives its value, so that the focus can return to it after an edit.
    setItems(
      list,
      entries.map(({ key, readonly }) => ({ key, readonly })),
      rowOf,
    );
    list.querySelectorAll<HTMLElement>('dd > *').forEach((cell, index) => {
      const entry = entries[index];
      setText(cell, entry.value === '' ? 'empty' : (entry.value ?? 'hidden'));
      cell.classList.toggle('muted', !entry.value);
      if (!entry.readonly) cell.onclick = () => askForValue(station, entry);
    });
  }

  return async (station) => {
    const answer = await station.read<{ configuration: ConfigurationEntry[] }>('configuration');
    search.oninput = () => show(station, answer.configuration);
    show(station, answer.configuration);
  };
}
