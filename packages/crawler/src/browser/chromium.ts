import { messageOf } from '@skein/core';
import type { Browser } from 'playwright-core';
import { CrawlerError } from '../errors.js';
import { importPeer } from '../peers.js';
import { findChromium } from './find-chromium.js';
import type { BrowserOptions } from './options.js';

/** Chromium gets no network of its own: the crawl's client answers every request of a page. */
const offlineFlags = [
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-gpu',
  '--no-first-run',
];

/** Chromium reads only the last such list, so this one repeats what matters of Playwright's. */
const disabledFeatures = [
  // Even headless, each window would start two renderers for its address bar.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'],
  // These would change the address of a document.
  ...['HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable'],
  // These call home, or search the local network.
  ...['AimEnabled', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints'],
  ...['LensOverlay', 'PreconnectToSearch', 'Translate'],
  // Playwright depends on these being off.
  ...['AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose', 'PaintHolding'],
  ...['AvoidCorsURLLoaderRestartOnRedirect', 'ThirdPartyStoragePartitioning'],
];

/** One browser process, started when it is first needed and again after it is gone. */
export class Chromium {
  readonly #options: BrowserOptions;
  #current?: Promise<Browser>;

  constructor(options: BrowserOptions) {
    this.#options = options;
  }

  browser(): Promise<Browser> {
    if (this.#current) return this.#current;
    const launching = (this.#current = this.#launch());
    const forget = (): void => {
      if (this.#current === launching) this.#current = undefined;
    };
    launching.then((browser) => browser.once('disconnected', forget), forget);
    return launching;
  }

  async close(): Promise<void> {
    const launching = this.#current;
    this.#current = undefined;
    const browser = await launching?.catch(() => undefined);
    await browser?.close();
  }

  async #launch(): Promise<Browser> {
    const { args = [], sandbox = process.getuid?.() !== 0 } = this.#options;
    const executablePath = findChromium(this.#options.executablePath);
    const load = () => import('playwright-core');
    const { chromium } = await importPeer('Rendering', load);
    try {
      return await chromium.launch({
        executablePath,
        args: [`--disable-features=${disabledFeatures.join(',')}`, ...args, ...offlineFlags],
        chromiumSandbox: sandbox,
        // Signals are the program's to handle. Chromium ends by itself when its pipe closes.
        handleSIGINT: false,
        handleSIGTERM: false,
        handleSIGHUP: false,
      });
    } catch (cause) {
      const log = messageOf(cause);
      const why = /sandboxing failed|no usable sandbox/i.test(log)
        ? 'its sandbox does not work here; sandbox: false (--no-sandbox) does without it'
        : log.split('\n', 1)[0];
      const message = `${executablePath} did not start: ${why}`;
      throw new CrawlerError('CRAWL_BROWSER_UNAVAILABLE', message, { cause });
    }
  }
}
