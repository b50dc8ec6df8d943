import type { Page } from 'playwright-core';

/** The options of `browserFetcher`. */
export interface BrowserOptions {
  /** Chromium or Chrome. Default: `CHROMIUM_PATH`, else the first on `PATH`. */
  executablePath?: string;
  /** A page is read once it has made no request for this long. Default: 500. */
  idleMs?: number;
  /** A CSS selector that must match before a page is read. Default: none. */
  waitFor?: string;
  /**
   * Gets each page as Playwright's `Page`, once it has loaded and before it is read, to click,
   * scroll or wait. A throw fails the page. Default: none.
   */
  prepare?(tab: Page): unknown;
  /** How many pages are rendered at a time. Default: 4. */
  maxTabs?: number;
  /** Chromium's sandbox. Default: on, except for root, as whom it does not start. */
  sandbox?: boolean;
  /** Further flags for Chromium. Default: none. */
  args?: readonly string[];
}
