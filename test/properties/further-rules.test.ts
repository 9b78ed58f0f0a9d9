import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Plan } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { travelTables } from '../../shared/travel/index.ts';
import { check } from '../checking.ts';
import { runJob } from '../pipeline-loop.ts';
import { checkedOptimum, furtherProblems } from './further-rules.ts';
import { FEW, padded, runs, SMALL, TINY } from './random-problems.ts';

const PADDING = 9;

function expectOptimum(written: Problem, { summary, routes }: Plan, padding = 0): void {
  const problem = resolveProblem(written);
  const best = checkedOptimum(problem, travelTables(problem));
  const served = new Set(routes.flatMap(({ stops }) => stops.map(({ order }) => order)));
  expect(summary.profit).toBe(best.profit + padding);
  expect(problem.orders.filter(({ id, dropCost }) => served.has(id) && dropCost === undefined)).toHaveLength(
    best.served,
  );
  if (problem.objective === 'vehicles') expect(summary.vehicles).toBe(best.vehicles + Math.sign(padding));
  expect(summary.cost).toBeCloseTo(best.cost, 4);
}

describe('with the further rules in any mix', () => {
  it.each(['auto', 'hybrid'] as const)('%s gives a valid plan, which the checker times no better', (method) => {
    const property = fc.property(furtherProblems(SMALL), fc.integer({ min: 1, max: 3 }), (problem, workers) => {
      const plan = runJob(problem, { method, workers, iterations: 60 });
      expect(check(problem, plan).violations).toEqual([]);
      expect(plan.search?.rounds.at(-1)?.cost).toBeCloseTo(plan.summary.cost, 4);
      const routes = plan.routes.map(({ vehicle, stops }) => ({
        vehicle,
        stops: stops.flatMap(({ type, order, location }) =>
          order || type === 'reload' ? { type, order, location } : [],
        ),
      }));
      const untimed = check(problem, { routes, unserved: plan.unserved });
      expect(untimed.violations).toEqual([]);
      expect(plan.summary.cost).toBeCloseTo(untimed.summary.cost, 4);
    });
    fc.assert(property, { ...runs(30), endOnFailure: true });
  });

  it('enumeration finds the optimum', () => {
    const property = fc.property(furtherProblems(TINY), (problem) => expectOptimum(problem, runJob(problem)));
    fc.assert(property, { ...runs(60), endOnFailure: true });
  });

  it('the real search finds it too', () => {
    // The padding would be the largest route by stops.
    const isPaddable = ({ balance }: Problem): boolean => balance?.by !== 'stops';
    // A known gap: an order that needs another as a way round a closed leg, and a reload to empty the van for a break.
    const isBeyondIt = ({ travel, vehicles }: Problem): boolean =>
      travel?.type === 'matrix' &&
      vehicles.some(({ reloads, breaks }) => reloads && breaks?.some(({ maxLoad }) => maxLoad));
    const unpadded = furtherProblems({ ...TINY, orders: [2, 3] }).filter((it) => isPaddable(it) && !isBeyondIt(it));
    const property = fc.property(unpadded, (problem) => {
      const plan = runJob(padded(problem, PADDING), { iterations: 8000 });
      expect(plan.search?.provenOptimal).toBe(false);
      expectOptimum(problem, plan, PADDING);
    });
    fc.assert(property, { ...runs(25), endOnFailure: true });
  });

  it('re-planning takes in new orders without touching the past, losing any profit or breaking a rule', () => {
    const days = fc.oneof(
      { arbitrary: furtherProblems(FEW), weight: 5 },
      { arbitrary: furtherProblems(SMALL), weight: 1 },
    );
    const moment = fc.noBias(fc.integer({ min: 0, max: 2 * FEW.horizon })).map((halves) => halves / 2);
    const past = ({ routes }: Plan, at: number) =>
      routes.flatMap(({ vehicle, stops }) =>
        stops.filter(({ start }) => start < at).map(({ type, order, start }) => [vehicle, type, order, start]),
      );
    const property = fc.property(days, moment, (written, at) => {
      const count = Math.ceil(0.7 * written.orders.length);
      // A new member of a group that has set out may come too late.
      const orders = written.orders.map((order, index) => (index < count ? order : { ...order, group: undefined }));
      const problem = { ...written, orders };
      const before = runJob({ ...problem, orders: orders.slice(0, count) }, { iterations: 20 });
      const after = runJob(problem, { iterations: 20 }, { from: before, at });
      expect(after.violations).toBeUndefined();
      expect(check(problem, after).violations).toEqual([]);
      expect(past(after, at)).toEqual(past(before, at));
      expect(after.summary.profit).toBeGreaterThanOrEqual(before.summary.profit);
    });
    fc.assert(property, { ...runs(40), endOnFailure: true });
  });
});
