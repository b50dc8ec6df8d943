import { existsSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { messageOf, stopListening, warnOfUnknownOptions, type OptionNames } from '@skein/core';
import { DEFAULT_CONFIG_FILE } from '../config/evse-config.js';
import { OcppError } from '../errors.js';
import { DEFAULT_SEED, Fleet, fleetOptionNames } from '../fleet/fleet.js';
import { readRoster, type RosterOptions } from '../fleet/roster.js';
import { SessionPlan } from '../fleet/session-plan.js';
import { listenOn } from '../sockets/listen.js';
import { aceRoutes } from './ace/routes.js';
import { dashboardRoutes } from './dashboard/routes.js';
import { FleetMonitor } from './fleet-monitor.js';
import { Access } from './http/access.js';
import { createListener } from './http/listener.js';
import { documentationRoutes } from './http/openapi.js';
import type { ServerOptions, SimulatorServer } from './options.js';
import { controlRoutes } from './routes/control.js';
import { driverRoutes } from './routes/driver.js';
import { faultRoutes } from './routes/faults.js';
import { DRAIN_MS, fleetRoutes } from './routes/fleet.js';
import { metricsRoute } from './routes/metrics.js';
import { ocppRoutes } from './routes/ocpp.js';
import { readRoutes } from './routes/read.js';
import { TrafficStream } from './traffic-stream.js';

const optionNames = {
  ...fleetOptionNames,
  port: true,
  host: true,
  apiSecret: true,
  ace: true,
  tls: true,
  sessions: true,
} satisfies OptionNames<ServerOptions>;

function rosterOf(options: ServerOptions): RosterOptions {
  if ((options.config ?? options.stations ?? options.count) !== undefined) return options;
  if (existsSync(DEFAULT_CONFIG_FILE)) return { ...options, config: DEFAULT_CONFIG_FILE };
  options.onNotice?.(`There is no ${DEFAULT_CONFIG_FILE} here, so the fleet is one station`);
  return { ...options, count: 1 };
}

function portFromEnvironment(): number {
  const text = process.env.PORT?.trim() || '3000';
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new OcppError('OCPP_INVALID_OPTION', `PORT must be a port number, not "${text}"`);
}

function createHttpServer({ tls }: ServerOptions, listener: RequestListener): Server {
  try {
    return tls ? createSecureServer(tls, listener) : createServer(listener);
  } catch (cause) {
    const message = `tls needs a certificate and its key in PEM: ${messageOf(cause)}`;
    throw new OcppError('OCPP_INVALID_OPTION', message, { cause });
  }
}

export async function openServer(options: ServerOptions): Promise<SimulatorServer> {
  warnOfUnknownOptions('startServer', options, optionNames);
  const {
    port = portFromEnvironment(),
    ace = process.env.ACE_COMPAT?.trim().toLowerCase() === 'true',
    seed = DEFAULT_SEED,
  } = options;
  const access = new Access(options.host, options.apiSecret);
  const entries = readRoster(rosterOf(options));
  const fleet = new Fleet(options, options.sessions && new SessionPlan(seed, options.sessions));
  const monitor = new FleetMonitor(fleet);
  const traffic = new TrafficStream(fleet, access);
  const routes = [
    ...readRoutes(fleet),
    ...controlRoutes(fleet),
    ...driverRoutes(fleet),
    ...faultRoutes(fleet),
    ...ocppRoutes(fleet),
    ...fleetRoutes(fleet, monitor),
    metricsRoute(fleet, monitor),
    ...(ace ? aceRoutes(fleet) : []),
  ];
  const listener = createListener(
    [...routes, ...documentationRoutes(routes), ...dashboardRoutes()],
    access,
  );
  const http = createHttpServer(options, listener);
  http.on('upgrade', (request, socket, head) => traffic.upgrade(request, socket, head));

  async function close(): Promise<void> {
    monitor.stop();
    traffic.close();
    await stopListening(http);
    await fleet.drain(DRAIN_MS);
    await fleet.close();
  }

  try {
    const address = await listenOn(http, access.host, port);
    await fleet.add(entries);
    monitor.start();
    return {
      url: `${options.tls ? 'https' : 'http'}://${address}`,
      get chargers() {
        return fleet.chargers;
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
