// Each problem here has more orders than `auto` enumerates, so the real search has to find the answer.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { travelTables } from '../../shared/travel/index.ts';
import { check } from '../checking.ts';
import { runJob } from '../pipeline-loop.ts';
import { optimum } from './exhaustive.ts';
import { planted } from './planted.ts';
import { padded, problems, runs, TINY } from './random-problems.ts';

const PADDING = 9;

describe('the search', () => {
  it('matches exhaustive search under any mix of rules', () => {
    const property = fc.property(problems({ ...TINY, orders: [2, 4] }), (written) => {
      const problem = resolveProblem(written);
      const best = optimum(problem, travelTables(problem));
      const { summary, search } = runJob(padded(written, PADDING), { iterations: 4000 });
      expect(search.provenOptimal).toBe(false);
      expect(summary).toMatchObject({ profit: best.profit + PADDING, served: best.served + PADDING });
      if (problem.objective === 'vehicles') expect(summary.vehicles).toBe(best.vehicles + 1);
      expect(summary.cost).toBeCloseTo(best.cost, 4);
    });
    fc.assert(property, { ...runs(40), endOnFailure: true });
  });

  const anyLeg = (random) => 5 + random.below(20);
  it.each([
    ['four legs in five closed', (random) => (random.chance(0.8) ? null : anyLeg(random)), 0.3],
    ['legs closed by a huge number', (random) => (random.chance(0.8) ? 2 ** 32 - 1 : anyLeg(random)), 0.3],
    ['short cuts', (random) => (random.chance(0.8) ? 90 + random.below(60) : anyLeg(random)), 0.3, 150_000],
    ['no room to spare', anyLeg, 0],
  ])('serves every order of a planted plan with %s', (_, otherLeg, spare, iterations = 60_000) => {
    const property = fc.property(fc.noBias(fc.nat()), (seed) => {
      const problem = planted(seed, otherLeg, spare);
      const plan = runJob(problem, { iterations }, { isEnough: (best) => best?.unserved === 0 });
      expect([plan.unserved, check(problem, plan).violations]).toEqual([[], []]);
    });
    fc.assert(property, { ...runs(2), endOnFailure: true });
  });
});
