import { describe, expect, it } from 'vitest';
import { amazonSources } from '../../../functions/road/amazon-location.ts';
import { type RoadService, withRoadTravel } from '../../../shared/travel/road/index.ts';
import {
  AT_SEA,
  amazonError,
  amazonServer,
  kmBetweenAll,
  memoryCache,
  roadProblem,
  town,
  withoutDelay,
} from '../../travel/road/servers.ts';

function serviceAt(endpoint: string, region = 'eu-central-1'): RoadService {
  const credentials = { accessKeyId: 'test', secretAccessKey: 'test' };
  return withoutDelay(amazonSources({ endpoint, region, credentials }).roads);
}

describe('Amazon Location', () => {
  it('takes a town in one bounded request', async () => {
    const server = await amazonServer();
    const { problem } = await withRoadTravel(roadProblem(town(30), { timeUnit: 'seconds' }), serviceAt(server.url));
    expect(problem.travel).toHaveProperty('distances', kmBetweenAll(town(30)));
    expect(problem.travel).toHaveProperty(['durations', 0, 1], 470);
    expect(server.asked).toHaveLength(1);
  });

  it('goes unbounded, in small tiles, only around a place that no boundary holds', async () => {
    const server = await amazonServer();
    const points = [...town(40), [2.35, 48.85]];
    const { problem } = await withRoadTravel(roadProblem(points), serviceAt(server.url));
    expect(problem.travel).toHaveProperty('distances', kmBetweenAll(points));
    expect(server.cells).toBe(41 ** 2);
    expect(new Set(server.asked.map(({ RoutingBoundary }) => 'Unbounded' in RoutingBoundary)).size).toBe(2);
  });

  it('sets no boundary in a region that takes none', async () => {
    const server = await amazonServer();
    await withRoadTravel(roadProblem(town(12)), serviceAt(server.url, 'ap-southeast-1'));
    expect(server.asked.map(({ RoutingBoundary }) => RoutingBoundary)).toEqual(Array(2).fill({ Unbounded: true }));
  });

  it('takes an entry with an error as no way through, not as the zero that it carries', async () => {
    const server = await amazonServer();
    const { problem, warnings } = await withRoadTravel(roadProblem([...town(3), [13, AT_SEA]]), serviceAt(server.url));
    expect(problem.travel).toHaveProperty(['durations', 3], [null, null, null, 0]);
    expect(warnings).toEqual([expect.stringMatching(/^No road connects "p3" with/)]);
  });

  it('buys again only a leg that had an unexplained error', async () => {
    const [server, cache] = [await amazonServer(), memoryCache()];
    const fine = { Distance: 0, Duration: 0 };
    const RouteMatrix = [
      [fine, { ...fine, Error: 'Other' }],
      [fine, fine],
    ];
    server.interfere = (request) => (request === 1 ? { status: 200, body: { ErrorCount: 1, RouteMatrix } } : undefined);
    for (let run = 0; run < 3; run++) await withRoadTravel(roadProblem(town(2)), serviceAt(server.url), { cache });
    expect(server.cells).toBe(1);
  });

  it('buys each leg once, whatever the days that share it', async () => {
    const [server, cache, bought] = [await amazonServer(), memoryCache(), new Set<string>()];
    const every = (step: number): number[][] => town(60).filter((_, index) => index % step === 0);
    for (const points of [every(2), every(3), every(5), town(59).toReversed(), town(60)]) {
      const announced: number[] = [];
      const before = bought.size;
      const approve = async (legs: number): Promise<void> => void announced.push(legs);
      const { problem } = await withRoadTravel(roadProblem(points), serviceAt(server.url), { cache, approve });
      for (const from of points) for (const to of points) bought.add(`${from} ${to}`);
      expect(problem.travel).toHaveProperty('distances', kmBetweenAll(points));
      expect([server.cells, announced]).toEqual([bought.size, [bought.size - before]]);
    }
  });

  it("takes the travel mode from the profile's name, and warns of one that it lacks", async () => {
    const server = await amazonServer();
    const problem = roadProblem(town(2), {
      profiles: { truck: { type: 'road' }, bike: { type: 'road' } },
      vehicles: ['truck', 'bike'].map((profile) => ({ id: profile, start: 'p0', profile })),
    });
    const { warnings } = await withRoadTravel(problem, serviceAt(server.url));
    expect(server.asked.map(({ TravelMode }) => TravelMode)).toEqual(['Truck', 'Car']);
    expect(warnings).toEqual([expect.stringContaining('no travel mode "bike"')]);
  });

  it("gives a truck's size in centimetres and kilograms", async () => {
    const server = await amazonServer();
    await withRoadTravel(
      roadProblem(town(2), { travel: { type: 'road', height: 3.8, weight: 7.5 } }),
      serviceAt(server.url),
    );
    expect(server.asked).toMatchObject([
      { TravelMode: 'Truck', TravelModeOptions: { Truck: { Height: 380, GrossWeight: 7500 } } },
    ]);
  });

  it('asks again when throttled, but not when denied', async () => {
    const server = await amazonServer();
    const errors = [amazonError(429, 'ThrottlingException'), amazonError(403, 'AccessDeniedException')];
    server.interfere = (request) => errors[request - 1];
    await expect(withRoadTravel(roadProblem(town(2)), serviceAt(server.url))).rejects.toThrow('AccessDeniedException');
    expect(server.requests).toHaveLength(2);
  });

  it('is capped at 200 places unless told otherwise', async () => {
    const server = await amazonServer();
    await expect(withRoadTravel(roadProblem(town(201)), serviceAt(server.url))).rejects.toThrow('may take 40,000 legs');
  });
});
