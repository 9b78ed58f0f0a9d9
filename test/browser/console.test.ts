import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import type { Page } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { aFolder, tandem } from '../cli/tandem.ts';
import { serve } from '../console/serving.ts';
import { sharedTown } from '../maps/shared-town.ts';
import { browser, texts } from './open-report.ts';

const { map, mapCache } = await sharedTown();
const MAP = ['--map', map, '--map-cache', mapCache];
const HOSTILE = '<img src=x onerror=alert(1)>';
const STREETS = ['Mill Lane', 'Mühlenstraße', 'Rue de la Paix', 'Calle de Alcalá'];

/** In Finnish, of which the reader knows no word. One address is in two towns, one is nowhere, and one load is too heavy. */
const SHEET = [
  'Kuljetukset tiistai',
  'Tunnus;Osoite;Paino;Viimeistään;Huom',
  ...Array.from(
    { length: 12 },
    (_, k) => `K-${k + 1};${STREETS[k % 4]} ${1 + 4 * Math.floor(k / 4)}, Downton;20;12:00;${k ? '' : HOSTILE}`,
  ),
  'K-twice;High Street 4;10;12:00;',
  'K-nowhere;Quay Gardens 7;10;12:00;',
  'K-heavy;Mill Lane 3, Downton;900;12:00;',
].join('\n');
const MEANINGS = { Tunnus: 'id', Osoite: 'address', Paino: 'load_kg', Viimeistään: 'until' };

/** The test fails on an error in the page, a breach of its policy, or a request to anyone else. */
async function openConsole(url: string) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(dialog.message()));
  page.on(
    'console',
    (message) =>
      message.type() === 'error' &&
      !message.text().startsWith('Failed to load resource') &&
      faults.push(message.text()),
  );
  page.on('request', (request) => new URL(request.url()).origin !== url && faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const idle = () => page.locator('body[aria-busy="false"]').waitFor();
  const press = (name: string) => page.getByRole('button', { name, exact: true }).first().click().then(idle);
  const searched = () => page.getByRole('button', { name: 'Undo' }).first().waitFor();
  return { page, idle, press, searched };
}

const lane = (page: Page, vehicle: string) => page.getByRole('region', { name: vehicle, exact: true });
const stop = (page: Page, order: string) => page.locator(`.stop[data-order="${order}"]`).last();
const ordersOn = (page: Page, vehicle: string) => texts(lane(page, vehicle).locator('.stop b'));
const shows = (locator, text) =>
  expect.poll(async () => (await texts(locator)).join(' '), { timeout: 30_000 }).toMatch(text);

