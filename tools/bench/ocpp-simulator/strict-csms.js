// The central system of both cases: ocpp-rpc in strict mode, driven by messages from the benchmark.
import { RPCServer } from 'ocpp-rpc';

const [port, firstTransactionId] = process.argv.slice(2).map(Number);
const server = new RPCServer({ protocols: ['ocpp1.6'], strictMode: true, pingIntervalMs: 0 });
const stations = new Map();
const frames = {};
let schemaFailures = 0;
let nextTransactionId = firstTransactionId;

function answer(station, action, payload) {
  const currentTime = new Date().toISOString();
  const idTagInfo = { status: 'Accepted' };
  switch (action) {
    case 'BootNotification':
      return { status: 'Accepted', currentTime, interval: 3600 };
    case 'Heartbeat':
      return { currentTime };
    case 'Authorize':
      return { idTagInfo };
    case 'StartTransaction':
      station.started.push(nextTransactionId);
      return { idTagInfo, transactionId: nextTransactionId++ };
    case 'StopTransaction':
      station.stopped.push(payload.transactionId);
      return {};
    case 'StatusNotification':
      if (payload.connectorId === 1) station.status = payload.status;
      setImmediate(() => station.onStatus?.());
      return {};
    default:
      return {};
  }
}

server.on('client', (client) => {
  const station = stations.get(client.identity) ?? { started: [], stopped: [] };
  stations.set(client.identity, Object.assign(station, { client }));
  client.on('strictValidationFailure', () => schemaFailures++);
  client.handle(({ method, params }) => {
    const kind = method === 'StatusNotification' ? `${method} ${params.status}` : method;
    frames[kind] = (frames[kind] ?? 0) + 1;
    return answer(station, method, params);
  });
});

function reaches(station, status) {
  return new Promise((resolve) => {
    station.onStatus = () => station.status === status && resolve();
    station.onStatus();
  });
}

async function command(station, action, payload, status) {
  const result = await station.client.call(action, payload);
  if (result.status !== 'Accepted') throw new Error(`${action} was ${result.status}`);
  await reaches(station, status);
}

async function start(station) {
  await reaches(station, 'Available');
  await command(station, 'RemoteStartTransaction', { connectorId: 1, idTag: 'BENCH' }, 'Charging');
}

function stop(station) {
  const transactionId = station.started.at(-1);
  return command(station, 'RemoteStopTransaction', { transactionId }, 'Available');
}

const onAll = (step) => Promise.all([...stations.values()].map(step));
const steps = {
  start: () => onAll(start),
  stop: () => onAll(stop),
  record: () => ({
    frames,
    schemaFailures,
    transactions: [...stations].map(([id, { started, stopped }]) => ({ id, started, stopped })),
  }),
};

process.on('message', async ({ step }) => process.send({ result: await steps[step]() }));
process.on('disconnect', () => process.exit());
const listening = await server.listen(port, '127.0.0.1');
process.send({ result: listening.address().port });
