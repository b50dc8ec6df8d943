import { on, once } from 'node:events';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { newCharger } from './strict-csms.js';

export const accepted = { status: 'Accepted', interval: 300, currentTime: '2030-06-03T10:00:00Z' };

/** A bare WebSocket server, for frames that a proper central system would never send. */
export async function rawServer(options = {}) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, ...options });
  await once(server, 'listening');
  onTestFinished(() => {
    for (const socket of server.clients) socket.terminate();
    server.close();
  });
  async function nextPeer() {
    const [socket, request] = await once(server, 'connection');
    const messages = on(socket, 'message');
    const read = async () => JSON.parse((await messages.next()).value[0]);
    return {
      socket,
      read,
      /** Sends all in one packet. */
      send(...frames) {
        request.socket.cork();
        for (const frame of frames)
          socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame));
        request.socket.uncork();
      },
    };
  }
  return { url: `ws://127.0.0.1:${server.address().port}`, nextPeer };
}

/** A booted station with one connector, whose frames the test reads and answers itself. */
export async function rawBooted(properties = {}) {
  const { url, nextPeer } = await rawServer();
  const charger = newCharger(url, properties);
  const connected = charger.connect();
  const peer = await nextPeer();
  for (const answer of [accepted, {}, {}]) peer.send([3, (await peer.read())[1], answer]);
  await connected;
  return { charger, nextPeer, ...peer };
}
