import { expect, it, onTestFinished, vi } from 'vitest';
import { estimatedUsd } from '../../../functions/jobs/price.ts';
import { clockOf, type SolvedStep, timeoutOf, withWaitExcused } from '../../../functions/jobs/steps.ts';

function elapsedAfter(roundSeconds: number, partSeconds: number, queued = 0): number {
  const startedAt = Date.now() - roundSeconds * 1000;
  const step = {
    startedAt,
    sentAt: startedAt,
    excused: 0,
    outcomes: [0, queued].map((queued) => ({ solved: true, seconds: partSeconds, queued })),
  };
  return clockOf(withWaitExcused(step as SolvedStep)).elapsed;
}

it("counts a round's ordinary overhead against the job's time", () => {
  expect(elapsedAfter(12, 10)).toBeGreaterThanOrEqual(12);
});

it('excuses the wait for a dead worker, up to a minute', () => {
  expect(elapsedAfter(50, 10)).toBeCloseTo(10, -1);
  expect(elapsedAfter(200, 10)).toBeCloseTo(140, -1);
});

it('gives back the time that the last worker took to start', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  expect(elapsedAfter(8, 2, 5.5)).toBe(2.5);
  expect(elapsedAfter(3, 2, 0.25)).toBe(3);
});

it('waits for a part as long as Lambda may take to start all workers', () => {
  expect(timeoutOf(10, 1, { concurrency: 1000 })).toBe(10 + 30 + 199);
  expect(timeoutOf(10, 1, { concurrency: 1000, provisionedPollers: true })).toBe(10 + 30);
});

it("prices the manual's example as the manual does", () => {
  expect(estimatedUsd({ round: 20, parts: 80, lambdaSeconds: 240 }, 1769)).toBeCloseTo(0.01066, 5);
});
