// The job that is sent: too large to be solved exactly, so that it takes several rounds.
import { readProblem } from '../../shared/formats/index.ts';
import type { InputFile } from '../../shared/formats/types.ts';
import { checkPlan } from '../../shared/model/check/index.ts';
import type { Options } from '../../shared/model/options.ts';
import type { Plan } from '../../shared/model/plan.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { travelTables } from '../../shared/travel/index.ts';

const SIZE = 12;

const place = (seed: number): string => `52.5${seed % 7},13.4${seed % 9}`;
const rows = Array.from({ length: SIZE }, (_, order) => `o${order},2,${place(order)},${place(5 * order + 1)}`);

export const ORDERS = ['id,load,pickup_lat,pickup_lon,delivery_lat,delivery_lon', ...rows, ''].join('\n');
export const FLEET = 'id,count,capacity,start_lat,start_lon\nvan,3,6,52.5,13.4\n';
/** Straight lines, so that it costs no legs and need not lie on the deployment's map. */
export const OPTIONS: Options = { iterations: 50, travel: { type: 'straight-line' } };

const fileOf = (name: string, text: string): InputFile => ({ name, bytes: Buffer.from(text) });

/** Throws unless the plan serves every order and keeps every rule. Gives its outline. */
export async function checked(planText: string, date?: string): Promise<string> {
  const extras = { fleet: fileOf('fleet.csv', FLEET), options: { ...OPTIONS, date } };
  const problem = resolveProblem((await readProblem(fileOf('orders.csv', ORDERS), extras)).problem);
  const plan: Plan = JSON.parse(planText);
  const { violations, summary } = checkPlan(problem, travelTables(problem), plan);
  if (violations.length > 0) throw new Error(violations[0].message);
  if (summary.served < SIZE) throw new Error(`It serves ${summary.served} of ${SIZE} orders.`);
  return `a valid plan for ${SIZE} orders, cost ${summary.cost.toFixed(2)}`;
}
