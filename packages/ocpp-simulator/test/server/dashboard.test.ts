import { chromiumFlags, findChromium, needs } from '@skein/testing';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
// The built package, as Vitest would empty the style sheet of the source.
import { startServer } from '../../dist/index.js';
import { bootedServer, eventually, publicHost } from '../helpers/simulator-server.js';

const executablePath = needs('Chromium', findChromium());

describe.skipIf(!executablePath)('the dashboard', () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: chromiumFlags });
  });
  afterAll(() => browser.close());

  async function open(options?) {
    const context = await bootedServer({ ...options, start: startServer });
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    onTestFinished(() => page.close());
    const errors = [];
    const origins = new Set();
    page.on('pageerror', (error) => errors.push(error));
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    await page.goto(context.server.url);
    const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
    const click = (name) => page.getByRole('button', { name, exact: true }).first().click();
    return { ...context, page, errors, origins, shows, click };
  }

  test('drives a station with its buttons, shows text as text, and loads nothing from elsewhere', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const { csms, server, page, errors, origins, shows, click } = await open({
      stations: [{ evseId: markup, location: { name: markup } }],
    });
    await shows('#station-id', markup);
    await shows('#configuration div', 'HeartbeatInterval300');
    await click('Start');
    await shows('[data-field=power]', '7.36 kW');
    await shows('[data-field=limit]', '7.36 kW');
    await shows('#frames summary', 'StartTransaction');
    await shows('#chart-reading', '7.36 kW');
    await click('Stop');
    await eventually(() => csms.transactions.get(1).stoppedAt);
    await click('Fault');
    await shows('#total-faulted', '1');
    await click('Recover');
    await csms.send(markup, 'DataTransfer', { vendorId: markup });
    await shows('#frames summary', markup);
    await click('Disconnect');
    await eventually(() => !csms.stations.get(markup).connected);
    await click('Connect');
    await shows('#station-state', /^Connected$/);

    expect(await page.locator('img').count()).toBe(0);
    expect([...origins]).toEqual([server.url]);
    expect(errors).toEqual([]);
  });

  test('searches and scrolls 1,000 stations with few rows on the page', async () => {
    const { page, shows, errors, post } = await open({ count: 1, rampUpPerSecond: 20 });
    const evses = Array.from({ length: 999 }, (_, index) => ({
      evseId: `SIM-${String(index + 2).padStart(5, '0')}`,
    }));
    await post('/stations', { evses });
    await shows('#total-online', '/ 1,000');
    await page.locator('#list').evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await shows('.row', 'SIM-01000');
    expect(await page.locator('.row').count()).toBeLessThan(40);
    await page.getByLabel('Search stations').fill('sim-0077');
    await shows('#matches', /^10 shown/);
    await page.locator('.row', { hasText: 'SIM-00777' }).click();
    await page.keyboard.press('ArrowDown');
    await shows('#station-id', 'SIM-00778');
    expect(errors).toEqual([]);
  });

  test('asks for the secret where the server does', async () => {
    const { page, shows, click } = await open({ host: publicHost(), apiSecret: 'a s3cret' });
    await page.getByLabel('API secret').fill('wrong');
    await click('Unlock');
    await shows('#unlock-hint', 'not the secret');
    await page.getByLabel('API secret').fill('a s3cret');
    await click('Unlock');
    await click('Start');
    await shows('#frames summary', 'StartTransaction');
  });
});
