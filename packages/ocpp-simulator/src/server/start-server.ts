import type { ServerOptions, SimulatorServer } from './options.js';

/**
 * Starts a fleet behind an HTTP API and a dashboard. It resolves once it listens; the stations
 * connect in the background.
 *
 * @example
 * const server = await startServer({ count: 10, port: 3000 });
 * await server.close();
 */
export async function startServer(options: ServerOptions = {}): Promise<SimulatorServer> {
  // Loaded here, so that importing the library does not load the HTTP framework.
  const { openServer } = await import('./open-server.js');
  return openServer(options);
}
