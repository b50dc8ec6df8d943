/* global document, ResizeObserver */
import { byId, element, setPill, setText } from './dom.js';
import { formatCount, formatQuantity } from './format.js';

const ROW_HEIGHT = 44;
const SPARE_ROWS = 6;

const isOnline = ({ connection }) => connection === 'Connected';
const FILTERS = {
  All: () => true,
  Charging: ({ statuses }) => statuses.includes('Charging'),
  Faulted: ({ statuses }) => statuses.includes('Faulted'),
  Offline: (station) => !isOnline(station),
};

function pillsOf(station) {
  const pill = (tone, text) => setPill(element('span', 'pill'), tone, text);
  if (!isOnline(station)) return [pill(station.connection)];
  const { statuses } = station;
  return [...new Set(statuses)].slice(0, 2).map((status) => {
    const count = statuses.filter((other) => other === status).length;
    return pill(status, count > 1 ? `${status} ×${count}` : status);
  });
}

/** The searchable list. Only the rows in view exist, so its cost does not grow with the fleet. */
export class StationList {
  #list = byId('list');
  #stations = [];
  #matches = [];
  #rows = new Map();
  #filter = 'All';
  #selectedId;
  #onSelect;

  constructor(onSelect) {
    this.#onSelect = onSelect;
    for (const name of Object.keys(FILTERS)) {
      const button = Object.assign(element('button', '', name), { name });
      button.onclick = () => this.#narrow(name);
      byId('filters').append(button);
    }
    byId('search').oninput = () => this.#narrow(this.#filter);
    byId('search').onkeydown = this.#list.onkeydown = (event) => this.#onKey(event);
    this.#list.onscroll = () => this.#render();
    new ResizeObserver(() => this.#render()).observe(this.#list);
    document.onkeydown = (event) => {
      if (event.key !== '/' || event.target.matches('input')) return;
      event.preventDefault();
      byId('search').focus();
    };
  }

  show(stations, selectedId) {
    this.#stations = stations;
    this.#selectedId = selectedId;
    for (const button of byId('filters').children) {
      const count = stations.filter(FILTERS[button.name]).length;
      setText(button, `${button.name} ${formatCount(count)}`);
      button.ariaPressed = button.name === this.#filter;
    }
    const words = byId('search').value.toLowerCase().split(/\s+/).filter(Boolean);
    this.#matches = stations.filter(FILTERS[this.#filter]).filter((station) => {
      const { evseId, site = '', connection, statuses } = station;
      const text = [evseId, site, connection, ...statuses].join(' ').toLowerCase();
      return words.every((word) => text.includes(word));
    });
    setText(byId('matches'), `${formatCount(this.#matches.length)} shown`);
    byId('rows').style.height = `${this.#matches.length * ROW_HEIGHT}px`;
    this.#render();
  }

  #narrow(filter) {
    this.#filter = filter;
    this.#list.scrollTop = 0;
    this.show(this.#stations, this.#selectedId);
  }

  #onKey(event) {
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

  #render() {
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
      row.ariaSelected = station.evseId === this.#selectedId;
      row.ariaPosInSet = first + offset + 1;
      row.ariaSetSize = this.#matches.length;
      const [, pills, power] = row.children;
      const state = `${station.connection} ${station.statuses}`;
      if (row.dataset.state !== state) pills.replaceChildren(...pillsOf(station));
      row.dataset.state = state;
      setText(power, station.powerW > 0 ? formatQuantity(station.powerW, 'W') : '');
    });
    for (const row of stale.values()) row.remove();
  }

  #addRow({ evseId, site = '' }) {
    const name = element('div', '', element('b', '', evseId), element('small', 'muted', site));
    const row = element('div', 'row', name, element('div', 'pills'), element('div'));
    Object.assign(row, { role: 'option', title: evseId, onclick: () => this.#onSelect(evseId) });
    row.style.height = `${ROW_HEIGHT}px`;
    return byId('rows').appendChild(row);
  }
}
