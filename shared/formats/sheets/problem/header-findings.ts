import { closest, distance } from 'fastest-levenshtein';
import { InputError } from '../../../model/errors.ts';
import { quote } from '../../../model/quoting.ts';
import { listed } from '../../../model/wording.ts';
import { STAMP_COLUMN } from '../plan/names.ts';
import type { Table } from '../table/index.ts';
import { type Vocabulary, wordsOf } from '../table/vocabulary.ts';

const HEADERS_NAMED = 30;

/** Whether the table has an id and a place. Without them, a fault for every row would only hide the cause. */
export function checkHeaders({ byField, known, others, where, findings }: Table, placeColumns: string): boolean {
  if (others.some(({ header }) => header === STAMP_COLUMN)) {
    throw InputError.at(where, 'This is a plan, where a problem is expected.');
  }
  const unknown = others.length > 0 ? ` Not understood: ${named(others.map(({ header }) => quote(header)))}.` : '';
  const mapping = 'or map your own under "columns" in the options';
  const hasId = byField.has('id');
  const hasPlace = known.some(({ field }) => field.isPlace);
  if (!hasId) findings.fault(where, `There is no column "id". Add one, ${mapping}, like {"Ticket": "id"}.${unknown}`);
  if (!hasPlace)
    findings.fault(
      where,
      `There are no addresses or coordinates. Add the columns ${placeColumns}, ${mapping}.${hasId ? unknown : ''}`,
    );
  return hasId && hasPlace;
}

export function warnOfOtherColumns({ others, name, byField, findings }: Table, { names }: Vocabulary): void {
  const headers = others
    .filter(({ intended }) => !intended)
    .map(({ header }) => {
      const typed = wordsOf(header).join('_');
      const meant = closest(typed, names);
      return !byField.has(meant) && isSlip(typed, meant) ? `${quote(header)} (did you mean ${meant}?)` : quote(header);
    });
  if (headers.length === 0) return;
  const message = `Carried through to the plan, but not used for planning: ${named(headers)}.`;
  findings.warn(`${name} columns`, name, `${message} To use a column, map it under "columns" in the options.`);
}

function named(headers: string[]): string {
  const rest = headers.length - HEADERS_NAMED;
  return listed(rest > 0 ? [...headers.slice(0, HEADERS_NAMED), `${rest} more`] : headers);
}

/** Stricter than for keys in JSON, since most unknown columns are meant as they are: one letter, or two swapped. */
function isSlip(typed: string, meant: string): boolean {
  const isSwap = [...typed].sort().join('') === [...meant].sort().join('');
  return typed.length > 5 && distance(typed, meant) === (isSwap ? 2 : 1);
}
