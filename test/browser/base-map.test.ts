import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { solve } from '../../dist/library.js';
import { sharedTown } from '../maps/shared-town.ts';
import { at } from '../maps/town.ts';
import { smallDay } from '../report/days.ts';
import { openReport } from './open-report.ts';

const town = await sharedTown();

async function tileServer(status: number): Promise<{ origin: string; asked: string[] }> {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url ?? '');
    response.writeHead(status, { 'content-type': 'image/svg+xml', connection: 'close' });
    response.end(status === 200 ? '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>' : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, asked };
}

describe('the backdrop from a map file', () => {
  const { map, mapCache, sources } = town;
  const locations = [at(50, 100), at(750, 700), at(350, 300), at(150, 800), { lat: -33, lon: 151 }].map(
    (place, index) => ({ id: `p${index}`, ...place }),
  );
  const orders = locations.slice(1).map(({ id }) => ({ id, delivery: { location: id } }));
  const problem = { locations, vehicles: [{ id: 'van', start: 'p0' }], orders };

  it('is painted with credit and no request, and opens on the town despite a stray', async () => {
    const plan = await solve(problem, { iterations: 20, workers: 1, map, mapCache });
    const page = await openReport({ problem, plan, backdrop: await sources.backdrop(locations) });
    expect(await page.locator('.leaflet-control-attribution').innerText()).toMatch(
      /^Leaflet.*OpenStreetMap contributors/s,
    );
    expect(await page.locator('.leaflet-control-scale-line').innerText()).toMatch(/^\d+ m$/);
    const shareOfWater = await page.locator('canvas.backdrop').evaluate((canvas) => {
      const pixels = new Uint32Array(
        canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      );
      return pixels.filter((pixel) => pixel === 0xffead8b9).length / pixels.length;
    });
    expect(shareOfWater).toBeGreaterThan(0.02);
  });
});

describe('the base map', () => {
  it('comes from the tile URL, with credit', async () => {
    const { origin, asked } = await tileServer(200);
    const page = await openReport({ ...smallDay(), tileUrl: `${origin}/{z}/{x}/{y}.svg?key=a&style=b` });
    await page.locator('.leaflet-tile-loaded').first().waitFor();
    // The tile of the depot.
    expect(asked).toContain('/12/2200/1343.svg?key=a&style=b');
    expect(await page.locator('.leaflet-control-attribution').innerText()).toContain('Base map: 127.0.0.1');
  });

  it('is said to be missing when its server has no tiles', async () => {
    const { origin } = await tileServer(404);
    const page = await openReport({ ...smallDay(), tileUrl: `${origin}/{z}/{x}/{y}.svg` });
    expect(await page.locator('.map .note').innerText()).toBe('The base map could not be loaded.');
  });

  it('is the only thing that the policy lets the page ask for', async () => {
    const [tiles, other] = [await tileServer(200), await tileServer(200)];
    const page = await openReport({ ...smallDay(), tileUrl: `${tiles.origin}/{z}/{x}/{y}.svg` });
    const loads = (src: string): Promise<boolean> =>
      page.evaluate(
        (src) =>
          Object.assign(new Image(), { src })
            .decode()
            .then(
              () => true,
              () => false,
            ),
        src,
      );
    expect(await loads(`${tiles.origin}/a.svg`)).toBe(true);
    expect(await loads(`${other.origin}/a.svg`)).toBe(false);
    expect(other.asked).toEqual([]);
  });
});
