import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../../shared/engine/budget.ts';
import { Random } from '../../../shared/engine/random.ts';
import { adaptedPool, diminishedPool } from '../../../shared/methods/id-swap/pool-size.ts';
import { RouteBuilder } from '../../../shared/methods/id-swap/route-builder.ts';
import { idSwapSettings } from '../../../shared/methods/id-swap/settings.ts';
import { Swap } from '../../../shared/methods/id-swap/swap.ts';
import type { IdSwapParameters } from '../../../shared/model/parameters/id-swap.ts';
import { parseOptions } from '../../../shared/model/parse.ts';
import type { Plan } from '../../../shared/model/plan.ts';
import type { Order, Problem } from '../../../shared/model/problem.ts';
import { check } from '../../checking.ts';
import { anOrder, aProblem, aVehicle, faultsOf } from '../../factories.ts';
import { aJob, runJob } from '../../pipeline-loop.ts';
import { problems, runs, SMALL } from '../../properties/random-problems.ts';

const solve = (problem: Problem, parameters: IdSwapParameters): Plan =>
  runJob(problem, { method: 'id-swap', iterations: 200, parameters: { 'id-swap': parameters } });

const ordersByRoute = ({ routes }: Plan): string[] =>
  routes.map(({ stops }) => stops.flatMap(({ type, order }) => (type === 'pickup' ? order : [])).join(''));

/** Both stops at one point, at exactly these times. */
const visit = (id: string, x: number, from: number, until = from): Order =>
  anOrder(id, { x, windows: [[from, from]] }, { x, windows: [[until, until]] });

const withFleet = (orders: Order[]): Problem =>
  aProblem({ objective: 'vehicles', vehicles: [aVehicle({ count: 4 })], orders });

// The farthest is A. B clashes with it; C is on the way to A; D is on the way back from B.
const EAST_AND_WEST = withFleet([visit('D', -10, 70), visit('C', 20, 20), visit('B', -40, 40), visit('A', 50, 50)]);

describe('the start', () => {
  it.each([
    ['pfih', ['A', 'B', 'CD']],
    ['best-fit', ['CA', 'BD']],
    ['align-fold', ['CA', 'BD']],
  ] as const)('%s builds %j', (start, routes) => {
    expect(ordersByRoute(solve(EAST_AND_WEST, { start, repair: 'none' }))).toEqual(routes);
  });
});

describe('the pool', () => {
  const settings = idSwapSettings();

  it("of ID-Swap diminishes as in the paper's trials", () => {
    expect([0, 239, 240, 1439].map((iteration) => diminishedPool(settings, iteration, 0))).toEqual([35, 35, 30, 10]);
  });

  it('of ID-Swap keeps pace with a short budget', () => {
    expect([0.5, 0.99].map((spent) => diminishedPool(settings, 0, spent))).toEqual([20, 10]);
  });

  it('of AD-Swap shrinks after a halt and grows after a fruitless swap, within its bounds', () => {
    const sizes = (['halted', 'better', 'fruitless'] as const).map((result) => adaptedPool(settings, 20, result));
    expect(sizes).toEqual([15, 20, 25]);
    expect([adaptedPool(settings, 5, 'halted'), adaptedPool(settings, 35, 'fruitless')]).toEqual([5, 35]);
  });

  it('of the original Swap is ten orders, for up to 30 fruitless iterations', () => {
    expect(idSwapSettings({ repair: 'swap' })).toMatchObject({ pool: 10, stalledIterations: 30 });
  });
});

describe('a swap', () => {
  function swapOnce(orders: Order[], routes: string[], bounded: boolean): [result: string, vehicles: number] {
    const { instance } = aJob(withFleet(orders));
    const tours = routes.map((ids) => [...ids].flatMap((id) => instance.stopsOf('ABCD'.indexOf(id))));
    const builder = new RouteBuilder(instance, tours, new Random(1));
    const result = new Swap(builder, bounded).apply(orders.length, true, new Budget({ iterations: 9 }));
    return [result, builder.solution.vehicles];
  }

  it('drops a vehicle that it has emptied', () => {
    expect(swapOnce([anOrder('A', 1, 2), anOrder('B', 3, 4)], ['A', 'B'], true)).toEqual(['better', 1]);
  });

  it('halts at a further vehicle if it is bounded, and otherwise goes on in vain', () => {
    // Farthest first, A and B share a route, which leaves room for neither C nor D.
    const orders = [visit('A', 20, 100), visit('B', 19, 210), visit('C', -3, 195), visit('D', 6, 100, 196)];
    expect(swapOnce(orders, ['AC', 'DB'], true)).toEqual(['halted', 2]);
    expect(swapOnce(orders, ['AC', 'DB'], false)).toEqual(['fruitless', 2]);
  });
});

describe('id-swap', () => {
  it('refuses a parameter that the chosen repair would ignore', async () => {
    const faults = await faultsOf(() => parseOptions({ parameters: { 'id-swap': { repair: 'swap', poolStep: 2 } } }));
    expect(faults).toEqual([
      { where: expect.stringContaining('poolStep'), message: expect.stringContaining('no use') },
    ]);
  });

  it('gives a valid plan with any variant and any mix of rules', () => {
    const start = fc.constantFrom('best-fit', 'pfih', 'align-fold');
    const repair = fc.constantFrom('id-swap', 'ad-swap', 'swap');
    const property = fc.property(problems(SMALL), fc.record({ start, repair }), (problem, variant) => {
      expect(check(problem, solve(problem, variant)).violations).toEqual([]);
    });
    fc.assert(property, runs(40));
  });

  it.each(['id-swap', 'ad-swap', 'swap'] as const)('repairs a poor start by %s', (repair) => {
    expect(solve(EAST_AND_WEST, { start: 'pfih', repair }).summary).toMatchObject({
      served: 4,
      vehicles: 2,
      cost: 180,
    });
  });
});