async function dropOnPage(page: Page, name: string, content: string) {
  await page.getByText('Open an example day').waitFor();
  await page.evaluate(
    ([name, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, content],
  );
}

describe('the console', () => {
  it("takes a morning's work from an unknown sheet to the drivers' pages", async () => {
    const server = await serve({ flags: MAP });
    const { page, idle, press, searched } = await openConsole(server.url);
    const status = page.getByRole('status', { name: 'Move' });

    // 1 and 2: the orders, their columns, the fleet, the addresses.
    await dropOnPage(page, 'tiistai.csv', SHEET);
    await shows(page.getByRole('status', { name: 'Faults' }), /There are no vehicles.*Under Columns, choose/);
    expect(await page.getByRole('button', { name: 'Plan', exact: true }).isDisabled()).toBe(true);
    for (const [heading, field] of Object.entries(MEANINGS))
      await page.getByLabel(`Meaning of ${heading}`).selectOption(field).then(idle);
    await page.getByLabel('Start location in row 2').fill('1 Mill Lane, Downton');
    await page.getByLabel('Capacity (kg) in row 2').fill('140');
    await press('Add a vehicle');
    await press('Add a vehicle');
    await page.getByLabel('Aim').selectOption('vehicles').then(idle);
    await page.getByLabel('Time at a stop').fill('a while');
    await press('Plan');
    await shows(page.locator('.refusal'), /Time at a stop: "a while" is not a plain number/);
    await page.getByLabel('Time at a stop').fill('15');
    await page.keyboard.press('Enter');
    await shows(page.locator('aside [role="status"]'), /15 orders read. 2 addresses not found/);
    const doubt = (address) => page.locator('.addresses li', { hasText: address });
    await doubt('K-twice').getByRole('button', { name: /Upton/ }).click().then(idle);
    await doubt('K-nowhere').getByRole('button', { name: 'Place a pin' }).click();
    await page.locator('#map.pinning').click({ position: { x: 330, y: 300 } });
    await shows(page.locator('#addresses .controls').first(), /^Pinned: 2$/);

    // 3: plan, watch and stop.
    await page.getByLabel('How long to search').selectOption('300');
    await press('Plan');
    await shows(lane(page, 'Unserved'), /1 unserved K-heavy Capacity\. .*900/);
    await press('Stop');
    await shows(page.locator('.totals'), /Orders served 14 of 15/);

    // 4: by mouse onto a full van, undone; by keyboard to the idle one; locked.
    await page.getByLabel('How long to search').selectOption('');
    await press('Optimise').then(searched);
    const vans = await page
      .locator('.board-lane[data-vehicle]:not(.idle)')
      .evaluateAll((lanes) => lanes.map(({ dataset }) => dataset.vehicle));
    const loads = await Promise.all(
      vans.map(async (van) => (await ordersOn(page, van)).reduce((sum, id) => sum + (/\d/.test(id) ? 20 : 10), 0)),
    );
    const [full, other] = loads[0] < loads[1] ? vans.reverse() : vans;
    const idleVan = await page.locator('.board-lane.idle').getAttribute('data-vehicle');
    const before = await ordersOn(page, full);
    const order = (await ordersOn(page, other)).find((id) => /\d/.test(id));
    await stop(page, order).dragTo(stop(page, before[0]), { targetPosition: { x: 3, y: 10 } });
    await shows(status, new RegExp(`Moved ${order} to ${full}\\. .* breaks 1 rule: .* more than its capacity`));
    expect(await ordersOn(page, full)).toEqual([order, ...before]);
    await page.getByText('Download').click();
    await page.getByRole('button', { name: 'Workbook' }).click();
    await shows(page.getByRole('alert'), /This plan breaks a rule/);
    await page.keyboard.press('Control+z');
    await expect.poll(() => ordersOn(page, full)).toEqual(before);

    await stop(page, order).focus();
    for (const key of ['Space', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
    await shows(
      status,
      new RegExp(`^${order} to ${idleVan}, at its best position\\. (Costs|Saves|The cost).* breaks no rule`),
    );
    await page.keyboard.press('Space');
    await expect.poll(() => page.locator(`[data-vehicle="${idleVan}"] .stop:focus`).count()).toBe(1);
    await expect.poll(() => page.locator('.leaflet-control-attribution').innerText()).not.toContain('drawn straight');
    await page.keyboard.press('Enter');
    await page.getByLabel('Lock', { exact: true }).selectOption('vehicle').then(idle);
    await press('Optimise the rest').then(searched);
    expect(await ordersOn(page, idleVan)).toContain(order);

    // 5: one order comes and one goes before the vans leave, and another comes while they are out.
    const add = async (id, pickup) => {
      await press('Add an order');
      await page.getByLabel('Order number').fill(id);
      await page.getByLabel('Address or coordinates').first().fill(pickup);
      await page.getByLabel('Address or coordinates').last().fill('Bergweg 3, Downton');
      await page.getByLabel('Phone').fill('+49 30 5550100');
      await press('Add');
    };
    const gone = before.find((id) => id !== 'K-1');
    await stop(page, gone).click();
    await press('Cancel the order');
    await add('Early', '');
    await shows(page.getByRole('status', { name: 'Outdated' }), new RegExp(`Added: Early\\. Cancelled: ${gone} `));
    await page.getByLabel('Time now').fill('07:30');
    await press('Re-plan').then(searched);
    await shows(page.locator('#changes'), new RegExp(`${gone} Van( \\d)? Not planned`));
    await add('Late', 'Mill Lane 7, Downton');
    await page.getByLabel('Time now').fill('08:20');
    await press('Re-plan').then(searched);
    expect(await texts(page.locator('.stop.changed b'))).toEqual(['Late', 'Late']);
    expect(await page.locator('.stop.done').count()).toBeGreaterThan(0);

    // 6: after a kill the day is still there, and its downloads pass the checker.
    await server.end('SIGKILL');
    await press('Undo');
    await shows(page.getByRole('alert'), /Tandem does not answer/);
    await serve({ data: server.data, flags: [...MAP, '--port', new URL(server.url).port] });
    await page.goto(server.url);
    await page.getByRole('link', { name: 'tiistai.csv' }).click();
    const cwd = aFolder();
    for (const name of ['Workbook', 'Report', "Drivers' pages", 'Plan as JSON', 'Problem as JSON']) {
      await page.getByText('Download').click();
      const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
      writeFileSync(join(cwd, download.suggestedFilename()), readFileSync(await download.path()));
    }
    for (const plan of ['tiistai-plan.xlsx', 'tiistai-plan.json']) {
      const { stdout } = await tandem(['check', 'tiistai-problem.json', plan, '--format', 'json'], { cwd });
      expect(JSON.parse(stdout)).toMatchObject({ violations: [], summary: { served: 15, unserved: 1 } });
    }
    const { routes } = JSON.parse(readFileSync(join(cwd, 'tiistai-plan.json'), 'utf8'));
    expect(routes.filter(({ shape }) => !shape)).toEqual([]);
    expect(readFileSync(join(cwd, 'tiistai-report.html'), 'utf8')).toContain('"Rue de la Paix"');
    const pages = Object.values(unzipSync(readFileSync(join(cwd, 'tiistai-drivers.zip')))).map((bytes) =>
      strFromU8(bytes),
    );
    expect(pages.join()).toMatch(/Deliver Late.*tel:\+49305550100/s);
    await stop(page, 'K-1').click();
    await shows(page.locator('.details'), HOSTILE);

    // The next morning nothing is left to do but plan.
    await page.goto(server.url);
    await dropOnPage(page, 'keskiviikko.csv', SHEET);
    await shows(page.locator('aside [role="status"]'), /^15 orders read. Look over/);
  });

  it('has an example day one click away, and lets the arrow keys reorder a route', async () => {
    const server = await serve();
    const { page, press } = await openConsole(server.url);
    await press('Open an example day');
    await shows(page.locator('aside [role="status"]'), /^60 orders read/);
    const orders = 'id,x,y\nA,1,0\nB,2,0\nC,3,0\n';
    const day = await server.newDay({
      'orders.csv': orders,
      'fleet.csv': 'id,start_x,start_y,end_location\nvan,0,0,open\n',
    });
    await day.search();
    await page.goto(`${server.url}/?day=${day.id}`);
    await stop(page, 'A').focus();
    for (const key of [
      'ArrowRight',
      'ArrowRight',
      'Space',
      'ArrowLeft',
      'ArrowLeft',
      'Escape',
      'Space',
      'ArrowLeft',
      'Space',
    ])
      await page.keyboard.press(key);
    await shows(page.getByRole('status', { name: 'Move' }), /^Moved C to van\. Costs 1 more/);
    expect(await ordersOn(page, 'van')).toEqual(['A', 'C', 'B']);
    await shows(page.locator('#timeline .row'), /van 3 orders/);
  });
});
