import { InputError } from '../../model/errors.ts';
import type { OutlineStop, PlanOutline } from '../../model/plan.ts';
import type { Problem } from '../../model/problem.ts';
import { printable, quote } from '../../model/quoting.ts';
import { vehicleIds } from '../../model/resolve/vehicles.ts';
import { type Line, Source } from '../source.ts';
import type { Writing } from '../types.ts';

const ROUTE = /^Route\s*#?(\d+)\s*:(.*)$/i;
/** Our own addition to the heading, without which a stop that is left out would look forgotten. */
const UNSERVED = /^Unserved\s*:(.*)$/i;

type Visit = Required<Pick<OutlineStop, 'type' | 'order' | 'location'>>;

/** SINTEF's solution format: some heading lines, then `Route k : node node …` without the depot. */
export function writeSintef({ problem, plan }: Writing): string {
  if (plan.routes.some(({ stops }) => stops.some(({ type }) => type === 'reload')))
    throw InputError.at('sintef', 'This format cannot show the reloads of this plan. Choose another.');
  const keyOf = ({ type, order }: OutlineStop): string => `${type} ${order}`;
  const visits = visitsByNode(problem);
  const nodes = new Map([...visits].map(([node, visit]) => [keyOf(visit), node]));
  const numbers = new Map(problem.vehicles.flatMap(vehicleIds).map((id, index) => [id, index + 1]));
  const routes = plan.routes.map(({ vehicle, stops }, index) => {
    const number = isUniform(problem) ? index + 1 : numbers.get(vehicle);
    return `Route ${number} : ${stops.flatMap((stop) => nodes.get(keyOf(stop)) ?? []).join(' ')}`;
  });
  const leftOut = new Set(plan.unserved.map(({ order }) => order));
  const unserved = [...visits].flatMap(([node, { order }]) => (leftOut.has(order) ? node : []));
  const heading = [
    `Instance name : ${printable(problem.name ?? '')}`,
    'Authors       : Tandem',
    `Date          : ${problem.date ?? ''}`,
    'Reference     : tandem-routing',
    ...(unserved.length ? [`Unserved      : ${unserved.join(' ')}`] : []),
    'Solution',
  ];
  return [...heading, ...routes].map((line) => `${line.trimEnd()}\n`).join('');
}

export function readSintef(text: string, name: string, problem: Problem): PlanOutline {
  const source = new Source(text, name);
  const visits = visitsByNode(problem);
  const vehicles = problem.vehicles.flatMap(vehicleIds);
  const routes: PlanOutline['routes'] = [];
  const unserved = new Set<string>();
  let inHeading = true;
  for (const line of source.lines) {
    const [, number, route] = ROUTE.exec(line.text) ?? [];
    const [, leftOut] = UNSERVED.exec(line.text) ?? [];
    if (route !== undefined) {
      inHeading = false;
      const stops = readVisits({ ...line, text: route }, visits, source);
      const position = isUniform(problem) ? routes.length + 1 : Number(number);
      // A route too many is for the checker to report, like any other broken rule.
      const vehicle = vehicles[position - 1] ?? `route ${number}`;
      if (stops.length) routes.push({ vehicle, stops: [{ type: 'start' }, ...stops, { type: 'end' }] });
    } else if (leftOut !== undefined) {
      for (const { order } of readVisits({ ...line, text: leftOut }, visits, source)) unserved.add(order);
    } else if (inHeading && !/^Route/i.test(line.text)) {
      inHeading = !/^Solution\s*:?$/i.test(line.text);
    } else if (!/^(Cost|Distance|Vehicles)\b/i.test(line.text)) {
      source.fault(line, `${quote(line.text)} is not a route. Write it like "Route 1 : 5 3 7 8".`);
    }
  }
  if (inHeading && !source.findings.faults.length) throw source.cutOff('before its first route');
  source.findings.throwFaults();
  return unserved.size ? { routes, unserved: [...unserved].map((order) => ({ order })) } : { routes };
}

function readVisits(line: Line, visits: Map<string, Visit>, source: Source): Visit[] {
  const nodes = line.text.match(/\S+/g) ?? [];
  return nodes.flatMap((node, index) => {
    // Some solvers write the depot at both ends.
    const isDepot = node === '0' && (index === 0 || index === nodes.length - 1);
    if (!visits.has(node) && !isDepot) source.fault(line, `The problem has no stop ${quote(node)}.`);
    return visits.get(node) ?? [];
  });
}

/** Where the vehicles are all alike routes are simply counted; otherwise route k is the kth vehicle's. */
function isUniform({ vehicles }: Problem): boolean {
  return vehicles.length === 1;
}

/** A stop's node is its location's id where those are distinct numbers; otherwise the stops are counted from 1. */
function visitsByNode({ orders }: Problem): Map<string, Visit> {
  const visits = orders.flatMap((order) =>
    (['pickup', 'delivery'] as const).flatMap((type): Visit[] =>
      order[type] ? [{ type, order: order.id, location: order[type].location }] : [],
    ),
  );
  const byLocation = new Map(visits.map((visit) => [visit.location, visit]));
  if (byLocation.size === visits.length && visits.every(({ location }) => /^\d+$/.test(location))) return byLocation;
  return new Map(visits.map((visit, index) => [String(index + 1), visit]));
}
