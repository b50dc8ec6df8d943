/* global location, window */
import { byId } from './dom.js';

const SECRET_KEY = 'skein-ocpp-secret';
let asking;

function askForSecret() {
  asking ??= new Promise((resolve) => {
    byId('unlock-hint').textContent = window.sessionStorage.getItem(SECRET_KEY)
      ? 'That was not the secret. Try again.'
      : 'Enter the value of API_SECRET. This tab keeps it until you close it.';
    byId('unlock').onclose = () => {
      const { value } = byId('secret');
      if (value) window.sessionStorage.setItem(SECRET_KEY, value);
      byId('secret').value = '';
      asking = undefined;
      resolve(value !== '');
    };
    byId('unlock').showModal();
  });
  return asking;
}

/** Reads a route, or posts `body` to it. Asks for the secret where the server does. */
export async function request(path, body) {
  const secret = window.sessionStorage.getItem(SECRET_KEY);
  const response = await fetch(path, {
    method: body ? 'POST' : 'GET',
    headers: secret ? { authorization: `Bearer ${secret}` } : {},
    body: body && JSON.stringify(body),
  });
  if (response.status === 401 && (await askForSecret())) return request(path, body);
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.details ?? answer.error);
  return answer;
}

export function openTraffic(evseId) {
  const url = new URL(`ws/traffic?${new URLSearchParams({ evseId, recent: true })}`, location.href);
  url.protocol = url.protocol.replace('http', 'ws');
  // A page cannot set headers on a WebSocket, and a secret in the address would reach logs.
  const bytes = new TextEncoder().encode(window.sessionStorage.getItem(SECRET_KEY) ?? '');
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return new WebSocket(url, hex ? ['traffic', `secret.${hex}`] : []);
}
