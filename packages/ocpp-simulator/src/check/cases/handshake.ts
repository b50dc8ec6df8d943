// The WebSocket beneath OCPP: the subprotocol, pings and fragments.
import { SUBPROTOCOL } from '../../ocpp16/rpc/peer.js';
import { fail, onlyWarn, warn } from '../finding.js';
import { ocppJ, webSocket } from '../sections.js';
import type { Case } from './case.js';

const NO_SUCH_PROTOCOL = 'ocpp0.9';
const CLOSE_WAIT_MS = 2000;

export const handshakeCases = [
  {
    id: 'framing.subprotocol',
    title: 'The handshake names the subprotocol ocpp1.6',
    section: ocppJ('3.2'),
    run: async (probe) => {
      const { subprotocol } = await probe.connected();
      if (subprotocol === SUBPROTOCOL) return;
      const named = subprotocol === undefined ? 'no subprotocol' : `the subprotocol ${subprotocol}`;
      fail(`The handshake names ${named}, so a station hangs up`, { evidence: [] });
    },
  },
  {
    id: 'framing.subprotocol-choice',
    title: 'Of several offered subprotocols, it picks ocpp1.6 over one that does not exist',
    section: ocppJ('3.2'),
    run: async (probe) => {
      await probe.disconnect();
      const subprotocols = [NO_SUCH_PROTOCOL, SUBPROTOCOL];
      const offered = `Offered ${subprotocols.join(' and ')}`;
      const chosen = await probe
        .withOtherConnection({ subprotocols }, async ({ subprotocol }) => subprotocol)
        .catch(onlyWarn('a station that offers several versions cannot connect'));
      if (chosen === undefined) warn(`${offered}, it picks neither`);
      if (chosen !== SUBPROTOCOL) fail(`${offered}, it picks ${chosen}`);
    },
  },
  {
    id: 'framing.subprotocol-unknown',
    title: 'With no subprotocol in common, it names none and closes',
    section: ocppJ('3.2'),
    run: async (probe) => {
      await probe.disconnect();
      const offered = `Offered only ${NO_SUCH_PROTOCOL}`;
      const { chosen, closes } = await probe
        .withOtherConnection({ subprotocols: [NO_SUCH_PROTOCOL] }, async (other) => ({
          chosen: other.subprotocol,
          closes: other.subprotocol === undefined && (await other.closesWithin(CLOSE_WAIT_MS)),
        }))
        .catch(onlyWarn('it is to finish the handshake with no subprotocol, and then close'));
      if (chosen === NO_SUCH_PROTOCOL) fail(`${offered}, which does not exist, it agrees to it`);
      if (chosen !== undefined) warn(`${offered}, it names ${chosen} instead of none`);
      if (!closes) warn(`${offered}, it names none but keeps the connection open`);
    },
  },
  {
    id: 'framing.ping',
    title: 'A ping gets a pong',
    section: webSocket('5.5.2'),
    run: async (probe) => (await probe.connected()).ping(),
  },
  {
    id: 'framing.fragments',
    title: 'A call that arrives in two WebSocket fragments is answered',
    section: webSocket('5.4'),
    run: (probe) => probe.askHeartbeat('A Heartbeat in two fragments', { fragmented: true }),
  },
] satisfies Case[];
