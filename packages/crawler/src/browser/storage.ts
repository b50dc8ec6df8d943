// Each page has a fresh context, but a page that sends the browser on may count on what it stored.
import type { BrowserContext, Page } from 'playwright-core';
import { requestedUrl } from '../urls.js';

/** Not every redirect is followed, so what nobody takes must not pile up. */
const MAX_WAITING = 64;

/** The entries of `localStorage` and `sessionStorage`, as JSON. */
const readStorage = `JSON.stringify([localStorage, sessionStorage].map(Object.entries))`;

/** It runs again after a reload, when the page's own changes must stand. */
const fillStorage = (json: string): string => `if (!localStorage.length && !sessionStorage.length) {
  const [local, session] = ${json};
  for (const entry of local) localStorage.setItem(...entry);
  for (const entry of session) sessionStorage.setItem(...entry);
}`;

/** Carries the web storage of a page to the address of the same origin that it leads to. */
export class CarriedStorage {
  readonly #byTarget = new Map<string, string>();

  /** Keeps the storage of a page that has led to `target`. */
  async save(page: Page, from: URL, target: URL): Promise<void> {
    // A sandboxed page has no storage.
    this.#keep(from, target, await page.evaluate<string>(readStorage).catch(() => undefined));
  }

  /** Passes what waits for an address on to where the server has redirected it. */
  redirect(from: URL, target: URL): void {
    this.#keep(from, target, this.#take(from));
  }

  /** Gives a fresh context what waits for its page. */
  async restore(context: BrowserContext, url: URL): Promise<void> {
    const json = this.#take(url);
    if (json) await context.addInitScript(fillStorage(json));
  }

  #keep(from: URL, target: URL, json: string | undefined): void {
    if (!json || from.origin !== target.origin) return;
    this.#byTarget.set(requestedUrl(target), json);
    const [oldest] = this.#byTarget.keys();
    if (this.#byTarget.size > MAX_WAITING) this.#byTarget.delete(oldest);
  }

  #take(url: URL): string | undefined {
    const json = this.#byTarget.get(requestedUrl(url));
    this.#byTarget.delete(requestedUrl(url));
    return json;
  }
}
