import { foesOf, sideOfReload } from '../../loading.ts';
import { counted } from '../../wording.ts';
import { type Carriage, handlingOf } from '../cargo.ts';
import { type Finding, type Inspection, nameOfStep } from '../inspection.ts';

export function* checkGoods(route: Inspection): Generator<Finding> {
  const { problem, vehicle, steps } = route;
  if (problem.incompatible.length === 0) return;
  const onBoard = new Set<Carriage>();
  for (const [index, { on, off }] of handlingOf(steps).entries()) {
    for (const carriage of off) onBoard.delete(carriage);
    for (const carriage of on.filter(({ order }) => order.goods !== undefined)) {
      const { order } = carriage;
      const foes = foesOf(problem, [order]);
      const foe = [...onBoard].find((other) => foes.includes(other.order.goods ?? ''))?.order;
      onBoard.add(carriage);
      if (!foe) continue;
      const message =
        `${order.id} (${order.goods}) and ${foe.id} (${foe.goods}) must not meet, ` +
        `but are both on ${vehicle.id} from ${nameOfStep(route, index)}.`;
      yield { rule: 'incompatible', order, amount: 1, message };
    }
  }
}

export function* checkLastInFirstOut({ vehicle, steps }: Inspection): Generator<Finding> {
  if (!vehicle.lastInFirstOut) return;
  const onBoard = new Set<Carriage>();
  for (const [index, { on, off }] of handlingOf(steps).entries()) {
    for (const carriage of off) onBoard.delete(carriage);
    const above = steps[index].type === 'delivery' ? [...onBoard].filter((other) => other.on > off[0]?.on) : [];
    if (above.length > 0) {
      const [{ order }] = off;
      const message = `${vehicle.id} cannot deliver ${order.id}: ${above[above.length - 1].order.id} came on later, and is in the way.`;
      yield { rule: 'last-in-first-out', order, amount: above.length, message };
    }
    for (const carriage of on) onBoard.add(carriage);
  }
}

export function* checkReloads({ problem, vehicle, steps }: Inspection): Generator<Finding> {
  const { id, reloads: allowed } = vehicle;
  const reloads = steps.filter(({ type }) => type === 'reload');
  const amount = reloads.length - (allowed?.max ?? 0);
  if (amount > 0) {
    const most = allowed ? `may make only ${allowed.max}` : 'has no reloads';
    yield { rule: 'reloads', amount, message: `${id} makes ${counted(reloads.length, 'reload')}, but ${most}.` };
  }
  for (const { location } of reloads.filter((step) => allowed?.locations.includes(step.location) === false))
    yield { rule: 'reload-location', message: `${id} may not reload at ${problem.locations[location].id}.` };
  if (!vehicle.underway || !allowed) return;

  const first = reloads.length > 0 ? steps.indexOf(reloads[0]) : Infinity;
  for (const [index, { order }] of steps.entries()) {
    const side = order && sideOfReload(order, vehicle);
    if (side === (index < first ? 'after' : 'before'))
      yield { rule: 'reloads', order, message: `${id} must deliver ${order?.id} ${side} its next reload.` };
  }
}
