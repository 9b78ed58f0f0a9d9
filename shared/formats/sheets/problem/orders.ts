import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Order } from '../../../model/problem.ts';
import { quote } from '../../../model/quoting.ts';
import { counted } from '../../../model/wording.ts';
import { readList, SIDES, type Side } from '../cells/words.ts';
import type { Table } from '../table/index.ts';
import { duration, flag, type Line, quantity, text } from '../table/line.ts';
import { addAmounts } from './amounts.ts';
import { type Context, compact, type Sourced, unlessEmpty } from './context.ts';
import { readId } from './ids.ts';
import { isItemOf, joinedLine } from './item-lines.ts';
import { layoutOf, namesSides, type RowLayout, readStop } from './stops.ts';

/** Of the load of an order that has only this stop. */
const FATES = { pickup: 'stays on board to the end', delivery: 'is on board from the start' };

interface Part extends RowLayout {
  /** Its items' lines as one. */
  line: Line;
  items: Line[];
}

/** An order is one row, or a pickup's and a delivery's row that share an id; and either may have a line for each item. */
export function readOrders(table: Table, lines: Line[], context: Context): Sourced<Order>[] {
  const byId = new Map<string, Line[][]>();
  for (const line of lines) {
    const id = readId(line, 'order');
    const parts = byId.get(id) ?? [];
    const items = parts.slice(0, SIDES.length).find(([first]) => isItemOf(first, line));
    if (items) items.push(line);
    else parts.push([line]);
    byId.set(id, parts);
  }
  if (byId.size > LIMITS.orders) throw tooManyOrders(table.name, `There are ${counted(byId.size, 'order')}`);

  const orders = [...byId].flatMap(([id, groups]) => {
    const own: Part[] = [];
    const strays = groups.flatMap((items) => {
      const line = joinedLine(items);
      const part = { line, items, ...layoutOf(line) };
      const rival = own.find(({ sides }) => sides.some((side) => part.sides.includes(side)));
      warnOfItems(id, items);
      if (rival) refuseRepeat(part, rival);
      else own.push(part);
      return rival ? { id: `row ${line.row.number}`, parts: [part] } : [];
    });
    return [{ id, parts: own }, ...strays];
  });
  warnOfHalves(
    table,
    orders.map(({ parts }) => parts),
  );
  return orders.map(({ id, parts }) => readOrder(id, parts, context));
}

export function tooManyOrders(where: string, count: string): InputError {
  return InputError.at(
    where,
    `${count}; the limit is ${counted(LIMITS.orders, 'order')}. That is too many orders for one plan: split them by day or region.`,
  );
}

function warnOfItems(id: string, items: Line[]): void {
  if (items.length < 2) return;
  const message = `The ${items.length} rows of ${quote(id)} are taken for the items of one order, and their loads are added up.`;
  items[0].table.findings.warn('items', items[0].where(), message);
}

function refuseRepeat({ line, sides }: Part, rival: Part): void {
  const isPerStop = namesSides(line.table);
  const cure = sides.length === 1 && !isPerStop ? ', or add a column "type" that says pickup or delivery' : '';
  const what = isPerStop ? `a ${sides[0]}` : 'an order';
  line.refuse(
    line.filled('id')[0],
    `already names ${what} in row ${rival.line.row.number}. Give each order an id of its own${cure}.`,
  );
}

/** A slip in one of two ids leaves a lone pickup and a lone delivery, which are both valid orders. */
function warnOfHalves(table: Table, orders: Part[][]): void {
  if (!orders.some((parts) => parts.length > 1)) return;
  for (const [{ line, sides }, partner] of orders) {
    if (partner || sides.length !== 1) continue;
    const [id] = line.filled('id');
    if (id)
      table.findings.warn(
        'half',
        line.where(id),
        `${quote(line.text(id))} has only a ${sides[0]}, so its load ${FATES[sides[0]]}.`,
      );
  }
}

/** A shipper's name without a place would otherwise become a load that is on board from the start. */
function warnOfUnplacedSides(parts: Part[]): void {
  const [{ line }] = parts;
  for (const side of SIDES.filter((it) => !parts.some(({ sides }) => sides.includes(it)))) {
    const column = line.table.others.find((it) => it.group === side && !it.intended && /\p{L}{2}/u.test(line.text(it)));
    if (!column || namesSides(line.table)) continue;
    const cause = `${quote(line.text(column))} names a ${side}, but the row gives it no place.`;
    line.table.findings.warn(
      `unplaced ${side}`,
      line.where(column),
      `${cause} So the order has none, and its load ${FATES[side === 'pickup' ? 'delivery' : 'pickup']}.`,
    );
  }
}

function readOrder(id: string, parts: Part[], context: Context): Sourced<Order> {
  const stops: Pick<Order, Side> = {};
  const stopLines: Partial<Record<Side, Line>> = {};
  let meta = {};
  for (const { line, sides, own } of parts) {
    const { others } = line.table;
    const isPerStop = parts.length > 1 || namesSides(line.table);
    const sideOf = ({ group }: { group?: string }): Side | undefined =>
      sides.find((side) => side === group) ?? (isPerStop ? own : undefined);
    for (const side of sides) {
      stops[side] = readStop(
        line,
        side,
        side === own,
        others.filter((column) => sideOf(column) === side),
        context,
      );
      stopLines[side] = line;
    }
    meta = { ...meta, ...line.meta(others.filter((column) => !sideOf(column))) };
  }

  warnOfUnplacedSides(parts);

  const agreed = <T>(field: string, read: (line: Line, part: Part) => T | undefined): T | undefined => {
    const [first, second] = parts.map((part) => read(part.line, part));
    if (first !== undefined && second !== undefined && JSON.stringify(first) !== JSON.stringify(second)) {
      const [{ line: earlier }, { line }] = parts;
      const differing = line.filled(field).find((it) => line.text(it) !== earlier.text(it)) ?? line.filled(field)[0];
      const other = `${quote(earlier.text(differing))} in row ${earlier.row.number}`;
      line.refuse(differing, `differs from ${other}, for the same order. Make them equal, or leave one empty.`);
    }
    return first ?? second;
  };
  const value = compact<Order>({
    id,
    pickup: stops.pickup,
    delivery: stops.delivery,
    load: agreed('load', (_, { items, own }) =>
      addAmounts(
        items.map((item) => context.amounts.read(item, 'load', { signed: parts.length > 1 && own === 'delivery' })),
      ),
    ),
    returnLoad: agreed('return_load', (_, { items }) =>
      addAmounts(items.map((item) => context.amounts.read(item, 'return_load'))),
    ),
    profit: agreed(
      'profit',
      (_, { items }) => addAmounts(items.map((item) => item.read('profit', quantity))) as number | undefined,
    ),
    skills: agreed('skills', (line) => line.read('skills', ({ text }) => readList(text)?.map(context.skills.first))),
    vehicles: agreed('vehicles', (line) =>
      line.read('vehicles', ({ text }) => readList(text)?.map(context.vehicles.known)),
    ),
    exclusive: agreed('exclusive', (line) => line.read('exclusive', flag)),
    maxRideTime: agreed('max_ride_time', (line) => line.read('max_ride_time', duration)),
    dropCost: agreed('drop_cost', (line) => line.read('drop_cost', quantity)),
    after: agreed('after_orders', (line) => line.read('after_orders', (cell) => readList(cell.text))),
    group: agreed('group', (line) => line.read('group', text)),
    goods: agreed('goods', (line) => line.read('goods', text)),
    meta: unlessEmpty(meta),
  });
  return { value, lines: parts.map(({ line }) => line), stopLines };
}
