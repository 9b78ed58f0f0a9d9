import { number } from '../day/numbers.ts';
import type { Context } from './context.ts';
import { type Child, facts, html } from './dom.ts';

const outOf = (part: number, whole: number): Child =>
  html('span', {}, number(part), html('small', {}, ` of ${number(whole)}`));

export function totals({ day, words }: Context): HTMLElement {
  const { served, unserved, profit, vehicles, cost, distance, travelTime, waiting, lateness } = day.summary;
  const { dropCost = 0, balanceCost = 0, overtime = 0 } = day.summary;
  return facts('totals', [
    ['Orders served', outOf(served, served + unserved)],
    ['Unserved', unserved > 0 && html('a', { href: '#unserved', class: 'alarm' }, number(unserved))],
    ['Vehicles', outOf(vehicles, day.fleetSize)],
    ['Profit', profit !== served && number(profit, 2)],
    ['Cost', number(cost, 2)],
    ['Of which left out', dropCost > 0 && number(dropCost, 2)],
    ['Of which balance', balanceCost > 0 && number(balanceCost, 2)],
    ['Distance', words.distance(distance)],
    ['Driving', words.duration(travelTime)],
    ['Waiting', words.duration(waiting)],
    ['Overtime', overtime > 0 && words.duration(overtime)],
    ['Lateness', lateness > 0 && html('span', { class: 'alarm' }, words.duration(lateness))],
  ]);
}
