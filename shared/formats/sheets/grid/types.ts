export interface Cell {
  /** Trimmed and never empty. A workbook's dates and times are spelled out: `2027-03-02 08:30:00`. */
  text: string;
  /** A workbook's number, which needs no guess at its decimal mark. */
  number?: number;
  /** Why the cell has no usable value; goes on from its text. */
  fault?: string;
}

export interface Row {
  /** As a spreadsheet program shows it. */
  number: number;
  /** Empty cells are undefined. */
  cells: (Cell | undefined)[];
  hidden?: boolean;
}

/** A CSV file or one sheet of a workbook, without its empty rows. */
export interface Grid {
  /** For messages: `orders.csv`, or `day.xlsx sheet "Orders"`. */
  name: string;
  rows: Row[];
  /** There are more rows or cells than may be read, and `rows` has only the first. */
  isCutOff?: boolean;
  /** Only in a text file. */
  delimiter?: string;
  /** Only in a workbook. */
  sheet?: string;
  hidden?: boolean;
}
