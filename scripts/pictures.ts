// npm run pictures: photographs the built console and report on the city day, for the README and the manual.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchChromium } from './chromium.ts';
import { startServing } from './serve.ts';

const DAY = 'instances/city-day';
const INPUT = [`${DAY}/city-day.xlsx`, '--options', `${DAY}/options.json`];
const WIDTH = 1360;

async function photographReport(page: Page): Promise<void> {
  const report = execFileSync(
    process.execPath,
    ['dist/cli.js', 'solve', ...INPUT, '--iterations', '20000', '--workers', '2', '--format', 'html'],
    { encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'inherit'] },
  );
  await page.setContent(report);
  await page.locator('.axis span').first().waitFor();
  const bottom = await page.locator('#timeline').evaluate((card) => card.getBoundingClientRect().bottom);
  const clip = { x: 0, y: 0, width: WIDTH, height: bottom + 11 };
  await page.screenshot({ path: 'docs/images/report.png', fullPage: true, clip });
}

/** With an order in hand, so that its price shows. */
async function photographConsole(page: Page, data: string): Promise<void> {
  await page.clock.setFixedTime('2027-03-02T04:30Z');
  await page.goto(await startServing(process.execPath, ['--data', data]));
  await page.getByRole('button', { name: /example/i }).click();
  await page.getByRole('button', { name: 'Plan', exact: true }).click();
  await page.getByRole('button', { name: 'Stop' }).waitFor();
  await page.getByRole('button', { name: 'Optimise' }).waitFor();
  await page.locator('.board-lane[data-vehicle] .stop[draggable="true"]').first().press('Space');
  await page.keyboard.press('ArrowDown');
  await page.locator('.move-status', { hasText: /rule/ }).waitFor();
  await page.screenshot({ path: 'docs/images/console.png' });
}

const data = mkdtempSync(join(tmpdir(), 'tandem-'));
const browser = await launchChromium();
const newPage = (): Promise<Page> =>
  browser.newPage({ viewport: { width: WIDTH, height: 760 }, deviceScaleFactor: 1.25 });
try {
  await photographReport(await newPage());
  await photographConsole(await newPage(), data);
} finally {
  await browser.close();
  rmSync(data, { recursive: true });
}
