// Plans on a straight road, judged by figures that can be worked out on paper.
import { describe, expect, it } from 'vitest';
import { resolveProblem } from '../../../shared/model/resolve/index.ts';
import { check, outline, sketch } from '../../checking.ts';
import { anOrder, aProblem, at, aVehicle, faultsOf } from '../../factories.ts';

const day = (vehicle, orders, fields = {}) => aProblem({ vehicles: [aVehicle(vehicle)], orders, ...fields });
const broken = (problem, route: string, ...unserved: string[]) =>
  check(problem, outline({ van: route }, ...unserved)).violations.map(({ rule }) => rule);
const drop = (id: string, x, fields = {}) => anOrder(id, null, x, fields);

describe('the checker', () => {
  it('holds an order behind those that it must follow, on their vehicle', () => {
    const orders = [anOrder('A', 10, 20), anOrder('B', 30, 40, { after: ['A'] })];
    const problem = aProblem({ vehicles: [aVehicle(), aVehicle({ id: 'car' })], orders });
    expect(broken(problem, '+A -A +B -B')).toEqual([]);
    expect(broken(problem, '+A -A', 'B')).toEqual([]);
    expect(broken(problem, '+A +B -A -B')).toEqual(['after']);
    expect(broken(problem, '+B -B', 'A')).toEqual(['after']);
    expect(check(problem, outline({ van: '+A -A', car: '+B -B' })).violations[0].message).toContain(
      'A, which is on van',
    );
  });

  it('wants a group whole and on one vehicle', () => {
    const orders = [drop('A', 10, { group: 'g' }), drop('B', 20, { group: 'g' })];
    const problem = aProblem({ vehicles: [aVehicle(), aVehicle({ id: 'car' })], orders });
    expect(broken(problem, '-B -A')).toEqual([]);
    expect(broken(problem, '', 'A', 'B')).toEqual([]);
    expect(broken(problem, '-A', 'B')).toEqual(['group']);
    expect(check(problem, outline({ van: '-A', car: '-B' })).violations).toMatchObject([{ rule: 'group', order: 'B' }]);
  });

  it('keeps goods apart, a return load too', () => {
    const orders = [drop('A', 10, { goods: 'fish', returnLoad: 1 }), anOrder('B', 20, 30, { goods: 'tea' })];
    const problem = day({ reloads: {} }, orders, { incompatible: [['tea', 'fish']] });
    expect(broken(problem, '-A +B -B')).toEqual(['incompatible']);
    expect(broken(problem, '-A reload +B -B')).toEqual([]);
    expect(broken(problem, '+B -B reload -A')).toEqual([]);
  });

  it.each([
    ['-C -D +A +B -B -A +E', []],
    ['-D +A -A -C +B -B +E', []],
    ['-C -D +A +B -A -B +E', ['last-in-first-out']],
    ['-C +A -D -A +B -B +E', ['last-in-first-out']],
    ['-C -D +A +E -A +B -B', ['last-in-first-out']],
    ['-C +A +E reload -D -A +B -B', []],
    ['-C +A +E reload -A -D +B -B', ['last-in-first-out']],
  ])('unloads %s from the rear', (route, rules) => {
    const orders = [anOrder('A', 10, 20), anOrder('B', 10, 20), drop('C', 5), drop('D', 5), anOrder('E', 5, null)];
    expect(broken(day({ lastInFirstOut: true, reloads: {} }, orders), route)).toEqual(rules);
  });

  it('loads each trip at its reload, and leaves there what was collected', () => {
    const orders = [drop('A', 10, { load: 8, returnLoad: 3 }), drop('B', 20, { load: 9, maxRideTime: 20 })];
    const problem = day({ capacity: 10, reloads: { duration: 5, max: 1 }, costs: { perServiceTime: 2 } }, orders);
    const { violations, routes, summary } = check(problem, outline({ van: '-A reload -B' }));
    expect(violations).toEqual([]);
    expect(routes[0].stops.map(({ load }) => load)).toEqual([8, 3, 9, 0, undefined]);
    expect(summary).toMatchObject({ cost: 70, duration: 65, waiting: 0 });
    expect(broken(problem, '-A -B')).toContain('capacity');
    expect(broken(problem, '-A reload -B reload')).toEqual(['reloads']);
    const stops = [
      { type: 'reload', location: at(10) },
      { type: 'delivery', order: 'A' },
    ];
    expect(
      check(problem, { routes: [{ vehicle: 'van', stops }], unserved: [{ order: 'B' }] }).violations,
    ).toMatchObject([{ rule: 'reload-location' }]);
  });

  it.each([
    ['start@0 -A@60 end@120', ['rests']],
    ['start@0 -A@60 break@100 end@130', []],
    ['start@0 -A@60 break@101 end@130', ['rests']],
    ['start@0 break@19 -A@70 end@130', ['rests']],
    ['start@0 break@20 -A@70 end@130', []],
    ['start@0 -A@70 end@130', []],
    ['start@0 -A@69 end@129', ['rests']],
  ])('counts the driving in %s', (route, rules) =>
    expect(broken(day({ rests: { duration: 10, afterDriving: 100 } }, [drop('A', 60)]), route)).toEqual(rules),
  );

  it('counts service and short waits as work, and a long break as a rest', () => {
    const rests = { duration: 10, afterWorking: 50 };
    const orders = [drop('A', { x: 10, service: 30 })];
    expect(broken(day({ rests }, orders), 'start@0 -A@10 end@50')).toEqual([]);
    expect(broken(day({ rests }, orders), 'start@0 -A@11 end@51')).toEqual(['rests']);
    const withBreak = (duration: number) => day({ rests, breaks: [{ windows: [[41, 45]], duration }] }, orders);
    expect(broken(withBreak(10), 'start@0 -A@11 break@41 end@61')).toEqual([]);
    expect(broken(withBreak(9), 'start@0 -A@11 break@41 end@60')).toEqual(['rests']);
  });

  it('places the rests of a route without times', () => {
    const verdict = check(day({ rests: { duration: 10, afterDriving: 50 } }, [drop('A', 60)]), outline({ van: '-A' }));
    expect(sketch(verdict)).toEqual({ van: 'start@0 break@50 -A@70 break@110 end@140' });
  });

  it.each([
    ['start@0 -A@20 end@40', []],
    ['start@0 -A@21 end@41', ['missing-break']],
    ['start@30 -A@50 end@70', []],
    ['start@0 -A@21 break@30 end@46', []],
  ])('asks a break of %s only if it is out for the whole window', (route, rules) => {
    const problem = day({ breaks: [{ windows: [[30, 40]], duration: 5, ifWorking: true }] }, [drop('A', 20)]);
    expect(broken(problem, route)).toEqual(rules);
  });

  it('slows the part of a leg that is driven in a period, around a break', () => {
    const travel = { traffic: [{ from: 10, until: 40, factor: 3 }] };
    const problem = day({ end: null, breaks: [{ windows: [[0, 99]], duration: 15 }] }, [drop('A', 30)], { travel });
    // 10 on empty roads, 15 for 5 in the jam, the break, and 15 more.
    const verdict = check(problem, outline({ van: 'start@0 break@25 -A@55 end@55' }));
    expect([verdict.violations, verdict.summary.travelTime]).toEqual([[], 40]);
    expect(broken(problem, 'start@0 break@25 -A@54 end@54')).toEqual(['travel-time']);
  });

  it('prices overtime, what is left out, and the largest route', () => {
    const orders = [drop('A', 30), drop('B', 20), drop('C', 90, { dropCost: 7 })];
    const problem = day({ costs: { regularTime: 50, perOvertime: 2 } }, orders, { balance: { by: 'stops', cost: 4 } });
    expect(check(problem, outline({ van: '-A -B' }, 'C')).summary).toMatchObject({
      cost: 60 + 20 + 7 + 8,
      overtime: 10,
      dropCost: 7,
      balanceCost: 8,
      profit: 2,
    });
  });
});

