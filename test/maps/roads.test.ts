// The real Valhalla, on the invented town.
import { describe, expect, it } from 'vitest';
import { check, solve } from '../../dist/library.js';
import { metresBetween } from '../../shared/model/geography.ts';
import { fromPolyline } from '../../shared/model/polyline.ts';
import { withRoadTravel } from '../../shared/travel/road/index.ts';
import { sharedTown } from './shared-town.ts';
import { at } from './town.ts';

const { map, mapCache, sources } = await sharedTown();
const QUICK = { iterations: 20, workers: 1, map, mapCache };

/** A van at the first place, and a delivery to each of the others. */
function aDay(places: Record<string, { lat: number; lon: number }>, travel = {}) {
  const locations = Object.entries(places).map(([id, place]) => ({ id, ...place }));
  return {
    travel: { type: 'road' as const, ...travel },
    locations,
    vehicles: [{ id: 'van', start: locations[0].id }],
    orders: locations.slice(1).map(({ id }) => ({ id, delivery: { location: id } })),
  };
}

const matrixOf = async (...day: Parameters<typeof aDay>) =>
  (await withRoadTravel(aDay(...day), sources.roads)).problem.travel;

describe('the roads of a map', () => {
  const millLane = { west: at(130, 0), east: at(170, 0) };

  it('take a car round the block against a one-way street, and a walker straight back', async () => {
    const [car, walker] = [await matrixOf(millLane), await matrixOf(millLane, { mode: 'foot' })];
    expect(car.distances).toEqual([
      [0, expect.closeTo(0.04, 2)],
      [expect.closeTo(0.36, 2), 0],
    ]);
    expect(walker.distances[1][0]).toBeCloseTo(0.04, 2);
  });

  it('give each mode its speed', async () => {
    const across = { from: at(50, 100), to: at(750, 700) };
    const minutes = await Promise.all(
      ['car', 'bicycle', 'foot'].map(async (mode) => (await matrixOf(across, { mode })).durations[0][1]),
    );
    expect(minutes).toEqual(minutes.toSorted((one, other) => one - other));
    expect(minutes[2]).toBeCloseTo((1.3 / 5.1) * 60, -0.5);
  });

  it.each([
    [{}, true],
    [{ mode: 'truck' }, false],
    [{ mode: 'truck', height: 2.8 }, true],
    [{ height: 3.2 }, false],
  ])('let %o under a bridge of 3 m: %s', async (travel, passes) => {
    const { durations } = await matrixOf({ depot: at(50, 100), yard: at(-400, 410) }, travel);
    expect(durations[0][1] !== null).toBe(passes);
  });

  it('leave out only the orders that no road reaches, and say why', async () => {
    const day = aDay({
      depot: at(50, 100),
      shop: at(750, 700),
      market: at(410, 1100),
      island: at(1110, 350),
      field: at(400, -2000),
      abroad: { lat: -33, lon: 151 },
    });
    const plan = await solve(day, QUICK);
    expect(plan.unserved).toMatchObject([
      { order: 'island', reason: 'unreachable', message: expect.stringContaining('no way from "depot" to "island"') },
      {
        order: 'field',
        reason: 'unreachable',
        message: expect.stringContaining('"field" is 2 km from the nearest road'),
      },
      { order: 'abroad', reason: 'unreachable', message: expect.stringContaining('"abroad" lies off the map') },
    ]);
    expect(await check(day, plan, { map, mapCache })).toMatchObject({ valid: true, summary: { served: 2 } });
  });

  it('give a route the shape that its legs were measured on', async () => {
    const { travel: _, ...unnamed } = aDay({ ...millLane, corner: at(750, 700) });
    const [{ shape, summary }] = (await solve(unnamed, QUICK)).routes;
    const line = fromPolyline(shape).map(([lon, lat]) => ({ lon, lat }));
    const metres = line.slice(1).reduce((sum, point, index) => sum + metresBetween(point, line[index]), 0);
    expect(metres / 1000).toBeCloseTo(summary.distance, 1);
    expect(summary.distance).toBeGreaterThan(2.6);
  });

  it('refuse a problem of another region', async () => {
    await expect(matrixOf({ here: { lat: 8, lon: 50 }, there: { lat: 8.001, lon: 50 } })).rejects.toThrow(
      'town.osm.pbf: No place of the problem is on this map, which covers Upton and Farfield.',
    );
  });
});
