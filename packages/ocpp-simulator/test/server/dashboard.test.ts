import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { chromiumFlags, findChromium, needs } from '@skein/testing';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
// The built package, as Vitest would empty the style sheet of the source.
import { startServer } from '../../dist/index.js';
import { hands } from '../helpers/hands.js';
import { ACCOUNT, lawfulCsms } from '../helpers/lawful-csms.js';
import {
  bootedServer,
  eventually,
  publicHost,
  recordingCsms,
} from '../helpers/simulator-server.js';

const executablePath = needs('Chromium', findChromium());

describe.skipIf(!executablePath)('the dashboard', () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: chromiumFlags });
  });
  afterAll(() => browser.close());

  async function open(options?, width = 1440) {
    const context = await bootedServer({ ...options, start: startServer });
    const page = await browser.newPage({ viewport: { width, height: 900 } });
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

  test.each([
    ['mouse', 390],
    ['keyboard', 1440],
  ])('does each job by %s, at %i px', { timeout: 120_000 }, async (device, width) => {
    const { server, page, errors, shows } = await open({ stations: [{ evseId: 'A' }] }, width);
    const csms = await recordingCsms({ password: 'right' });
    const openTabs = page.getByRole('tab', { selected: true });
    const { press, write, pick, openTab } = hands[device](page, openTabs);
    const button = (name) => page.getByRole('button', { name, exact: true }).last();
    const field = (name) => page.getByLabel(name, { exact: true }).filter({ visible: true });
    const status = () => csms.stations.get('NEW').statuses[1];

    await shows('#station-id', 'A');
    await press(button('Add a station'));
    await write(field('Station id'), 'A');
    await press(button('Add station'));
    await shows('dialog output', 'in the fleet already');
    await write(field('Station id'), 'NEW');
    await write(field('Central system'), csms.url);
    await write(field('Password'), 'wrong');
    await press(button('Add station'));
    await shows('#offline-reason', 'HTTP 401');
    await press(button('Central system…'));
    await write(field('Password'), 'right');
    await press(button('Save and connect'));
    await shows('#station-state', /^Connected$/);
    await expect(page.locator('#offline-reason').textContent()).resolves.toBe('');

    await press(button('Plug in'));
    await eventually(() => status() === 'Preparing');
    await write(field("Driver's tag"), 'MINE');
    await press(button('Present tag'));
    await shows('[data-field=session]', /#1 · MINE .* station clock/);
    await press(button('Stop'));
    await press(button('Unplug'));
    await eventually(() => status() === 'Available');
    await press(button('Start'));
    await eventually(() => status() === 'Charging');
    await press(button('Fault'));
    await press(button('Recover'));

    const dropped = once(csms, 'disconnect');
    await press(button('Cut link'));
    await dropped;
    await press(button('Disconnect'));
    await press(button('Connect'));
    await shows('#station-state', /^Connected$/);

    await write(field('Filter keys'), 'heartbeat');
    await press(page.getByTitle('Edit HeartbeatInterval'));
    await write(field('Value'), 'soon');
    await press(button('Save'));
    await shows('dialog output', 'does not take this value');
    await write(field('Value'), '77');
    await press(button('Save'));
    await shows('#configuration div', 'HeartbeatInterval77');
    expect(server.chargers[1].getHeartbeatPeriodMs()).toBe(77_000);

    await openTab('Send');
    await pick(field('Message'), 'DataTransfer');
    await eventually(async () => (await field('Payload').inputValue()).includes('vendorId'));
    await press(button('Send'));
    await shows('#send-form output', 'UnknownVendorId');
    await write(field('Payload'), '{ "vendorId": 7 }');
    await press(button('Send'));
    await shows('#send-form output.error', 'vendorId must be string');

    await openTab('Faults');
    await pick(page.getByRole('combobox', { name: 'Error code' }), 'GroundFailure');
    await press(button('Apply'));
    await shows('[data-field=session]', 'GroundFailure');
    await pick(field('Kind of fault'), 'Answer a command with a CALLERROR');
    await press(button('Apply'));
    await shows('#fault-form output', 'Done: Answer a command');
    await expect(csms.send('NEW', 'ClearCache', {})).rejects.toThrow('InternalError');

    await shows('#frames summary', 'simulated failure');
    await press(button('Pause'));
    await press(button('Resume'));
    const downloading = page.waitForEvent('download');
    await press(button('Download'));
    const download = await downloading;
    const lines = readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\n')
      .map(JSON.parse);
    expect(download.suggestedFilename()).toBe('NEW-frames.jsonl');
    expect(lines[0]).toMatchObject({ evseId: 'NEW', action: 'BootNotification' });
    expect(lines.at(-1)).toMatchObject({ msgType: 4, action: 'ClearCache' });

    expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBeLessThanOrEqual(
      width,
    );
    await press(button('Remove…'));
    await press(button('Remove'));
    await shows('#station-id', /^A$/);
    expect(server.chargers).toHaveLength(1);
    expect(errors).toEqual([]);
  });

  test('shows problems with their frames, profiles, reservations and a clock that is ahead', async () => {
    const { server, page, shows, post, errors } = await open({ timeScale: 600 });
    const tab = (name) => page.getByRole('tab', { name }).click();
    await shows('#station-clock', /min ahead of real time/);
    const { templates } = await (await fetch(`${server.url}/ocpp/templates`)).json();
    for (const { action, path, payload } of templates) {
      if (action === 'SetChargingProfile') await post(path, payload);
      if (action === 'ReserveNow')
        await post(path, { ...payload, expiryDate: '2099-01-01T00:00:00Z' });
    }
    await tab('Profiles');
    await shows('#panel-profiles', /TxDefaultProfile on connector 1.*from 0 s16 A/);
    await tab('Reservations');
    await shows(
      '#panel-reservations',
      /LOCALTAG on connector 1.*2099-01-01 00:00:00 station clock/,
    );

    const flawed = await lawfulCsms({ StatusNotification: () => ({ note: '<b>bold</b>' }) });
    onTestFinished(flawed.close);
    const { evseId, password } = ACCOUNT;
    await post('/stations', { evseId, password, csmsUrl: flawed.csmsUrl });
    await page.getByRole('button', { name: 'Problems 1' }).click();
    await page.locator('.row', { hasText: evseId }).click();
    await tab('Problems');
    await shows('#panel-problems', /StatusNotification got an invalid answer: note.*2 times/);
    await shows('#panel-problems pre', '{"note":"<b>bold</b>"}');
    await shows('#total-problems', '2');
    expect(errors).toEqual([]);
  });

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
