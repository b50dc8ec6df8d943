import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { accepted } from './raw-csms.js';

export const valid = { idTagInfo: { status: 'Accepted' } };

/**
 * A central system that answers properly, but for the actions in `flaws`. A flaw gives the payload
 * of its answer, or nothing if it has dealt with the call itself.
 */
export async function flawedCsms(flaws = {}, options = {}) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, ...options });
  await once(server, 'listening');
  onTestFinished(() => {
    for (const socket of server.clients) socket.terminate();
    server.close();
  });
  let transactions = 0;
  const proper = {
    BootNotification: () => accepted,
    Heartbeat: () => ({ currentTime: accepted.currentTime }),
    Authorize: () => valid,
    StartTransaction: () => ({ ...valid, transactionId: ++transactions }),
  };
  const csms = {
    url: `ws://127.0.0.1:${server.address().port}`,
    server,
    flaws,
    calls: [],
    requests: [],
    payloads: (action) => csms.calls.filter(([name]) => name === action).map(([, each]) => each),
  };
  server.on('connection', (socket, request) => {
    csms.requests.push(request);
    const send = (frame) => socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame));
    socket.on('message', (data) => {
      const [type, id, action, payload] = JSON.parse(data);
      if (type !== 2) return;
      csms.calls.push([action, payload]);
      const answer = (flaws[action] ?? proper[action] ?? (() => ({})))({
        id,
        payload,
        socket,
        send,
      });
      if (answer !== undefined) send([3, id, answer]);
    });
  });
  return csms;
}
