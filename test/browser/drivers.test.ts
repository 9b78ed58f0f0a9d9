import { describe, expect, it, onTestFinished } from 'vitest';
import { driversPages } from '../../shared/report/drivers/index.ts';
import { smallDay } from '../report/days.ts';
import { boxOf, browser, texts } from './open-report.ts';

const HOSTILE = '<img src=x onerror=alert(1)>"\'&amp;';

describe("a driver's page on a phone", () => {
  it('begins with the first place, needs no sideways scrolling and no request, and keeps text as text', async () => {
    const day = smallDay();
    day.problem.orders[0].meta = { Phone: '+49 30 5550100', [HOSTILE]: HOSTILE, Code: 'x'.repeat(200) };
    const page = await browser.newPage({
      viewport: { width: 390, height: 664 },
      isMobile: true,
      javaScriptEnabled: false,
    });
    onTestFinished(() => page.close());
    const faults: string[] = [];
    page.on('request', (request) => faults.push(request.url()));
    page.on('console', (message) => faults.push(message.text()));
    await page.setContent(driversPages(day).get('van.html'));

    const stop = page.locator('section.pickup');
    expect((await texts(stop))[0]).toMatch(
      /^1 mill 08:30–08:40 · arrive 08:20 Pick up flour 250 kg Window ?08:30–09:00/,
    );
    expect((await boxOf(stop.locator('h2'))).y).toBeLessThan(300);
    for (const element of await page.locator('section, dd, a').all()) {
      const { x, width } = await boxOf(element);
      expect(x + width).toBeLessThanOrEqual(390);
    }
    for (const target of await page.locator('a, label').all())
      expect((await boxOf(target)).height).toBeGreaterThanOrEqual(44);
    expect(await stop.getByRole('link', { name: 'Navigate' }).getAttribute('href')).toMatch(
      /destination=52.520000%2C13.300000$/,
    );
    expect(await stop.getByRole('link', { name: 'Call' }).getAttribute('href')).toBe('tel:+49305550100');
    expect(await texts(stop.locator('dd'))).toContain(HOSTILE);
    expect([await page.locator('img').count(), faults]).toEqual([0, []]);
  });
});
