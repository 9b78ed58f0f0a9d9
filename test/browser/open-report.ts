import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.ts';
import type { Writing } from '../../shared/formats/types.ts';
import { writeReport } from '../../shared/report/index.ts';

export let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/**
 * Opens a report as a reader does: from a file, and in another time zone than the plan's.
 * Without a tile URL, the test fails on any request or console error, and a breach of the policy is one.
 */
export async function openReport(writing: Writing, options: BrowserContextOptions = {}): Promise<Page> {
  const folder = await mkdtemp(join(tmpdir(), 'tandem-report-'));
  const url = pathToFileURL(join(folder, 'report.html'));
  await writeFile(url, writeReport(writing));

  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, timezoneId: 'Asia/Tokyo', ...options });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  if (!writing.tileUrl) {
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => request.url() !== url.href && faults.push(`Requested ${request.url()}`));
  }
  onTestFinished(async () => {
    await page.close();
    await rm(folder, { recursive: true });
    expect(faults).toEqual([]);
  });
  await page.goto(url.href);
  await settled(page);
  return page;
}

/** Charts and rulers are drawn once the browser has laid out their frames. */
export async function settled(page: Page): Promise<void> {
  await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');
}

/** The text of each match as it is read, with all white space as single spaces. */
export async function texts(locator: Locator): Promise<string[]> {
  return (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
}

export async function find(page: Page, query: string): Promise<void> {
  await page.getByRole('combobox', { name: 'Find an order' }).fill(query);
  await page.keyboard.press('Enter');
}

export async function boxOf(locator: Locator): Promise<{ x: number; y: number; width: number; height: number }> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not shown.`);
  return box;
}

export async function centreOf(locator: Locator): Promise<[x: number, y: number]> {
  const { x, y, width, height } = await boxOf(locator);
  return [x + width / 2, y + height / 2];
}
