import { describe, expect, it } from 'vitest';
import { Budget } from '../../shared/engine/budget.ts';
import { Random } from '../../shared/engine/random.ts';
import { construct } from '../../shared/methods/construct.ts';
import { joinBySavings } from '../../shared/methods/savings.ts';
import { measurePaths } from '../../shared/pipeline/groups.ts';
import { explainUnserved } from '../../shared/plan/reasons.ts';
import { compile } from '../compiled.ts';
import { anOrder, aProblem, at, aVehicle } from '../factories.ts';
import { aJob, runJob } from '../pipeline-loop.ts';

describe('a day beyond exhaustive search', () => {
  it.each([5, 40])('serves rings of one-way legs that no order can use alone, %i of them', (rings) => {
    const size = 1 + 3 * rings;
    const isOpen = (from, to) => (from % 3 === 0 ? (from === 0 ? to % 3 === 1 : to === 0) : to === from + 1);
    const places = [...Array(size).keys()];
    const durations = places.map((from) => places.map((to) => (from === to ? 0 : isOpen(from, to) ? 10 : null)));
    const orders = places.slice(1).map((x) => anOrder(`o${x}`, null, x));
    const problem = aProblem({ travel: { type: 'matrix', durations }, vehicles: [aVehicle({ count: rings })], orders });
    expect(runJob(problem, { iterations: 20_000 }).summary).toMatchObject({ unserved: 0, cost: 40 * rings });
  });

  it('is the shortest of those that cost the same', () => {
    // Each place lies on the way out and on the way back, and a second visit would need a second setup.
    const orders = [10, 20, 30, 40].flatMap((x) => [1, 2, 3, 4].map((n) => anOrder(`o${x}-${n}`, { x, setup: 7 }, 0)));
    expect(runJob(aProblem({ orders }), { iterations: 5000 }).summary).toMatchObject({
      cost: 80,
      duration: 80 + 4 * 7,
    });
  });
});

describe('the savings', () => {
  it('join the stops that lie the same way, as far as a vehicle holds them', () => {
    const orders = [30, -20, 10, 20, -10].map((x) => anOrder(`o${x}`, null, x, { load: 1 }));
    const instance = compile(aProblem({ vehicles: [aVehicle({ capacity: 2 })], orders }));
    const chains = joinBySavings(instance, instance.stopNodes, new Budget({ iterations: 1 }));
    expect(chains.map(({ cost }) => cost).sort()).toEqual([20, 40, 60]);
  });
});

describe('a first plan', () => {
  it('adds a new delivery to the route of a warm start, and opens no other for it', () => {
    const orders = [anOrder('A', null, 20), anOrder('B', null, 10)];
    const { instance, geometry } = aJob(aProblem({ vehicles: [aVehicle({ count: 2 })], orders }));
    const tours = construct(instance, [[1], []], geometry, new Budget({ iterations: 1 }), new Random(1));
    expect(tours.map(({ length }) => length)).toEqual([2, 0]);
  });
});

describe('a graph whose paths take long to find', () => {
  const places = [...Array(3001).keys()];
  const problem = {
    travel: { type: 'graph', edges: places.slice(1).map((x) => ({ from: at(x - 1), to: at(x), duration: 1 })) },
    locations: places.map((x) => ({ id: at(x) })),
    vehicles: [aVehicle({ shift: [0, 10] })],
    orders: places.slice(1, 401).map((x) => anOrder(`o${x}`, null, 7 * x)),
  };
  const measured = ({ tables }) => places.filter((place) => tables[0].isMeasured(place)).length;
  const stoppingAfter = (looks) => new Budget({ iterations: 1 }, () => looks-- <= 0);

  it('is searched only while there is time', () => {
    const job = aJob(problem);
    expect(measurePaths(job, { scope: null, tours: [] }, stoppingAfter(6))).toBe(false);
    expect(measured(job)).toBe(5);
  });

  it('gives no reason that it has not worked out', () => {
    const reasons = explainUnserved(aJob(problem).instance, [10, 11], stoppingAfter(1));
    expect(reasons.map(({ message }) => message)).toEqual([
      expect.stringContaining('longer than the whole shift'),
      expect.stringContaining('was not tried'),
    ]);
  });
});
