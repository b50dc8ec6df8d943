import type { BootOptions } from './messages/types.js';

/** What a station says of itself when it boots. */
export class Nameplate {
  boot: BootOptions;
  /** The firmware that was installed since the station was built, if any. */
  installedVersion: string | undefined;

  constructor(boot: BootOptions) {
    this.boot = boot;
  }

  install(firmwareVersion: string): void {
    this.installedVersion = firmwareVersion;
    this.boot = { ...this.boot, firmwareVersion };
  }
}
