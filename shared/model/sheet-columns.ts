import * as z from 'zod';

/** How one column of a sheet was read. */
export const sheetColumnSchema = z.object({
  sheet: z.string(),
  holds: z.enum(['orders', 'fleet']),
  letter: z.string().describe('As a spreadsheet program shows it'),
  header: z.string(),
  field: z.string().nullable().describe('What it was taken for, as "columns" names it. null is only carried through.'),
  unit: z.string().optional().describe('Of its numbers'),
  convertedTo: z.string().optional().describe("The fleet's unit, where that is another"),
  sample: z.string().optional().describe('Its first value'),
  suggestion: z.string().optional().describe('Of an unused column: the field that it looks like'),
});

export type SheetColumn = z.infer<typeof sheetColumnSchema>;

export const columnsAnswerSchema = z.object({
  columns: z.array(sheetColumnSchema),
  warnings: z.array(z.string()),
  faults: z
    .array(z.object({ where: z.string(), message: z.string() }))
    .describe('What keeps the sheets from being planned'),
});

export type ColumnsAnswer = z.infer<typeof columnsAnswerSchema>;
