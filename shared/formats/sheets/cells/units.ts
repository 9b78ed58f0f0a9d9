import type { Measure } from './numbers.ts';
import { Unreadable } from './unreadable.ts';

/** The size of each unit, by its spellings. */
export type Units = Map<string, number>;

function units(sizes: [size: number, spellings: string][]): Units {
  return new Map(sizes.flatMap(([size, spellings]) => spellings.split(' ').map((spelling) => [spelling, size])));
}

export const SECONDS = units([
  [1, 's sec secs second seconds sek sekunden secondes segundos'],
  [60, 'm min mins minute minutes minuten minutos'],
  [3600, 'h hr hrs hour hours std stunden heures horas'],
]);

export const KILOMETRES = units([
  [1, 'km kilometres kilometers'],
  [1.609344, 'mi mile miles'],
]);

/** What loads are measured in, each with the size of its units. A ton is a metric one, and a gallon American. */
export const QUANTITIES = {
  weight: units([
    [1, 'kg kgs kilo kilos kilogram kilograms kilogramm'],
    [0.001, 'g gram grams gramm'],
    [1000, 't to ton tons tonne tonnes tonnen toneladas'],
    [0.45359237, 'lb lbs pound pounds'],
    [0.028349523125, 'oz ounces'],
  ]),
  volume: units([
    [1, 'l ltr litre litres liter liters litros'],
    [0.001, 'ml'],
    [100, 'hl'],
    [1000, 'm3 cbm'],
    [28.316846592, 'ft3 cuft cft'],
    [3.785411784, 'gal gallon gallons'],
  ]),
};

export type Quantity = keyof typeof QUANTITIES;

/** Of a unit, or of a dimension that is named after its quantity. */
export const quantityOf = (name: string | undefined): Quantity | undefined =>
  (['weight', 'volume'] as const).find((quantity) => name === quantity || QUANTITIES[quantity].has(name ?? ''));

/** Costs have no currency, so naming one changes nothing. */
export const CURRENCIES = units([[1, '€ $ £ ¥ eur usd gbp chf cad aud']]);

export const NO_UNITS: Units = new Map();

/** `otherwise` is the unit that the column's header names. */
export function convert({ value, unit }: Measure, known: Units, otherwise?: string): number {
  const size = known.get(unit ?? otherwise ?? '');
  if (unit && !size) throw new Unreadable('has a unit that this column does not take. Write the number alone.');
  return value * (size ?? 1);
}
