import type { Findings } from '../../../model/findings.ts';
import { printable, quote } from '../../../model/quoting.ts';
import { columnLetters } from '../grid/cell.ts';
import type { Cell, Row } from '../grid/types.ts';
import { type HeaderRow, labelOf, type Mapping, mappingKey, translate } from './header-row.ts';
import { groupOf, isInferred, type Meaning, meaningOf, quantityNamed } from './headers.ts';
import type { Vocabulary } from './vocabulary.ts';

export interface AnyColumn {
  index: number;
  /** As the user wrote it. */
  header: string;
}

export type Column = AnyColumn & Meaning;

/** A column that is carried through to `meta`. */
export interface OtherColumn extends AnyColumn {
  group?: string;
  /** Whether the user's mapping asks for that, or it is read as well. */
  intended: boolean;
}

export interface Columns {
  known: Column[];
  others: OtherColumn[];
}

export interface ColumnRules {
  vocabulary: Vocabulary;
  mapping: Mapping;
  /** The fleet's vehicle types. */
  types?: string[];
  /** Second thoughts on what the headers alone suggest. The columns that it leaves out are carried through. */
  review?(known: Column[], rows: Row[]): Column[];
}

export function cellsOf(rows: Row[], index: number): Cell[] {
  return rows.flatMap(({ cells }) => cells[index] ?? []);
}

export function readColumns(
  { headers }: HeaderRow,
  rows: Row[],
  { vocabulary, mapping, types, review = (known) => known }: ColumnRules,
  report: { findings: Findings; where: string },
): Columns {
  const all = headers.map((header, index) => ({ index, header, cells: cellsOf(rows, index) }));
  const recognised = all.flatMap(({ index, header, cells }): Column[] => {
    const name = translate(header, vocabulary, mapping) ?? '';
    const isMapped = name === mapping.get(mappingKey(header));
    const meaning = meaningOf(name, vocabulary, { cells: isMapped ? undefined : cells, types });
    return meaning ? [{ index, header, ...meaning, rank: isMapped ? -1 : meaning.rank }] : [];
  });
  const known = withoutRivals(review(recognised, rows), report);

  const taken = new Set<string>();
  const others = all
    .filter(
      ({ index, header, cells }) =>
        (header || cells.length > 0) && !known.some((it) => it.index === index && !it.field.isCarried),
    )
    .map(({ index, header }): OtherColumn => {
      const label = taken.has(header) ? `${header} (${columnLetters(index)})` : labelOf(header, index);
      taken.add(label);
      const intended = mapping.get(mappingKey(header)) === null || known.some((it) => it.index === index);
      return { index, header: label, group: groupOf(header, vocabulary), intended };
    });
  return { known, others };
}

/** Of two columns for one field, a mapped one wins, and a spelled one beats an inferred one. Otherwise taking either would be a guess. */
function withoutRivals(columns: Column[], { findings, where }: { findings: Findings; where: string }): Column[] {
  const winners = new Map<string, Column>();
  const undecided = new Set<Column>();
  for (const column of columns.toSorted((a, b) => a.rank - b.rank)) {
    const { field, nth, qualifier, header, index, rank } = column;
    const measured = field.kind === 'amount' && !qualifier ? quantityNamed(header) : undefined;
    const key = [field.name, nth, qualifier ?? measured, field.isCarried && !isInferred(column) ? index : ''].join();
    const winner = winners.get(key);
    if (!winner) winners.set(key, column);
    else if (isInferred(column)) {
      if (winner.rank === rank && field.name !== 'id') undecided.add(winner);
    } else if (winner.rank === rank || (winner.rank >= 0 && !field.bestWins)) {
      const [first, second] = [winner, column].map((it) => `${quote(it.header)} (column ${columnLetters(it.index)})`);
      const cure = 'Rename one, or map it to null under "columns" in the options.';
      findings.fault(where, `${first} and ${second} both stand for ${printable(field.name)}. ${cure}`);
    }
  }
  return [...winners.values()].filter((column) => !undecided.has(column)).sort((a, b) => a.index - b.index);
}
