// Each contender gives a function that connects one station and resolves once it has booted.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';

const BOOT = {
  chargePointVendor: 'skein',
  chargePointModel: 'simulator',
  firmwareVersion: '1.0.0',
};

/** The frames of a station, with no model behind them. `call` sends one and gives its answer. */
function script(call) {
  const now = () => new Date().toISOString();
  const report = (status, connectorId = 1) =>
    call('StatusNotification', { connectorId, errorCode: 'NoError', status, timestamp: now() });
  const reactions = {
    async RemoteStartTransaction({ idTag }) {
      await report('Preparing');
      await call('StartTransaction', { connectorId: 1, idTag, meterStart: 0, timestamp: now() });
      await report('Charging');
    },
    async RemoteStopTransaction({ transactionId }) {
      const stop = { transactionId, idTag: 'BENCH', meterStop: 1, reason: 'Remote' };
      await call('StopTransaction', { ...stop, timestamp: now() });
      await report('Finishing');
      await report('Available');
    },
  };
  return {
    async boot() {
      await call('BootNotification', BOOT);
      report('Available', 0).then(() => report('Available'));
    },
    onCommand(action, payload) {
      setImmediate(reactions[action], payload);
      return { status: 'Accepted' };
    },
  };
}

export const contenders = {
  async skein() {
    const { Charger } = await import('@skein/ocpp-simulator');
    return async (csmsUrl, evseId) => {
      const charger = new Charger({ evseId, csmsUrl });
      await charger.connect();
      return charger;
    };
  },

  async 'ocpp-rpc'() {
    const { RPCClient } = await import('ocpp-rpc');
    return async (endpoint, identity) => {
      const client = new RPCClient({
        endpoint,
        identity,
        protocols: ['ocpp1.6'],
        strictMode: true,
      });
      const { boot, onCommand } = script((action, payload) => client.call(action, payload));
      client.handle(({ method, params }) => onCommand(method, params));
      await client.connect();
      await boot();
      return client;
    };
  },

  async ws() {
    const { WebSocket } = await import('ws');
    return async (url, id) => {
      const socket = new WebSocket(`${url}/${id}`, 'ocpp1.6');
      let onAnswer;
      const { boot, onCommand } = script((action, payload) => {
        socket.send(JSON.stringify([2, randomUUID(), action, payload]));
        return new Promise((resolve) => (onAnswer = resolve));
      });
      socket.on('message', (data) => {
        const [type, messageId, ...rest] = JSON.parse(data);
        if (type === 2) socket.send(JSON.stringify([3, messageId, onCommand(...rest)]));
        else onAnswer(rest[0]);
      });
      await once(socket, 'open');
      await boot();
      return socket;
    };
  },
};
