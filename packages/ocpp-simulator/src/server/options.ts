import type { Charger } from '../charger/charger.js';
import type { FleetSettings } from '../fleet/fleet.js';
import type { RosterOptions } from '../fleet/roster.js';
import type { SessionOptions } from '../fleet/session-plan.js';

/** With no `config`, `stations` or `count`: `evse-config.json` if it exists, else one station. */
export interface ServerOptions extends RosterOptions, FleetSettings {
  /** 0 takes a free port. Default: `PORT`, or 3000. */
  port?: number;
  /** Any but a loopback address needs `apiSecret`. Default: `127.0.0.1`. */
  host?: string;
  /** The bearer token of writes, and beyond loopback of reads. Default: `API_SECRET`. */
  apiSecret?: string;
  /** Serves the ACE routes under `/api`. Default: whether `ACE_COMPAT` is `true`. */
  ace?: boolean;
  /** A certificate and its key in PEM, to serve HTTPS. Default: plain HTTP. */
  tls?: { cert: string; key: string };
  /** Generates sessions, as in `runFleet`. Default: none. */
  sessions?: SessionOptions;
}

/** A running server, as `startServer` gives it. */
export interface SimulatorServer {
  /** The dashboard's address, and the origin of every route. */
  readonly url: string;
  /** The stations as they are now. */
  readonly chargers: Charger[];
  /** Stops listening, ends the running sessions and shuts every station down. */
  close(): Promise<void>;
}
