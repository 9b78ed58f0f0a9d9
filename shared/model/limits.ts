/** Input beyond these is refused before any work is spent on it. */
export const LIMITS = {
  /** Of one input file. */
  bytes: 128 * 1024 * 1024,
  /** Of a benchmark or SINTEF file. */
  lines: 200_000,
  /** Of lists and objects in JSON, `meta` included. */
  nesting: 64,
  /** In one problem, matrix cells aside. */
  values: 3_000_000,
  /** Of a sheet of orders or vehicles, empty ones aside. An order may take several. */
  rows: 50_000,
  orders: 20_000,
  /** With every `count` expanded. */
  vehicles: 10_000,
  locations: 100_000,
  /** Of all of a problem's matrices together. */
  matrixCells: 30_000_000,
  /** Of one graph. */
  edges: 250_000,
  profiles: 32,
  dimensions: 32,
  /** Of one stop or break. */
  windows: 100,
  /** Of one vehicle. */
  breaks: 64,
  /** Of one vehicle. */
  reloadLocations: 16,
  idLength: 256,
  /** Times, legs, loads, costs and profits stay under this, so that their sums are finite and exact enough. */
  magnitude: 1e11,
  /** Of `x` and `y`, which keeps the legs between them under `magnitude`. */
  coordinate: 1e10,
} as const;
