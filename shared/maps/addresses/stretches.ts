// Where a house is not on the map, its street stands in.
import { metresBetween } from '../../model/geography.ts';
import type { Spot } from './gazetteer.ts';

/** Spots of one name are one street while no gap between them is wider than this, in metres. */
const WIDEST_GAP = 800;
/** A street stands in for a house only where that puts it within about so many metres. */
const FURTHEST_ERROR = 1500;
/** Beyond so many numbers from the last that is mapped, a house may be anywhere on the street. */
const NUMBERS_NEAR = 20;

/** The separate streets among spots of one name. */
export function stretchesOf(spots: Spot[]): Spot[][] {
  const left = new Set(spots);
  const stretches: Spot[][] = [];
  for (const first of left) {
    const stretch = [first];
    left.delete(first);
    for (const spot of stretch) {
      for (const other of left) if (metresBetween(spot, other) <= WIDEST_GAP && left.delete(other)) stretch.push(other);
    }
    stretches.push(stretch);
  }
  return stretches;
}

/** False only where the street's mapped numbers end well before this one. */
export function mayReach(stretch: Spot[], number = ''): boolean {
  const numbers = stretch.map((spot) => Number.parseInt(spot.number, 10)).filter(Number.isFinite);
  return numbers.length === 0 || numbers.some((mapped) => Number.parseInt(number, 10) <= mapped + NUMBERS_NEAR);
}

/** Beside the house with the nearest number, or else in the middle of the street. */
export function placeOnStreet(stretch: Spot[], number = ''): { spot: Spot; isClose: boolean } {
  const wanted = Number.parseInt(number, 10);
  // Odd and even numbers may be far out of step.
  const gapOf = (spot: Spot): number => {
    const gap = Math.abs(Number.parseInt(spot.number, 10) - wanted);
    return Number.isNaN(gap) ? Infinity : gap * (1 + (gap % 2) * 2);
  };
  const neighbour = least(stretch, gapOf);
  if (gapOf(neighbour) <= NUMBERS_NEAR) return { spot: { ...neighbour, number: '' }, isClose: true };
  const mean = (axis: 'lat' | 'lon'): number => stretch.reduce((sum, spot) => sum + spot[axis], 0) / stretch.length;
  const centre = { lat: mean('lat'), lon: mean('lon') };
  const middle = least(stretch, (spot) => metresBetween(spot, centre));
  return {
    spot: { ...middle, number: '' },
    isClose: stretch.every((spot) => metresBetween(spot, middle) <= FURTHEST_ERROR),
  };
}

const least = (spots: Spot[], measure: (spot: Spot) => number): Spot =>
  spots.reduce((best, spot) => (measure(spot) < measure(best) ? spot : best));
