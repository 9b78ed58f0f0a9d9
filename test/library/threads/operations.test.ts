import { expect, it, vi } from 'vitest';
import { operationsFor } from '../../../library/threads/operations.ts';
import { solvePart } from '../../../shared/pipeline/index.ts';
import { aProblem } from '../../factories.ts';

vi.mock('../../../shared/pipeline/index.ts', { spy: true });

it.each([
  [103, 3],
  [99, 0],
])('gives a part that must end at second %d, and reaches its thread at 100, %d seconds', (until, seconds) => {
  vi.spyOn(process, 'uptime').mockReturnValue(100);
  const request = { problem: aProblem(), options: { time: 60, workers: 1 }, warnings: [] };
  const thread = operationsFor({ request, startedAt: 90, reserved: new Float64Array(1), stopFlag: new Int32Array(1) });
  thread.solve(thread.split(thread.begin().state)[0], until);

  expect(vi.mocked(solvePart).mock.lastCall?.[1]).toMatchObject({ seconds });
});
