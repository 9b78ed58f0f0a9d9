// What orders say of one another: `after`, `group` and `goods`.
import type { Findings } from '../findings.ts';
import type { Order, Problem } from '../problem.ts';
import { quote } from '../quoting.ts';
import type { Names } from './names.ts';

const LINKS_NAMED = 6;

export function checkLinks(problem: Problem, names: Names<number>, findings: Findings): void {
  const { orders } = problem;
  const earlier = orders.map(({ after = [] }, order) =>
    after.flatMap((id, index) => names.find(id, `orders[${order}].after[${index}]`) ?? []),
  );
  refuseCircles(orders, earlier, findings);
  warnOfGroups(orders, findings);
  warnOfGoods(problem, findings);
}

/** Takes away each order that waits for none, again and again. Whatever is left waits for a circle. */
function refuseCircles(orders: Order[], earlier: number[][], findings: Findings): void {
  const waitsFor = earlier.map(({ length }) => length);
  const later = earlier.map((): number[] => []);
  for (const [order, others] of earlier.entries()) for (const other of others) later[other].push(order);
  const free = [...orders.keys()].filter((order) => waitsFor[order] === 0);
  for (const order of free) for (const next of later[order]) if (--waitsFor[next] === 0) free.push(next);

  const seen = new Set(free);
  for (const first of orders.keys()) {
    const path: number[] = [];
    let order = first;
    for (; !seen.has(order); order = earlier[order].find((other) => waitsFor[other] > 0) ?? order) {
      seen.add(order);
      path.push(order);
    }
    if (!path.includes(order)) continue;
    const ids = path.slice(path.indexOf(order)).map((member) => quote(orders[member].id));
    const circle = [...(ids.length > LINKS_NAMED ? [...ids.slice(0, LINKS_NAMED), '…'] : ids), ids[0]].join(' after ');
    findings.fault(`orders[${order}].after`, `This is a circle: ${circle}. Take one of these links out.`);
  }
}

function warnOfGroups(orders: Order[], findings: Findings): void {
  const sizes = new Map<string | undefined, number>();
  for (const { group } of orders) sizes.set(group, 1 + (sizes.get(group) ?? 0));
  for (const [index, { group }] of orders.entries()) {
    if (group === undefined || sizes.get(group) !== 1) continue;
    findings.warn('lone group', `orders[${index}].group`, `This has no effect: no other order is in ${quote(group)}.`);
  }
}

function warnOfGoods({ orders, incompatible = [] }: Problem, findings: Findings): void {
  const carried = new Set(orders.map(({ goods }) => goods));
  for (const [index, pair] of incompatible.entries()) {
    const absent = pair.find((goods) => !carried.has(goods));
    if (absent === undefined) continue;
    findings.warn('no goods', `incompatible[${index}]`, `This has no effect: no order's goods are ${quote(absent)}.`);
  }
  const named = orders.findIndex(({ goods }) => goods !== undefined);
  if (named >= 0 && incompatible.length === 0) {
    const cause = 'This has no effect until "incompatible" lists the goods that must not meet.';
    findings.warn('no pairs', `orders[${named}].goods`, cause);
  }
}
