import { byId, messageOf, showNotice } from './dom.js';

const SECRET_KEY = 'skein-ocpp-secret';
let asking: Promise<boolean> | undefined;

function askForSecret(): Promise<boolean> {
  asking ??= new Promise((resolve) => {
    const dialog = byId<HTMLDialogElement>('unlock');
    const input = byId<HTMLInputElement>('secret');
    byId('unlock-hint').textContent = sessionStorage.getItem(SECRET_KEY)
      ? 'That was not the secret. Try again.'
      : 'Enter the value of API_SECRET. This tab keeps it until you close it.';
    dialog.onclose = () => {
      const { value } = input;
      if (value) sessionStorage.setItem(SECRET_KEY, value);
      input.value = '';
      asking = undefined;
      resolve(value !== '');
    };
    dialog.showModal();
  });
  return asking;
}

/** Calls a route, and throws its refusal. Asks for the secret where the server does. */
export async function request<Answer>(
  path: string,
  method = 'GET',
  body?: object,
): Promise<Answer> {
  const secret = sessionStorage.getItem(SECRET_KEY);
  const response = await fetch(path, {
    method,
    headers: secret ? { authorization: `Bearer ${secret}` } : {},
    body: body && JSON.stringify(body),
  });
  if (response.status === 401 && (await askForSecret())) return request(path, method, body);
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.details ?? answer.error);
  return answer;
}

/** The routes of one station. */
export class StationApi {
  readonly evseId: string;
  readonly #query: URLSearchParams;
  readonly #onChange: () => void;

  constructor(evseId: string, onChange: () => void) {
    this.evseId = evseId;
    this.#query = new URLSearchParams({ evseId });
    this.#onChange = onChange;
  }

  read<Answer>(path: string): Promise<Answer> {
    return request(`${path}?${this.#query}`);
  }

  post<Answer>(path: string, body: object = {}): Promise<Answer> {
    return request<Answer>(`${path}?${this.#query}`, 'POST', body).finally(this.#onChange);
  }

  /** Like `post`, for a button with no place of its own for a refusal. */
  act<Answer>(path: string, body?: object): Promise<Answer | void> {
    return this.post<Answer>(path, body).catch((error) => showNotice(messageOf(error)));
  }

  openTraffic(): WebSocket {
    const url = new URL(`ws/traffic?${this.#query}&recent=true`, location.href);
    url.protocol = url.protocol.replace('http', 'ws');
    // A page cannot set headers on a WebSocket, and a secret in the address would reach logs.
    const bytes = new TextEncoder().encode(sessionStorage.getItem(SECRET_KEY) ?? '');
    const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
    return new WebSocket(url, hex ? ['traffic', `secret.${hex}`] : []);
  }
}
