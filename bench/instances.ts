// A folder of public instances, with a table of their best known values.
import { readdirSync, readFileSync } from 'node:fs';
import { join, matchesGlob, parse as parsePath } from 'node:path';
import { Command } from 'commander';
import { parse } from 'csv-parse/sync';
import * as z from 'zod';
import { scratchFile } from './command.ts';
import { readCordeau } from './cordeau.ts';
import { total } from './table.ts';

export interface Result {
  vehicles: number;
  distance: number;
}

export interface Instance {
  name: string;
  /** Ready for the command. */
  file: string;
  bestKnown: Result;
}

export interface Selection {
  bestKnown?: string;
  only?: string;
}

export const resultRowSchema = z.object({
  instance: z.string(),
  vehicles: z.coerce.number().positive(),
  distance: z.coerce.number().positive(),
});

/** A benchmark that takes the folder as its argument, and the options of a `Selection`. */
export function instancesCommand(description: string): Command {
  return new Command()
    .description(description)
    .argument('<folder>', 'instances, each named as in the table; subfolders are searched too')
    .option('--best-known <csv>', 'columns instance, vehicles, distance (default: best-known.csv in the folder)')
    .option('--only <patterns>', "names or globs, with commas between: 'lc101,l*_4_3'");
}

export function findInstances(folder: string, { bestKnown, only = '*' }: Selection): Instance[] {
  const table = bestKnown ?? join(folder, 'best-known.csv');
  const rows = new Map(readRows(table, resultRowSchema).map((row) => [row.instance.toLowerCase(), row]));
  const found = readdirSync(folder, { recursive: true, withFileTypes: true }).flatMap((entry): Instance[] => {
    const name = parsePath(entry.name).name.toLowerCase();
    const row = rows.get(name);
    if (!row || entry.isDirectory() || entry.name.endsWith('.sol')) return [];
    return [{ name, file: join(entry.parentPath, entry.name), bestKnown: row }];
  });
  const chosen = only.split(',').flatMap((pattern) => {
    const matches = found.filter(({ name }) => matchesGlob(name, pattern.trim().toLowerCase()));
    if (matches.length === 0)
      throw new Error(`No instance that matches "${pattern}" is in both ${folder} and ${table}.`);
    return matches;
  });
  return [...new Set(chosen)].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })).map(readable);
}

export const sumOf = (results: Result[]): Result => ({
  vehicles: total(results, ({ vehicles }) => vehicles),
  distance: total(results, ({ distance }) => distance),
});

export function readRows<Row>(path: string, schema: z.ZodType<Row>): Row[] {
  const { data, error } = z
    .array(schema)
    .safeParse(parse(readFileSync(path), { columns: true, bom: true, trim: true, skipEmptyLines: true }));
  if (error) throw new Error(`${path}, by row and column:\n${z.prettifyError(error)}`);
  return data;
}

function readable(instance: Instance): Instance {
  const converted = readCordeau(readFileSync(instance.file, 'utf8'));
  return converted ? { ...instance, file: scratchFile(`${instance.name}.json`, converted) } : instance;
}
