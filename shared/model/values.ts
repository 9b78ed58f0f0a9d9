export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The upper of the two where the count is even, and NaN for none. */
export function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? NaN;
}

/** That within which nine in ten lie, and never the largest. Of fewer than four, any is usual. */
export function usualDistance(distances: number[]): number {
  const { length } = distances;
  return length < 4 ? Infinity : Float64Array.from(distances).sort()[Math.min(length - 2, Math.floor(0.9 * length))];
}

/** A point is a stray beyond this many times the usual distance from the middle. */
const STRAY = 6;

/** The points without those few that lie far from all the others. */
export function bulkOf<Point extends number[]>(points: Point[]): Point[] {
  const middle = [0, 1].map((axis) => median(points.map((point) => point[axis])));
  const distances = points.map(([one, other]) => Math.hypot(one - middle[0], other - middle[1]));
  const usual = usualDistance(distances);
  return usual > 0 ? points.filter((_, index) => distances[index] <= STRAY * usual) : points;
}
