// How fast the console opens a large day and answers a drag, and how it bears many VROOM requests.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../scripts/chromium.ts';
import { startServing } from '../../scripts/serve.ts';
import { median } from '../../shared/model/values.ts';
import { NODE, scratchFile } from '../command.ts';
import { cityDay } from '../generate.ts';
import { noteFaults, positive } from '../script.ts';
import { printMachine, printTable, type Row } from '../table.ts';

const DRAGS = 20;
const VROOM = { requests: 20, jobs: 100 };
const SHAPES = ['onto a vehicle', 'between two stops'];

const spread = (what: string, times: number[]): Row => ({
  what,
  'median, ms': Math.round(median(times)),
  'longest, ms': Math.round(Math.max(...times)),
});

async function searched(page: Page, button: string): Promise<void> {
  await page.getByRole('button', { name: button, exact: true }).click();
  await page.getByRole('button', { name: 'Stop' }).waitFor();
  await page.getByRole('button', { name: 'Optimise' }).waitFor();
}

/** From the start of loading until the board and the map have been drawn. */
async function open(page: Page): Promise<number> {
  await page.reload({ waitUntil: 'commit' });
  await page.locator('.overview').waitFor();
  return page.evaluate(
    () => new Promise<number>((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now())))),
  );
}

/** Milliseconds until the price of a hovering order shows, and from its drop until the frame with the new plan. */
function drag(page: Page, turn: number): Promise<number[]> {
  return page.evaluate(async (turn) => {
    const lanes = [...document.querySelectorAll('.board-lane[data-vehicle]:has(.stop[draggable="true"])')];
    const [from, to] = [lanes[(3 * turn) % lanes.length], lanes[(3 * turn + 1) % lanes.length]];
    const lastPickup = (lane: Element) => [...lane.querySelectorAll('.stop[data-type="pickup"]')].at(-1) as Element;
    const target = turn % 2 === 0 ? to : lastPickup(to);
    const status = document.querySelector('.move-status') as Element;
    const fire = (element: Element, type: string) =>
      element.dispatchEvent(new DragEvent(type, { bubbles: true, cancelable: true }));
    const timed = async (type: string, expected: RegExp): Promise<number> => {
      const began = performance.now();
      fire(target, type);
      while (!expected.test(status.textContent ?? '')) {
        if (performance.now() - began > 5000) throw new Error(`No answer to a drag: ${status.textContent}`);
        await new Promise((done) => setTimeout(done, 2));
      }
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      return performance.now() - began;
    };
    fire(lastPickup(from), 'dragstart');
    await new Promise((done) => setTimeout(done, 100));
    const order = (lastPickup(from) as HTMLElement).dataset.order;
    return [await timed('dragover', /rule/), await timed('drop', new RegExp(`^Moved ${order} `))];
  }, turn);
}

async function drags(page: Page, when: string): Promise<Row[]> {
  const times: number[][] = [];
  for (let turn = 0; turn < DRAGS; turn++) {
    times.push(await drag(page, turn));
    await sleep(500);
    await page.getByRole('button', { name: 'Undo' }).first().click();
    await sleep(800);
  }
  return [
    spread(
      `Price while dragging${when}`,
      times.map(([hover]) => hover),
    ),
    ...SHAPES.map((shape, kind) =>
      spread(
        `Drop ${shape}${when}`,
        times.flatMap(([, drop], turn) => (turn % 2 === kind ? drop : [])),
      ),
    ),
  ];
}

async function crowd(url: string): Promise<Row[]> {
  const { locations } = cityDay(VROOM.jobs);
  const [start, ...places] = locations.map(({ lon, lat }) => [lon, lat]);
  const jobs = places.slice(0, VROOM.jobs).map((location, id) => ({ id, location, delivery: [1] }));
  const body = JSON.stringify({
    jobs,
    vehicles: [1, 2, 3, 4].map((id) => ({ id, start, end: start, capacity: [30] })),
    options: { l: 2 },
  });
  const outcomeOf = async (response: Response): Promise<string> => {
    const { routes = [] }: { routes?: { steps: { type: string; id: number }[] }[] } = await response.json();
    const served = routes.map(({ steps }) => steps.flatMap(({ type, id }) => (type === 'job' ? id : [])));
    const isValid = new Set(served.flat()).size === VROOM.jobs && served.every(({ length }) => length <= 30);
    return response.status === 503 ? '503' : isValid ? 'valid' : noteFaults([`faulty (${response.status})`]);
  };
  let outcomes: string[] | undefined;
  const all = Promise.all(
    Array.from({ length: VROOM.requests }, () => fetch(url, { method: 'POST', body }).then(outcomeOf)),
  );
  void all.then((ended) => {
    outcomes = ended;
  });
  const health: number[] = [];
  while (!outcomes) {
    const began = performance.now();
    if (!(await fetch(`${url}/health`)).ok) throw new Error('/health failed.');
    health.push(performance.now() - began);
    await sleep(100);
  }
  const tally = [...new Set(await all)].map((kind) => `${outcomes?.filter((it) => it === kind).length} ${kind}`);
  return [spread(`/health during ${VROOM.requests} VROOM requests (${tally.join(', ')})`, health)];
}

async function measure({ orders, map, problem }: { orders: number; map?: string; problem?: string }): Promise<void> {
  printMachine();
  const url = await startServing(NODE, ['--data', scratchFile('days'), ...(map ? ['--map', map] : [])]);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(300_000);
    await page.goto(url);
    const buffer = readFileSync(problem ?? scratchFile('day.json', cityDay(orders)));
    await page.getByLabel('Files of a new day').setInputFiles({ name: 'day', mimeType: 'application/json', buffer });
    await page.getByLabel('How long to search').selectOption('15');
    await searched(page, 'Plan');
    const rows = [
      spread('Open the page', [await open(page), await open(page), await open(page)]),
      ...(await drags(page, '')),
    ];
    await page.getByLabel('Time now').fill('09:00');
    await page.getByLabel('How long to search').selectOption('5');
    await searched(page, 'Re-plan');
    rows.push(...(await drags(page, ', during the day')));
    await page.close();
    printTable([...rows, ...(map ? [] : await crowd(url))]);
  } finally {
    await browser.close();
  }
}

export const benchmark = new Command()
  .description('Measures tandem serve on a generated city day, in headless Chromium.')
  .option('--orders <n>', 'the size of the day', positive, 1000)
  .option('--problem <file>', 'this day of pickups and deliveries instead')
  .option('--map <file>', 'for its addresses and roads')
  .action(measure);
