import { describe, expect, it } from 'vitest';
import { Random } from '../../../shared/engine/random.ts';
import { Solution } from '../../../shared/engine/solution.ts';
import { CoolingSchedule, firstStep } from '../../../shared/methods/refine/cooling-schedule.ts';
import { noEarnings, OperatorMix } from '../../../shared/methods/refine/operator-mix.ts';
import { OPERATORS } from '../../../shared/methods/refine/operators.ts';
import { compile } from '../../compiled.ts';
import { anOrder, aProblem } from '../../factories.ts';

function thermostatFor(places) {
  const instance = compile(aProblem({ orders: places.map((x) => anOrder(`o${x}`, null, x)) }));
  const solution = new Solution(instance, [instance.stopNodes]);
  return new CoolingSchedule(solution, firstStep(solution));
}

describe('the cooling schedule', () => {
  it('takes its unit from the legs between stops, however far the depot is', () => {
    expect([thermostatFor([5, 8, 11]).unit, thermostatFor([905, 908, 911]).unit]).toEqual([3, 3]);
  });

  it('runs hotter where the uphill steps are larger than the legs suggest', () => {
    const [even, rugged] = [6, 600].map((rise) => {
      const cooling = thermostatFor([5, 8, 11]);
      for (let probe = 0; probe < 2000; probe++) cooling.note(rise);
      cooling.set(0.5);
      return cooling.temperature;
    });
    expect(rugged).toBeGreaterThan(2 * even);
  });
});

describe('the mix of operators', () => {
  it('favours those that move the plan, and keeps all that can apply', () => {
    const mix = new OperatorMix(compile(aProblem()), noEarnings());
    const random = new Random(1);
    for (const operator of OPERATORS.keys())
      for (let step = 0; step < 500; step++) mix.note(operator, operator === 3 ? 1 : 0, 100);
    mix.review();
    const draws = OPERATORS.map(() => 0);
    for (let draw = 0; draw < 5000; draw++) draws[mix.draw(random)]++;
    expect(draws[3]).toBeGreaterThan(3500);
    expect(draws.map((count) => count === 0)).toEqual(OPERATORS.map(({ suits }) => !!suits));
  });
});
