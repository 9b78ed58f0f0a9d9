import type { Findings } from '../../model/findings.ts';
import type { OutlineStop, PlanOutline } from '../../model/plan.ts';
import type { Order } from '../../model/problem.ts';
import type { TaskOrders } from './read-orders.ts';
import type { RequestVehicle } from './request.ts';

const PLAN_MODE_KEYS = ['service_at', 'service_after', 'service_before'] as const;

/** The vehicles' `steps` as a warm start. As in VROOM, only the order of the tasks counts. */
export function readSteps(
  vehicles: RequestVehicle[],
  names: string[],
  tasks: TaskOrders,
  findings: Findings,
): PlanOutline | undefined {
  const seen = new Map<string, string>();
  const routes = vehicles.flatMap(({ steps = [] }, v) => {
    const stops: OutlineStop[] = [];
    const onBoard = new Map<Order, string>();
    for (const [index, step] of steps.entries()) {
      const where = `vehicles[${v}].steps[${index}]`;
      for (const key of PLAN_MODE_KEYS.filter((key) => key in step)) {
        const message = "This has no effect: it is for VROOM's plan mode, and here steps only start the search.";
        findings.warn(key, `${where}.${key}`, message);
      }
      const { type, id } = step;
      if (type === 'start' || type === 'break' || type === 'end') continue;
      if (id === undefined) findings.fault(`${where}.id`, `This is missing. Give the id of a ${type}.`);
      const order = id === undefined ? undefined : tasks[type].find(String(id), `${where}.id`);
      if (!order) continue;

      const task = `${type} ${id}`;
      if (seen.has(task)) findings.fault(where, `The ${task} is already at ${seen.get(task)}. List it once.`);
      else if (type === 'pickup') onBoard.set(order, where);
      else if (type === 'delivery' && !onBoard.delete(order)) {
        findings.fault(where, `The ${task} has no pickup before it in these steps. List the pickup first.`);
      }
      seen.set(task, where);
      stops.push({ type: type === 'job' ? (order.pickup ? 'pickup' : 'delivery') : type, order: order.id });
    }
    for (const where of onBoard.values()) {
      findings.fault(where, 'This pickup has no delivery after it in these steps. List both or neither.');
    }
    return stops.length > 0 ? [{ vehicle: names[v], stops }] : [];
  });
  return routes.length > 0 ? { routes } : undefined;
}
