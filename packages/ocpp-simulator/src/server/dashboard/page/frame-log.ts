import type { TrafficFrame } from './answers.js';
import type { StationApi } from './api.js';
import { byId, element } from './dom.js';
import { formatTime } from './format.js';

const MAX_SHOWN_FRAMES = 300;
const MAX_KEPT_FRAMES = 10_000;
const PREVIEW_LENGTH = 200;
const CALL = 2;
const CALLERROR = 4;

/** A payload's values for one line. Words speak for themselves; numbers keep their name. */
function gistOf(value: unknown, name = ''): string[] {
  if (name === 'timestamp' || value === 'NoError' || value === null) return [];
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object') return [`${name} ${value}`];
  return Object.entries(value).flatMap(([key, inner]) => gistOf(inner, key));
}

function rowOf({
  ts,
  dir,
  msgType,
  action = '(answer)',
  msgId,
  payload = null,
}: TrafficFrame): Element {
  const tone = msgType === CALLERROR ? 'error' : dir;
  const summary = element(
    'summary',
    '',
    element('span', 'muted', formatTime(ts)),
    element('span', tone, dir === 'send' ? '→' : '←'),
    element('span', msgType === CALL || msgType === CALLERROR ? tone : 'muted', action),
    element('span', '', gistOf(payload).join(' · ').slice(0, PREVIEW_LENGTH)),
  );
  summary.title = dir === 'send' ? 'To the central system' : 'From the central system';
  // The log is one stop of the Tab key, and the arrows move within it.
  summary.tabIndex = -1;
  const whole = element('pre', '', `id ${msgId}\n${JSON.stringify(payload, null, 2)}`);
  return element('details', '', summary, whole);
}

/** A station's frames, newest first. */
export class FrameLog {
  readonly #log = byId('frames');
  #station?: StationApi;
  #socket?: WebSocket;
  /** Each frame as it came, for the download. */
  #lines: string[] = [];
  /** While paused, the frames that wait to be shown. */
  #held?: string[];

  constructor() {
    byId('pause').onclick = () => this.#setPaused(!this.#held);
    byId('clear').onclick = () => this.#clear();
    byId('download').onclick = () => this.#download();
    this.#log.onkeydown = (event) => this.#onKey(event);
  }

  /** Called again for the same station, it reopens a stream that has closed. */
  follow(station: StationApi): void {
    if (station === this.#station && this.#socket?.readyState !== WebSocket.CLOSED) return;
    if (this.#socket) this.#socket.onmessage = null;
    this.#socket?.close();
    this.#setPaused(false);
    this.#clear();
    this.#station = station;
    this.#socket = station.openTraffic();
    this.#socket.onmessage = ({ data }) => this.#receive(data);
  }

  #receive(line: string): void {
    if (this.#lines.push(line) > MAX_KEPT_FRAMES) this.#lines.shift();
    if (!this.#held) this.#show(line);
    else if (this.#held.push(line) > MAX_SHOWN_FRAMES) this.#held.shift();
  }

  #show(line: string): void {
    this.#log.prepend(rowOf(JSON.parse(line)));
    if (this.#log.childElementCount > MAX_SHOWN_FRAMES) this.#log.lastChild?.remove();
  }

  #setPaused(paused: boolean): void {
    for (const line of this.#held ?? []) this.#show(line);
    this.#held = paused ? [] : undefined;
    byId('pause').textContent = paused ? 'Resume' : 'Pause';
  }

  #clear(): void {
    this.#lines = [];
    this.#held &&= [];
    this.#log.replaceChildren();
  }

  #download(): void {
    const lines = this.#lines.map((line) => `${line}\n`);
    const href = URL.createObjectURL(new Blob(lines, { type: 'application/jsonl' }));
    const download = `${this.#station?.evseId.replace(/[^\w-]+/g, '_')}-frames.jsonl`;
    Object.assign(element('a'), { href, download }).click();
    URL.revokeObjectURL(href);
  }

  #onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const rows = [...this.#log.querySelectorAll('summary')];
    rows[rows.indexOf(event.target as HTMLElement) + step]?.focus();
  }
}
