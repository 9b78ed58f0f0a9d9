import { parsePosition } from '../../shared/formats/sheets/cells/coordinates.ts';
import { Unreadable } from '../../shared/formats/sheets/cells/unreadable.ts';
import { readList } from '../../shared/formats/sheets/cells/words.ts';
import type { Position } from '../../shared/model/address.ts';
import { InputError, retelling } from '../../shared/model/errors.ts';
import { Findings } from '../../shared/model/findings.ts';
import { parseProblem } from '../../shared/model/parse.ts';
import type { Location, Order, Problem, Stop, Time } from '../../shared/model/problem.ts';
import { quote } from '../../shared/model/quoting.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { isOnEarth } from '../../shared/model/resolve/locations.ts';
import { timelineOf } from '../../shared/model/timeline.ts';
import type { OrderForm, StopForm } from '../protocol.ts';
import type { Inputs } from './format.ts';
import { numberIn } from './options.ts';

type Addition = Inputs['added'][number];

/** The order that a form gives, checked against the day that it joins. Faults are told by the form's fields. */
export function readOrderForm(form: OrderForm, problem: Problem, serviceTime: number | undefined): Addition {
  const findings = new Findings();
  const { dimensions } = resolveProblem(problem);
  const id = form.id.trim();
  if (!id) findings.fault('Order', 'Give it a number or a name.');
  if (problem.orders.some((order) => order.id === id))
    findings.fault('Order', `There already is an order ${quote(id)}.`);
  if (!form.pickup.place.trim() && !form.delivery.place.trim()) findings.fault('Delivery', 'Give its place.');

  const locations: Location[] = [];
  const stopOf = ({ place, from, until, service }: StopForm, label: string): Stop | undefined => {
    if (!place.trim()) {
      if ((from + until + service).trim()) findings.fault(label, 'It has times, but no place.');
      return undefined;
    }
    const location = findings.attempt(() => locationOf(place.trim(), label, problem));
    if (location) locations.push(location);
    const [opens, closes] = [from, until].map((time) =>
      time.trim() ? findings.attempt(() => timeIn(time, label, problem)) : null,
    );
    return {
      location: location?.id ?? '',
      windows: opens === null && closes === null ? undefined : [[opens ?? null, closes ?? null]],
      service: findings.attempt(() => numberIn(service, label)) ?? serviceTime,
    };
  };
  const [pickup, delivery] = [stopOf(form.pickup, 'Pickup'), stopOf(form.delivery, 'Delivery')];
  const amounts = dimensions.map(
    (name, index) => [name, findings.attempt(() => numberIn(form.load[index] ?? '', 'Load')) ?? 0] as const,
  );
  findings.throwFaults();

  const notes = (['name', 'phone', 'notes'] as const).flatMap((key) =>
    form[key].trim() ? [[key, form[key].trim()]] : [],
  );
  const last = delivery ?? pickup;
  if (last && notes.length > 0) last.meta = Object.fromEntries(notes);
  const known = problem.vehicles.flatMap(({ skills = [] }) => skills);
  const skills = readList(form.skills.trim())
    ?.filter(Boolean)
    .map((skill) => known.find((it) => it.toLowerCase() === skill.toLowerCase()) ?? skill);
  const load = dimensions[0] ? Object.fromEntries(amounts) : amounts[0]?.[1];
  const order: Order = { id, pickup, delivery, load, skills: skills?.length ? skills : undefined };
  retelling(
    ({ where, message }) => ({
      where: /\.pickup/.test(where) ? 'Pickup' : /\.delivery/.test(where) ? 'Delivery' : 'Order',
      message,
    }),
    () => resolveProblem(parseProblem(withAdded(problem, [{ order, locations }]))),
  );
  return { order, locations };
}

export function withAdded(problem: Problem, added: Addition[]): Problem {
  const locations = new Map(problem.locations.map((location) => [location.id, location]));
  for (const location of added.flatMap((addition) => addition.locations))
    if (!locations.has(location.id)) locations.set(location.id, location);
  return {
    ...problem,
    locations: [...locations.values()],
    orders: [...problem.orders, ...added.map(({ order }) => order)],
  };
}

/** Nothing for any text but coordinates. */
export function positionIn(text: string, label: string): Position | undefined {
  try {
    return parsePosition(text);
  } catch (error) {
    throw error instanceof Unreadable ? InputError.at(label, `${quote(text)} ${error.message}`) : error;
  }
}

/** Named as a sheet would name it, so that the same place is one location. */
function locationOf(text: string, label: string, { locations, travel }: Problem): Location {
  const known = locations.find(({ id }) => id === text);
  if (known) return known.address === undefined ? known : { id: text, address: known.address };
  if (travel?.type === 'matrix' || travel?.type === 'graph' || !locations.every(isOnEarth))
    throw InputError.at(label, `This day can reach only its own locations, and none is named ${quote(text)}.`);
  const position = positionIn(text, label);
  return position ? { id: `${position.lat},${position.lon}`, ...position } : { id: text, address: text };
}

/** A bare number is a time only in a problem that has no clocks, since 930 could as well be half past nine. */
export function timeIn(typed: string, label: string, problem: Problem): Time {
  const text = typed.trim();
  if (/^\d+(\.\d+)?$/.test(text) && !resolveProblem(problem).usesClock) return Number(text);
  retelling(
    () => ({ where: label, message: `${quote(text)} is not a time. Write it like 14:30.` }),
    () => timelineOf(problem).toNumber(text, label),
  );
  return text;
}
