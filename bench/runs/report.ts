// How long a large plan's report takes to write, to open and to answer.
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../scripts/chromium.ts';
import { writeReport } from '../../shared/report/index.ts';
import { scratchFile, solveAndCheck } from '../command.ts';
import { cityDay } from '../generate.ts';
import { positive } from '../script.ts';
import { printMachine, printTable } from '../table.ts';

/** Milliseconds from a click, or without one from the start of loading, until the next frame has been drawn. */
function untilDrawn(page: Page, target?: string): Promise<number> {
  return page.evaluate(async (selector) => {
    const began = selector ? performance.now() : 0;
    if (selector) document.querySelector<HTMLElement>(selector)?.click();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return Math.round(performance.now() - began);
  }, target);
}

async function measure({ orders }: { orders: number }): Promise<void> {
  printMachine();
  const problem = cityDay(orders);
  const { plan } = await solveAndCheck(scratchFile('problem.json', problem), { time: 10 });
  const began = performance.now();
  const report = writeReport({ problem, plan });
  const written = performance.now() - began;
  writeFileSync(scratchFile('report.html'), report);

  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(scratchFile('report.html')).href);
    printTable([
      {
        orders,
        vehicles: plan.summary.vehicles,
        MB: (Buffer.byteLength(report) / 1e6).toFixed(1),
        'write, ms': written.toFixed(0),
        'open, ms': await untilDrawn(page),
        'zoom, ms': await untilDrawn(page, '.leaflet-control-zoom-in'),
        'choose a route, ms': await untilDrawn(page, '#panel .link'),
      },
    ]);
  } finally {
    await browser.close();
  }
}

export const benchmark = new Command()
  .description('Plans a generated city day for 10 seconds, and measures its report in headless Chromium.')
  .option('--orders <n>', 'the size of the day', positive, 5000)
  .action(measure);
