import { afterAll, beforeAll, expect, it } from 'vitest';
import { RULES } from '../../shared/engine/rules/index.ts';
import type { Rule } from '../../shared/engine/rules/rule.ts';
import { anOrder, aProblem, aVehicle } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';

const twoOrders: Rule = {
  name: 'twoOrders',
  appliesTo: () => true,
  track: (route) => ({ update: () => route.orders().length <= 2 }),
};

beforeAll(() => void RULES.push(twoOrders));
afterAll(() => void RULES.pop());

it.each(['auto', 'hybrid'] as const)('%s serves all that a rule with only `update` lets it', (method) => {
  const orders = Array.from({ length: 20 }, (_, index) => anOrder(`o${index}`, 20 + index, 45 + index));
  const problem = aProblem({ orders, vehicles: [aVehicle({ count: 10 })] });
  expect(runJob(problem, { method, iterations: 20 }).summary).toMatchObject({ served: 20, vehicles: 10 });
});
