import { Findings } from '../../../model/findings.ts';
import { parseProblem } from '../../../model/parse.ts';
import type { Order, Problem, Vehicle } from '../../../model/problem.ts';
import { quote } from '../../../model/quoting.ts';
import { resolveProblem } from '../../../model/resolve/index.ts';
import type { Column } from '../table/columns.ts';
import type { Line } from '../table/line.ts';
import { AT_FAULT, type Sourced } from './context.ts';
import type { Places } from './places.ts';

export interface Sources {
  orders: Sourced<Order>[];
  vehicles: Sourced<Vehicle>[];
  places: Places;
  /** The names of the sheets, by `orders` and `vehicles`. */
  sheets: Map<string, string>;
}

const PATH = /\b(orders|vehicles|locations)\[(\d+)\]((?:\.\w+|\[\d+\]|\["[^"]*"\])*)/g;
const TIMES = '(from|until|window)';
const PLACE = '(lat|lon|x|y|location)';
/** From a path in the problem to a pattern for the fields behind it, where their names differ. */
const FIELDS: [path: RegExp, fields: string][] = [
  [/^windows.*/, TIMES],
  [/^location$/, PLACE],
  [/^(start|end)$/, `$1_${PLACE}`],
  [/^shift.*/, `shift(_${TIMES})?`],
  [/^breaks_windows.*/, `break_${TIMES}`],
  [/^breaks$/, 'break_.*'],
  [/^breaks_(duration|max_load).*/, 'break_$1'],
  [/^breaks_if_working/, 'break_if_working'],
  [/^rests.*/, 'rest_.*'],
  [/^reloads.*/, 'reload.*'],
  [/^after.*/, 'after_orders'],
  [/^costs_regular_time/, 'regular_time'],
  [/^costs/, 'cost'],
  [/^(load|return_load|capacity|service|setup).*/, '$1'],
];

/** Cures that are worded for JSON. */
const CURES: [json: RegExp, sheet: string][] = [
  [/Write \[from, until\]\./, 'Swap the two, or mend one.'],
  [/Write every .* like \{ "(.*)": \d+ \}\./, 'Name the dimension in both headers, like load_$1 and capacity_$1.'],
];

/** Checks the problem as any other is checked, but tells of each new fault by its row and column. */
export function checkProblem(problem: Problem, sources: Sources, findings: Findings): void {
  const fleetIsUnread = problem.vehicles.length === 0 && findings.faults.length > 0;
  const found = new Findings();
  found.attempt(() => parseProblem(problem));
  found.attempt(() => resolveProblem(problem));
  const find = (path: string): Found | undefined => locate(path, problem, sources);

  for (const { where, message } of found.faults) {
    const cells = find(where);
    if (cells?.told || message.includes(quote(AT_FAULT)) || (fleetIsUnread && /vehicles|^locations/.test(where)))
      continue;
    const traced = message.replace(PATH, (path) => find(path)?.where ?? path);
    const cured = CURES.reduce((text, cure) => text.replace(...cure), traced);
    const isCited = !cells || cells.values.every((value) => message.includes(value));
    findings.fault(
      cells?.where ?? sources.sheets.get(where) ?? `options, ${where}`,
      isCited ? cured : `${cells.values.join(' and ')}: ${cured}`,
    );
  }
}

interface Found {
  where: string;
  values: string[];
  told?: boolean;
}

function locate(fullPath: string, { locations }: Problem, sources: Sources): Found | undefined {
  const [[, list, position, rest] = []] = fullPath.matchAll(PATH);
  if (!list) return undefined;
  const index = Number(position);
  if (list === 'locations') {
    const where = sources.places.firstUse(locations[index]?.id);
    return where ? { where, values: [] } : undefined;
  }
  const source = (list === 'orders' ? sources.orders : sources.vehicles)[index];
  if (!source) return undefined;
  const [, side, path] = /^(?:\.(pickup|delivery))?\.?(.*)/.exec(rest) ?? [];
  const lines = side ? [source.stopLines?.[side] ?? source.lines[0]] : source.lines;
  const cells = lines.map((line) => ({ line, columns: columnsBehind(path, side, line) }));
  const { line, columns } = cells.find((it) => it.columns.length > 0) ?? cells[0];
  return {
    where: line.where(...columns),
    values: columns.map((column) => quote(line.text(column))),
    told: columns.length > 0 ? columns.some((column) => line.isFaulty(column)) : line.hasFaults,
  };
}

function columnsBehind(path: string, side: string | undefined, line: Line): Column[] {
  const name = path
    .replace(/\[[^\]]*\]/g, '')
    .replace(/\.|(?=[A-Z])/g, '_')
    .toLowerCase();
  const rule = FIELDS.find(([pattern]) => pattern.test(name));
  const fields = new RegExp(`^${side ? `(${side}_)?` : ''}${rule ? name.replace(...rule) : name}$`);
  return line.table.known.filter((column) => fields.test(column.field.name) && line.text(column));
}
