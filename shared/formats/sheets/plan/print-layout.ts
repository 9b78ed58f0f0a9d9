// How a workbook's sheets fit A4 paper, lying, without shrinking to where no driver can read them.
import type { Value } from './entries.ts';

export const MARGIN_INCHES = 0.3;
/** Widths are in digits of 11 pt Calibri, of which about 150 fit between the margins. This many shrink it to 9 pt. */
const PAGE_WIDTH = 183;
const WIDTH = { least: 3, leastWrapped: 14, most: 45, margin: 1.5 };

export interface PrintLayout {
  /** Undefined for a column that is hidden. */
  widths: (number | undefined)[];
  /** More than one only where even wrapped columns are too many for a page. */
  pagesAcross: number;
}

/** The widest columns give way, and wrap their text. `isShown` is by column. */
export function printLayout(rows: Value[][], isShown: boolean[]): PrintLayout {
  const wanted = isShown.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), WIDTH.least),
  );
  for (let widest = WIDTH.most; ; widest--) {
    const widths = wanted.map((width, column) =>
      isShown[column] ? Math.min(width, widest) + WIDTH.margin : undefined,
    );
    const total = widths.reduce((sum: number, width = 0) => sum + width, 0);
    if (total <= PAGE_WIDTH || widest === WIDTH.leastWrapped)
      return { widths, pagesAcross: Math.ceil(total / PAGE_WIDTH) };
  }
}
