import { openTraffic } from './api.js';
import { byId, element } from './dom.js';
import { formatTime } from './format.js';

const MAX_FRAMES = 300;
const PREVIEW_LENGTH = 200;
const CALL = 2;
const CALLERROR = 4;

const log = byId('frames');
let socket;
let followedId;
/** While paused, the frames that wait to be shown. */
let held;

/** A payload's values for one line. Words speak for themselves; numbers keep their name. */
function gistOf(value, name = '') {
  if (name === 'timestamp' || value === 'NoError' || value === null) return [];
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object') return [`${name} ${value}`];
  return Object.entries(value).flatMap(([key, inner]) => gistOf(inner, key));
}

function show({ ts, dir, msgType, action = '', msgId, payload = null }) {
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
  const whole = element('pre', '', `id ${msgId}\n${JSON.stringify(payload, null, 2)}`);
  log.prepend(element('details', '', summary, whole));
  if (log.childElementCount > MAX_FRAMES) log.lastChild.remove();
}

function setPaused(paused) {
  held?.forEach(show);
  held = paused ? [] : undefined;
  byId('pause').textContent = paused ? 'Resume' : 'Pause';
}

/** Shows a station's frames, newest first. Called again, it reopens a stream that has closed. */
export function followFrames(evseId) {
  if (evseId === followedId && socket.readyState !== WebSocket.CLOSED) return;
  if (socket) socket.onmessage = null;
  socket?.close();
  setPaused(false);
  log.replaceChildren();
  followedId = evseId;
  socket = openTraffic(evseId);
  socket.onmessage = ({ data }) => {
    if (!held) show(JSON.parse(data));
    else if (held.push(JSON.parse(data)) > MAX_FRAMES) held.shift();
  };
}

byId('pause').onclick = () => setPaused(!held);
byId('clear').onclick = () => log.replaceChildren();
