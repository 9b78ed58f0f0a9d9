// A column of notes may be left unread. One that looks as if the plan depends on it must not be left in silence.
import { closest, distance } from 'fastest-levenshtein';
import { unitIn } from '../cells/numbers.ts';
import { quantityOf } from '../cells/units.ts';
import type { Cell } from '../grid/types.ts';
import { cellsOf, type OtherColumn } from '../table/columns.ts';
import { plainWordsOf, quantityNamed } from '../table/headers.ts';
import type { Table } from '../table/index.ts';
import { mostlyAre } from '../table/looks.ts';
import { type Vocabulary, wordsOf } from '../table/vocabulary.ts';

export interface Suspect {
  column: OtherColumn;
  /** Goes on from "looks like". */
  what: string;
  /** The column to map it to. */
  field: string;
}

export interface Role {
  vocabulary: Vocabulary;
  isFleet: boolean;
  /** The other sheet has loads or capacities, and this one none. */
  lacksAmounts: boolean;
}

/** Records of what has happened, which no plan depends on. */
const HISTORY = new Set('created updated modified placed ordered actual timestamp erstellt cree creado'.split(' '));
const LABELS = new Set('id number postcode phone tel year price value'.split(' '));

export function suspectsIn(table: Table, role: Role): Suspect[] {
  const suspects: Suspect[] = [];
  for (const column of table.others.filter(({ intended }) => !intended)) {
    const taken = (field: string): boolean => suspects.some((other) => other.field === field);
    const found =
      slipIn(column, table, role) ??
      lookOf(column, cellsOf(table.rows, column.index), role, taken) ??
      namesakeOf(column, table, role);
    if (found) suspects.push({ column, what: found[0], field: found[1] });
  }
  return suspects;
}

/** Stricter than for keys in JSON, since most unknown columns are meant as they are: one letter, or two swapped. */
function slipIn({ header }: OtherColumn, { byField }: Table, { vocabulary }: Role): [string, string] | undefined {
  const typed = wordsOf(header).join('_');
  const meant = closest(typed, vocabulary.names);
  const isSwap = [...typed].sort().join('') === [...meant].sort().join('');
  const isSlip = typed.length > 5 && distance(typed, meant) === (isSwap ? 2 : 1) && !byField.has(meant);
  return isSlip ? [`a slip for ${meant}`, meant] : undefined;
}

/** Named for a field, but with cells that do not suit it. Among orders a single word, like `Type`, is often just a note. */
function namesakeOf({ header }: OtherColumn, { byField }: Table, role: Role): [string, string] | undefined {
  const words = wordsOf(header);
  const meant = role.vocabulary.meanings.get(words.join(''))?.[0].field.name;
  if (!meant || byField.has(meant)) return undefined;
  const isPlain = role.isFleet || (words.length > 1 && words.join('_') === meant);
  return isPlain ? [`${meant} with cells that are not understood`, meant] : undefined;
}

/** Of two like columns, the first is taken to be the start or the latitude. */
function lookOf(
  { header, group }: OtherColumn,
  cells: Cell[],
  { isFleet, lacksAmounts }: Role,
  taken: (field: string) => boolean,
): [what: string, field: string] | undefined {
  const words = plainWordsOf(header);
  const says = (...some: string[]): boolean => some.some((word) => words.includes(word));
  if (words.some((word) => HISTORY.has(word))) return undefined;
  const [place, time, amount] = isFleet
    ? ['start_', 'shift_', 'capacity']
    : [group ? `${group}_` : '', group ? `${group}_` : '', 'load'];
  const end = says('until', 'end') || (!says('from', 'start') && taken(`${time}from`)) ? 'until' : 'from';
  const unit =
    wordsOf(header).findLast((word) => quantityOf(word) && quantityOf(word) !== word) ??
    cells.map(unitIn).find(quantityOf);

  if (!isFleet && wordsOf(header).join() === 'group') return ['groups that must share a vehicle', 'group'];
  if (mostlyAre(cells, 'window')) return ['time windows', isFleet ? 'shift' : `${time}window`];
  if (mostlyAre(cells, 'time')) return says('service') ? ['durations', 'service'] : ['times', time + end];
  if (mostlyAre(cells, 'position')) return ['coordinates', `${place}location`];
  if (!isFleet && mostlyAre(cells, 'side')) return ['pickups and deliveries', 'type'];
  if (!isFleet && says('pickup') && mostlyAre(cells, 'flag')) return ['pickups and deliveries', 'is_pickup'];
  if (!mostlyAre(cells, 'number')) return undefined;
  if (unit || quantityNamed(header))
    return [`${quantityOf(unit) ?? quantityNamed(header)}s`, unit ? `${amount}_${unit}` : amount];
  if (mostlyAre(cells, 'degrees') || says('lat', 'lon'))
    return ['coordinates', place + (says('lon') || (!says('lat') && taken(`${place}lat`)) ? 'lon' : 'lat')];
  if (mostlyAre(cells, 'duration') || says('service')) return ['durations', isFleet ? 'max_duration' : 'service'];
  if (says('window', 'from', 'until') || (says('time') && says('start', 'end'))) return ['times', time + end];
  if (says('time', 'min', 'minutes', 'hours')) return ['durations', isFleet ? 'max_duration' : 'service'];
  if (!isFleet && says('priority', 'prio', 'prioritat', 'priorite', 'prioridad'))
    return ['priorities, which count where not all can be served', 'profit'];
  if (isFleet && says('cost')) return ['costs', says('fixed', 'date') ? 'cost_fixed' : 'cost_per_distance'];
  if (lacksAmounts && says('amount') && mostlyAre(cells, 'money')) return ['money rather than loads', amount];
  const isPlainNumber = !words.some((word) => LABELS.has(word)) && !mostlyAre(cells, 'money');
  return lacksAmounts && isPlainNumber ? [isFleet ? 'capacities' : 'loads', amount] : undefined;
}
