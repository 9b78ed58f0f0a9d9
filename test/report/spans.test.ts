import { describe, expect, it } from 'vitest';
import { readProblem } from '../../shared/formats/index.ts';
import { spansOf } from '../../shared/report/browser/timeline/spans.ts';
import { linkDay } from '../../shared/report/day/index.ts';
import { gatherData } from '../../shared/report/gather.ts';
import { projectFile } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';
import { smallDay } from './days.ts';

/** The van's day from its pickup to its delivery, a leg that its break interrupts from 530 to 560. */
function interruptedLeg(travelTime: number, arrival: number): string[] {
  const day = smallDay();
  Object.assign(day.plan.routes[0].stops[3], { travelTime, arrival });
  const spans = spansOf(linkDay(gatherData(day)).routes[0]).filter(({ from }) => from >= 520 && from < 570);
  return spans.map(({ kind, from, until }) => `${kind} ${from}-${until}`);
}

describe("a vehicle's spans", () => {
  it('drive on after a break in the middle of a leg', () => {
    expect(interruptedLeg(15, 565)).toEqual(['driving 520-530', 'break 530-560', 'driving 560-565', 'waiting 565-570']);
  });

  it("add up to each route's totals in a planned city day", async () => {
    const { problem } = await readProblem(projectFile('instances/city-day/city-day.xlsx'));
    const { routes } = linkDay(gatherData({ problem, plan: runJob(problem) }));
    expect(routes.length).toBeGreaterThan(1);
    for (const route of routes) {
      const total = (kind: string): number =>
        spansOf(route).reduce((sum, span) => sum + (span.kind === kind ? span.until - span.from : 0), 0);
      expect(total('driving')).toBeCloseTo(route.summary.travelTime, 1);
      expect(total('waiting')).toBeCloseTo(route.summary.waiting, 1);
    }
  });

  it('wait for a break once the leg is driven', () => {
    expect(interruptedLeg(4, 560)).toEqual(['driving 520-524', 'waiting 524-530', 'break 530-560', 'waiting 560-570']);
  });
});
