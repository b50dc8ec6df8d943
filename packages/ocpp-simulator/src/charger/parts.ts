// Builds the parts of a station, each from those above it that it needs, and takes them down.

import type { EventEmitter } from 'node:events';
import type { OcppError } from '../errors.js';
import { Model } from '../model/model.js';
import type { Vendors } from '../ocpp16/handlers/core.js';
import { Dispatcher } from '../ocpp16/handlers/dispatcher.js';
import type { Configuration } from '../ocpp16/keys/configuration.js';
import { CsmsAddress } from '../ocpp16/link/csms-address.js';
import { FaultPlan } from '../ocpp16/link/faults.js';
import { Link } from '../ocpp16/link/link.js';
import { FirmwareUpdater } from '../ocpp16/maintenance/firmware-updater.js';
import { LogUploader } from '../ocpp16/maintenance/log-uploader.js';
import { PowerCycle } from '../ocpp16/maintenance/power-cycle.js';
import { Transfers } from '../ocpp16/maintenance/transfers.js';
import { Nameplate } from '../ocpp16/nameplate.js';
import { ClockWatch } from '../ocpp16/reporting/clock-watch.js';
import { Announcer } from '../ocpp16/reporting/events.js';
import { Relay } from '../ocpp16/reporting/relay.js';
import { Reporter } from '../ocpp16/reporting/reporter.js';
import { SecurityLog } from '../ocpp16/reporting/security-log.js';
import { Traffic } from '../ocpp16/reporting/traffic.js';
import { noSaver, type Saver } from '../ocpp16/saver.js';
import { CertificateStore } from '../ocpp16/security/certificate-store.js';
import type { Settings } from './settings.js';
import { diagnosticsOf, type SnapshotParts } from './snapshot.js';
import { StateFile } from './state-file.js';

/** The parts that a `Charger` works on. */
export interface Parts extends SnapshotParts {
  readonly config: Configuration;
  readonly reporter: Reporter;
  readonly relay: Relay;
  readonly traffic: Traffic;
  readonly link: Link;
  readonly faults: FaultPlan;
  readonly powerCycle: PowerCycle;
  readonly firmware: FirmwareUpdater;
  readonly uploader: LogUploader;
  readonly dispatcher: Dispatcher;
  readonly vendors: Vendors;
  /** Present where the whitepaper's messages are turned on. */
  readonly securityLog: SecurityLog | undefined;
  readonly saver: Saver;
  readonly stateFile: StateFile | undefined;
}

export function buildParts(settings: Settings, emitter: EventEmitter): Parts {
  const { evseId, clock, config, stateDir, location, reconnect, rebootMs } = settings;
  const { values } = config;
  const brandProfile = settings.brandProfile ?? undefined;
  const events = new Announcer(emitter);
  const nameplate = new Nameplate(settings.boot);
  const certificates = new CertificateStore(values, settings.tls);
  const stateFile = stateDir ? new StateFile(stateDir, evseId, events) : undefined;
  const saver = stateFile ?? noSaver;

  const model = new Model(settings, values);
  const clockWatch = new ClockWatch(model, events);
  const reporter = new Reporter({ model, clock, clockWatch, values, events, saver });
  const relay = (model.listener = new Relay({ model, reporter, events, saver }));
  const securityLog = settings.securityExtensions ? new SecurityLog(model, reporter) : undefined;

  const address = new CsmsAddress(settings, config, certificates);
  const traffic = new Traffic(model, events);
  const link = new Link({
    clock,
    values,
    nameplate,
    address,
    reconnect,
    reporter,
    events,
    securityLog,
    observer: traffic,
  });
  const faults = new FaultPlan(link, model);

  const { queue } = reporter;
  const powerCycle = new PowerCycle({ model, link, queue, securityLog, rebootMs });
  const { allowedHosts } = settings;
  const transfers = new Transfers({ clock, values, certificates, events, allowedHosts });
  const uploader = new LogUploader({ model, transfers, reporter });
  const firmware = new FirmwareUpdater({
    model,
    nameplate,
    transfers,
    powerCycle,
    reporter,
    securityLog,
    faults,
    events,
    rebootsAfterInstall: brandProfile?.firmware?.rebootAfterInstall ?? true,
  });

  stateFile?.load({ model, config, nameplate, certificates, reporter, securityLog, powerCycle });
  const createdAt = (powerCycle.bootedAt = model.now);
  securityLog?.record('StartupOfTheDevice');
  saver.save();
  // Nobody can listen before the constructor returns.
  if (model.aheadMs > 0) queueMicrotask(() => clockWatch.check());

  const shared = {
    model,
    config,
    values,
    brandProfile,
    location,
    nameplate,
    certificates,
    reporter,
    relay,
    traffic,
    securityLog,
    address,
    link,
    faults,
    powerCycle,
    uploader,
    firmware,
    saver,
    stateFile,
    strict: settings.strict ?? true,
    vendors: {},
    diagnostics: (from: number, to: number): string | undefined =>
      Math.max(from, createdAt) > Math.min(to, model.now) ? undefined : diagnosticsOf(shared),
  };
  const dispatcher = (link.host = new Dispatcher(shared));
  return Object.assign(shared, { dispatcher });
}

/** Fails what is pending with `reason`, and frees every timer, socket, transfer and file. */
export async function shutDown(parts: Parts, reason: OcppError): Promise<void> {
  const { model, powerCycle, link, firmware, uploader, dispatcher, stateFile } = parts;
  model.catchUp();
  model.halt();
  powerCycle.halt();
  const closed = link.close(reason);
  dispatcher.endWaits(reason);
  firmware.cancel();
  uploader.cancel();
  await Promise.all([closed, stateFile?.close()]);
}
