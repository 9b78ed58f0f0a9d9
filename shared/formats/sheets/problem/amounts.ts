import type { Amount } from '../../../model/problem.ts';
import { printable, quote } from '../../../model/quoting.ts';
import { notNegative, readMeasure } from '../cells/numbers.ts';
import { QUANTITIES, quantityOf } from '../cells/units.ts';
import { Unreadable } from '../cells/unreadable.ts';
import type { Column } from '../table/columns.ts';
import { plainWordsOf, quantityNamed } from '../table/headers.ts';
import { type Line, recordOf } from '../table/line.ts';

const BARE = '';

const singular = (name: string): string => plainWordsOf(name).join('_').replace(/s$/, '');

/** Reads capacities and loads. The fleet comes first, and fixes one unit for each quantity: all else is converted to it. */
export class Amounts {
  /** The dimensions that the fleet has named so far. */
  readonly dimensions: string[] = [];
  /** What each column's amounts are in, once they are read. */
  readonly unitOf = new Map<Column, string>();

  /** A delivery's row may give its load as a negative number, if `signed`. */
  read(
    line: Line,
    field: string,
    { nth, signed = false }: { nth?: number; signed?: boolean } = {},
  ): Amount | undefined {
    const isLimit = !/^(return_)?load$/.test(field);
    const totals = new Map<string, number>();
    for (const column of line.filled(field, nth)) {
      line.parse(column, (cell, { decimalMark }) => {
        const { value, unit } = readMeasure(cell, decimalMark);
        const { qualifier } = column;
        const isOfOneQuantity = quantityOf(unit) !== undefined && quantityOf(unit) === quantityOf(qualifier);
        if (unit && qualifier && singular(unit) !== singular(qualifier) && !isOfOneQuantity)
          throw new Unreadable(`is not in ${printable(qualifier)}, as its column is. Convert it.`);
        const written = (isOfOneQuantity ? unit : (qualifier ?? unit)) ?? BARE;
        // A cell may have another unit than its column, and the column's then counts.
        const dimension = this.#dimensionFor(
          isOfOneQuantity && sizeOf(qualifier) ? (qualifier ?? BARE) : written,
          isLimit,
          line,
          column,
        );
        const amount = notNegative(signed ? Math.abs(value) : value) * factorBetween(written, dimension);
        // Two columns of one quantity state one amount twice, so the safer counts.
        totals.set(
          dimension,
          (isLimit ? Math.min : Math.max)(totals.get(dimension) ?? amount, Number(amount.toPrecision(12))),
        );
        this.unitOf.set(column, dimension);
      });
    }
    return amountOf(totals);
  }

  #dimensionFor(written: string, isLimit: boolean, line: Line, column: Column): string {
    const { dimensions } = this;
    if (dimensions.includes(written)) return written;
    const quantity = written === BARE ? quantityNamed(column.header) : quantityOf(written);
    const isAlike = (known: string): boolean =>
      quantity ? quantityOf(known) === quantity : written !== BARE && singular(known) === singular(written);
    // A plain number is in the fleet's one dimension, but a weight is no count of pallets.
    const only = written === BARE && !quantity && !isLimit && dimensions.length === 1 ? dimensions[0] : undefined;
    const dimension = dimensions.find(isAlike) ?? only;
    if (dimension === undefined) {
      if (isLimit) dimensions.push(written);
      return !isLimit && written === BARE && dimensions.length > 0 ? (quantity ?? BARE) : written;
    }
    const { findings, name } = line.table;
    const where = `${name}, ${printable(column.header)}`;
    if (sizeOf(written) && !sizeOf(dimension))
      findings.warn(
        where,
        where,
        `The fleet gives its ${dimension} no unit, so that is taken to be ${printable(written)} too.`,
        { once: true },
      );
    else if (written === BARE && !quantity && dimension !== BARE)
      findings.warn(
        where,
        where,
        `This names no unit, and is taken to be in ${quote(dimension)}, as the fleet's capacity is.`,
        { once: true },
      );
    return dimension;
  }
}

function amountOf(totals: Map<string, number>): Amount | undefined {
  return totals.size === 1 && totals.has(BARE) ? totals.get(BARE) : recordOf([...totals]);
}

function sizeOf(unit: string | undefined): number | undefined {
  const quantity = quantityOf(unit);
  return quantity && QUANTITIES[quantity].get(unit ?? '');
}

function factorBetween(from: string, to: string): number {
  const [one, other] = [sizeOf(from), sizeOf(to)];
  return one && other ? one / other : 1;
}

export function addAmounts(amounts: (Amount | undefined)[]): Amount | undefined {
  const totals = new Map<string, number>();
  for (const amount of amounts) {
    const entries = typeof amount === 'number' ? [[BARE, amount] as const] : Object.entries(amount ?? {});
    for (const [dimension, value] of entries)
      totals.set(dimension, Number(((totals.get(dimension) ?? 0) + value).toPrecision(12)));
  }
  return amountOf(totals);
}
