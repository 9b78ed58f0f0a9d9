import { describe, expect, it } from 'vitest';
import { everyRuleDay } from '../../bench/generate/every-rule.ts';
import { FURTHER_RULES, furtherRulesDay } from '../../bench/generate/further-rules.ts';
import { problemSchema } from '../../shared/model/problem.ts';
import { runJob } from '../pipeline-loop.ts';

describe('the day with every rule', () => {
  const day = everyRuleDay(1, 40);

  it('uses every field of a vehicle and of an order, together with the day of the further rules', () => {
    const further = furtherRulesDay(Object.keys(FURTHER_RULES), 1);
    for (const list of ['vehicles', 'orders'] as const) {
      const used = new Set([...[...day[list], ...further[list]].flatMap(Object.keys), 'meta']);
      expect(used).toEqual(new Set(Object.keys(problemSchema.shape[list].element.shape)));
    }
  });

  it('has no order that is impossible', () => {
    const { summary, unserved } = runJob(day, { iterations: 50 });
    expect(summary.served).toBeGreaterThan(35);
    expect(unserved.filter(({ reason }) => reason !== 'fleet-full')).toEqual([]);
  });
});
