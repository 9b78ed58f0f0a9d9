import { InputError } from '../../../model/errors.ts';
import { printable, quote } from '../../../model/quoting.ts';
import { listed } from '../../../model/wording.ts';
import { STAMP_COLUMN } from '../plan/names.ts';
import type { Table } from '../table/index.ts';
import { mayBeMoney } from './review.ts';
import type { Suspect } from './unused-columns.ts';

const HEADERS_NAMED = 30;

const mappingFor = (suspects: Suspect[]): string =>
  `"columns": {${suspects.map(({ column, field }) => `${printable(JSON.stringify(column.header))}: "${field}"`).join(', ')}}`;

export function refusePlan({ others, where }: Table): void {
  if (others.some(({ header }) => header === STAMP_COLUMN))
    throw InputError.at(where, 'This is a plan, where a problem is expected.');
}

/** Without a place, a fault for every row would only hide the cause. */
export function checkPlaces({ known, others, where, findings }: Table, suspects: () => Suspect[]): boolean {
  if (known.some(({ field }) => field.isPlace)) return true;
  const coordinates = suspects().filter(({ what }) => what === 'coordinates');
  const headers = others.map(({ header }) => quote(header));
  const shown = headers.length > HEADERS_NAMED ? [...headers.slice(0, HEADERS_NAMED), 'more'] : headers;
  const cure =
    coordinates.length > 0
      ? `Say which is which in the options, like ${mappingFor(coordinates)}. For two stops in a row, begin them with pickup_ and delivery_.`
      : `Add the column address, or lat and lon, or map your own under "columns" in the options.${shown.length > 0 ? ` Not understood: ${listed(shown)}.` : ''}`;
  findings.fault(where, `No column is known to hold addresses or coordinates. ${cure}`);
  return false;
}

export function warnOfColumns(
  { name, known, byField, rows, findings }: Table,
  suspects: Suspect[],
  noun: string,
): void {
  const warn = (header: string, message: string): void =>
    findings.warn(`${name} ${header}`, `${name}, ${printable(header)}`, message);
  for (const suspect of suspects) {
    const cure = `To use it, write ${mappingFor([suspect])} in the options; to carry it through in silence, map it to null.`;
    warn(suspect.column.header, `This looks like ${suspect.what}, but is not used for planning. ${cure}`);
  }
  for (const { header } of known.filter(mayBeMoney))
    warn(
      header,
      'This is taken for the load. If it is money, map it to null or to profit under "columns" in the options.',
    );
  if (!byField.has('id') && rows.length > 0)
    findings.warn(
      `${name} ids`,
      name,
      `No column is an id, so each ${noun} is named after its row. To re-plan from a changed sheet, add one.`,
    );
}
