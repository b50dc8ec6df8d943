import type { CheckOptions } from './options.js';
import type { CheckReport } from './report.js';

/**
 * Plays a station against a central system, and reports where that breaks OCPP 1.6 or would hurt
 * real chargers. It starts and stops real transactions, so use a test system. It rejects only if
 * an option is wrong, or if the station cannot connect or is not accepted.
 *
 * @example
 * const { cases } = await checkCentralSystem({ csmsUrl, evseId: 'CP-1', idTag: 'GOOD' });
 * const failures = cases.filter(({ verdict }) => verdict === 'fail');
 */
export async function checkCentralSystem(options: CheckOptions): Promise<CheckReport> {
  // Loaded here, so that importing the library does not load the cases.
  const { runCases } = await import('./run-cases.js');
  return runCases(options);
}
