import type { StationSummary } from './answers.js';
import { byId, element, setPill, setText } from './dom.js';
import { formatCount, formatQuantity } from './format.js';

const ROW_HEIGHT = 44;
const SPARE_ROWS = 6;

const isOnline = ({ connection }: StationSummary): boolean => connection === 'Connected';
const FILTERS: Record<string, (station: StationSummary) => boolean> = {
  All: () => true,
  Charging: ({ statuses }) => statuses.includes('Charging'),
  Faulted: ({ statuses }) => statuses.includes('Faulted'),
  Offline: (station) => !isOnline(station),
  Problems: ({ problems }) => problems > 0,
};

function pillsOf(station: StationSummary): HTMLElement[] {
  const pill = (tone: string, text?: string): HTMLElement =>
    setPill(element('span', 'pill'), tone, text);
  if (!isOnline(station)) return [pill(station.connection)];
  const { statuses } = station;
  return [...new Set(statuses)].slice(0, 2).map((status) => {
    const count = statuses.filter((other) => other === status).length;
    return pill(status, count > 1 ? `${status} ×${count}` : status);
  });
}

/** The searchable list. Only the rows in view exist, so its cost does not grow with the fleet. */
export class StationList {
  readonly #list = byId('list');
  readonly #search = byId<HTMLInputElement>('search');
  readonly #onSelect: (evseId: string) => void;
  #stations: StationSummary[] = [];
  #matches: StationSummary[] = [];
  #rows = new Map<string, HTMLElement>();
  #filter = 'All';
  #selectedId?: string;

  constructor(onSelect: (evseId: string) => void) {
    this.#onSelect = onSelect;
    for (const name of Object.keys(FILTERS)) {
      const button = Object.assign(element('button', '', name), { name });
      button.onclick = () => this.#narrow(name);
      byId('filters').append(button);
    }
    this.#search.oninput = () => this.#narrow(this.#filter);
    this.#search.onkeydown = this.#list.onkeydown = (event) => this.#onKey(event);
    this.#list.onscroll = () => this.#render();
    new ResizeObserver(() => this.#render()).observe(this.#list);
    document.onkeydown = (event) => {
      if (event.key !== '/' || (event.target as Element).matches('input, textarea, select')) return;
      event.preventDefault();
      this.#search.focus();
    };
  }

  show(stations: StationSummary[], selectedId: string | undefined): void {
    this.#stations = stations;
    this.#selectedId = selectedId;
    for (const button of byId('filters').querySelectorAll('button')) {
      const count = stations.filter(FILTERS[button.name]).length;
      setText(button, `${button.name} ${formatCount(count)}`);
      button.ariaPressed = String(button.name === this.#filter);
    }
    const words = this.#search.value.toLowerCase().split(/\s+/).filter(Boolean);
    this.#matches = stations.filter(FILTERS[this.#filter]).filter((station) => {
      const { evseId, site = '', connection, statuses } = station;
      const text = [evseId, site, connection, ...statuses].join(' ').toLowerCase();
      return words.every((word) => text.includes(word));
    });
    setText(byId('matches'), `${formatCount(this.#matches.length)} shown`);
    byId('rows').style.height = `${this.#matches.length * ROW_HEIGHT}px`;
    this.#render();
  }

  #narrow(filter: string): void {
    this.#filter = filter;
    this.#list.scrollTop = 0;
    this.show(this.#stations, this.#selectedId);
  }

  #onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const current = this.#matches.findIndex(({ evseId }) => evseId === this.#selectedId);
    const index = Math.max(0, current + step);
    if (index >= this.#matches.length) return;
    const top = index * ROW_HEIGHT;
    const { scrollTop, clientHeight } = this.#list;
    this.#list.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
    this.#onSelect(this.#matches[index].evseId);
  }

  #render(): void {
    const { scrollTop, clientHeight } = this.#list;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const inView = this.#matches.slice(first, first + clientHeight / ROW_HEIGHT + 2 * SPARE_ROWS);
    const stale = this.#rows;
    this.#rows = new Map();
    inView.forEach((station, offset) => {
      const row = stale.get(station.evseId) ?? this.#addRow(station);
      stale.delete(station.evseId);
      this.#rows.set(station.evseId, row);
      row.style.top = `${(first + offset) * ROW_HEIGHT}px`;
      row.ariaSelected = String(station.evseId === this.#selectedId);
      row.ariaPosInSet = String(first + offset + 1);
      row.ariaSetSize = String(this.#matches.length);
      row.title = station.offlineReason ?? station.evseId;
      const [, pills, power] = row.children;
      const state = `${station.connection} ${station.statuses}`;
      if (row.dataset.state !== state) pills.replaceChildren(...pillsOf(station));
      row.dataset.state = state;
      setText(power, station.powerW > 0 ? formatQuantity(station.powerW, 'W') : '');
    });
    for (const row of stale.values()) row.remove();
  }

  #addRow({ evseId, site = '' }: StationSummary): HTMLElement {
    const name = element('div', '', element('b', '', evseId), element('small', 'muted', site));
    const row = element('div', 'row', name, element('div', 'pills'), element('div'));
    Object.assign(row, { role: 'option', onclick: () => this.#onSelect(evseId) });
    row.style.height = `${ROW_HEIGHT}px`;
    return byId('rows').appendChild(row);
  }
}
