/** The formats that a plan can be written in. The first extension is the usual one. */
export const FORMATS = {
  table: { extensions: ['.txt'], mediaType: 'text/plain; charset=utf-8' },
  json: { extensions: ['.json'], mediaType: 'application/json' },
  csv: { extensions: ['.csv'], mediaType: 'text/csv; charset=utf-8' },
  xlsx: { extensions: ['.xlsx'], mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' },
  sintef: { extensions: ['.sol', '.sintef'], mediaType: 'text/plain; charset=utf-8' },
  vroom: { extensions: ['.vroom.json', '.vroom'], mediaType: 'application/json' },
  geojson: { extensions: ['.geojson', '.geo.json'], mediaType: 'application/geo+json' },
  html: { extensions: ['.html', '.htm'], mediaType: 'text/html; charset=utf-8' },
  drivers: { extensions: ['.zip'], mediaType: 'application/zip' },
} as const;

export type Format = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

/** The format with the longest extension that the name ends in, so that `plan.vroom.json` is not plain JSON. */
export function formatOfFile(name: string): Format | undefined {
  const matches = FORMAT_NAMES.flatMap((format) =>
    FORMATS[format].extensions
      .filter((end) => name.toLowerCase().endsWith(end))
      .map(({ length }) => ({ format, length })),
  );
  return matches.sort((a, b) => b.length - a.length)[0]?.format;
}