describe('contradictions', () => {
  const circle = [drop('A', 1, { after: ['C'] }), drop('B', 1, { after: ['A'] }), drop('C', 1, { after: ['B'] })];
  const traffic = [0, 9].map((from) => ({ from, until: from + 10, factor: 2 }));
  it.each([
    [day({}, [drop('Z', 1, { after: ['B'] }), ...circle]), 'orders[2].after', '"B" after "A" after "C" after "B"'],
    [day({}, [drop('A', 1, { after: ['A'] })]), 'orders[0].after', '"A" after "A"'],
    [day({}, [drop('A', 1, { after: ['B'] })]), 'orders[0].after[0]', 'no order "B"'],
    [day({}, [drop('A', 1, { dropCost: 1, profit: 1 })]), 'orders[0].profit', 'dropCost'],
    [day({}, [], { travel: { traffic } }), 'travel.traffic[1]', 'overlaps the period from 0 to 10'],
    [day({ rests: { duration: 5 } }, []), 'vehicles[0].rests', 'afterDriving'],
    [day({ start: null, reloads: {} }, [drop('A', 1)]), 'vehicles[0].reloads', 'no start'],
    [day({ reloads: { locations: ['yard'] } }, []), 'vehicles[0].reloads.locations[0]', 'no location "yard"'],
    [day({ costs: { perOvertime: 1 } }, []), 'vehicles[0].costs.perOvertime', 'regularTime'],
  ])('are refused with their place and cause: %#', async (problem, where, cause) =>
    expect(await faultsOf(() => resolveProblem(problem))).toEqual([{ where, message: expect.stringContaining(cause) }]),
  );
});
