import { describe, expect, it } from 'vitest';
import { cityDay } from '../../bench/generate.ts';
import manifest from '../../package.json' with { type: 'json' };
import { aFile, aProblem } from '../factories.ts';

// As built, since that is what users get.
const library: typeof import('../../library/index.ts') = await import(
  new URL('../../dist/library.js', import.meta.url).href
);
const { check, InputError, readProblem, replan, solve, writePlan } = library;

describe('the public surface', () => {
  it('is these names, which every later release must keep', () => {
    expect(Object.keys(library).sort()).toEqual([
      'InputError',
      'check',
      'readColumns',
      'readPlan',
      'readProblem',
      'replan',
      'solve',
      'writePlan',
    ]);
    expect(Object.keys(manifest.exports)).toEqual(['.', './cdk', './schemas/*', './package.json']);
  });

  it('makes whoever only solves install nothing but zod', () => {
    expect(Object.keys(manifest.dependencies)).toEqual(['zod']);
    expect(manifest.peerDependenciesMeta).toEqual(
      Object.fromEntries(Object.keys(manifest.peerDependencies).map((name) => [name, { optional: true }])),
    );
  });
});

describe('the library', () => {
  it("solves what it has read, with the reader's warnings, and leaves its input as it was", async () => {
    const reading = { ...(await readProblem(aFile(aProblem()).bytes)), warnings: ['From reading'] };
    const before = structuredClone(reading);
    const plan = await solve(reading, { iterations: 10, workers: 1 });

    expect([plan.summary.cost, plan.warnings, reading]).toEqual([40, ['From reading'], before]);
    expect(await check(reading, plan)).toMatchObject({ valid: true, summary: { cost: 40 } });
  });

  it('gives the best plan so far when the signal aborts', async () => {
    const controller = new AbortController();
    const costs: number[] = [];
    const plan = await solve(cityDay(30), {
      time: 3000,
      workers: 1,
      signal: controller.signal,
      onProgress({ best }) {
        costs.push(best.cost);
        controller.abort();
      },
    });

    expect([plan.summary.served, costs]).toEqual([30, [expect.closeTo(plan.summary.cost)]]);
  });

  it('rejects with the reason of a signal that had already aborted', async () => {
    await expect(solve(aProblem(), { signal: AbortSignal.abort(new Error('Too late')) })).rejects.toThrow('Too late');
  });

  it('rejects with the error of a progress callback', async () => {
    const onProgress = () => {
      throw new Error('No screen');
    };
    await expect(solve(aProblem(), { workers: 1, onProgress })).rejects.toThrow('No screen');
  });

  it.each<[string, () => Promise<unknown>]>([
    ['orders', () => solve({ ...aProblem(), orders: 3 } as never)],
    ['tiem', () => solve(aProblem(), { tiem: 3 } as never)],
    ['at', () => replan(aProblem(), { routes: [] }, {} as never)],
    ['routes', () => check(aProblem(), {} as never)],
    ['problem', () => readProblem(JSON.stringify(aProblem()))],
    ['timeZone', () => readProblem('day.csv', { timeZone: 'UTC' } as never)],
    ['format', () => writePlan(aProblem(), {} as never, 'pdf' as never)],
  ])('refuses a bad %s with an InputError', async (where, call) => {
    const error = await call().catch((reason) => reason);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ faults: [{ where }] });
  });
});
