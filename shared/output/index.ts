import type { Format } from '../formats/catalog.ts';
import { writeJson } from '../formats/json.ts';
import type { Writing } from '../formats/types.ts';

// Each writer is loaded when it is first needed, since start-up counts against the time budget.
const WRITERS: Record<Format, () => Promise<(writing: Writing) => string | Promise<Uint8Array>>> = {
  table: async () => (await import('../formats/table.ts')).writeTable,
  json: async () => (writing) => writeJson(writing.plan),
  sintef: async () => (await import('../formats/benchmarks/sintef.ts')).writeSintef,
  csv: async () => (await import('../formats/sheets/write-csv.ts')).writeCsv,
  xlsx: async () => (await import('../formats/sheets/write-xlsx.ts')).writeXlsx,
  vroom: async () => (await import('../formats/vroom/write.ts')).writeVroom,
  geojson: async () => (await import('../formats/geojson.ts')).writeGeoJson,
  html: async () => (await import('../report/index.ts')).writeReport,
  drivers: async () => (await import('./drivers.ts')).writeDrivers,
};

export async function writePlan(format: Format, writing: Writing): Promise<string | Uint8Array> {
  return (await WRITERS[format]())(writing);
}
