import { describe, expect, it } from 'vitest';
import { readColumns } from '../../../shared/formats/index.ts';
import { aFile } from '../../factories.ts';
import { deliveries, FLEET, read } from './factories.ts';

const columnsOf = (orders: string, fleet = FLEET, options = {}) =>
  readColumns(aFile(orders, 'orders.csv'), { fleet: aFile(fleet, 'fleet.csv'), options });

/** Each column is its header, a cell and the field that it should be taken for. */
type Sketch = [header: string, cell: string, field: string | null][];

const sheetOf = (sketch: Sketch) => [0, 1].map((part) => sketch.map((column) => column[part]).join('\t')).join('\n');

const ORDERS: Record<string, Sketch> = {
  'a delivery export': [
    ['Order Ref.', 'K-1', 'id'],
    ['Customer Latitude', '48.2001', 'lat'],
    ['Customer Longitude', '16.3001', 'lon'],
    ['Time Window Start (HH:MM)', '09:00', 'from'],
    ['Time Window End (HH:MM)', '11:00', 'until'],
    ['Estimated time at stop (min)', '6', 'service'],
    ['Total gross weight [lbs]', '44', 'load_lbs'],
    ['Order date', '2027-02-01', null],
    ['Driver notes', 'Call before 9:00', null],
  ],
  'names from a program': [
    ['taskId', 'K-1', 'id'],
    ['src_lat', '48.2001', 'pickup_lat'],
    ['src_lng', '16.3001', 'pickup_lon'],
    ['destLatitude', '48.3001', 'delivery_lat'],
    ['destLongitude', '16.4001', 'delivery_lon'],
    ['earliest_pickup_time', '09:00', 'pickup_from'],
    ['latest_dropoff_time', '11:00', 'delivery_until'],
    ['created_at', '2027-02-01 07:12', null],
  ],
  'axes beside the words': [
    ['Stop ID', '4', 'id'],
    ['Longitude (X)', '16.3001', 'lon'],
    ['Latitude (Y)', '48.2001', 'lat'],
    ['job_start_time', '09:00', 'from'],
    ['job_end_time', '11:00', 'until'],
  ],
  German: [
    ['Auftragsnummer', 'K-1', 'id'],
    ['Breitengrad', '48,2001', 'lat'],
    ['Längengrad', '16,3001', 'lon'],
    ['Lieferzeitfenster von', '09:00', 'delivery_from'],
    ['Lieferzeitfenster bis', '11:00', 'delivery_until'],
    ['Standzeit (min)', '6', 'service'],
    ['Gesamtgewicht (kg)', '20', 'load_kg'],
    ['Bemerkung', 'Hinterhof', null],
  ],
  French: [
    ['Numéro de commande', 'K-1', 'id'],
    ['Latitude de livraison', '48,2001', 'delivery_lat'],
    ['Longitude de livraison', '16,3001', 'delivery_lon'],
    ['Créneau de livraison', '9h00-11h00', 'delivery_window'],
    ['Durée (min)', '6', 'service'],
    ['Poids brut (kg)', '20', 'load_kg'],
  ],
  Spanish: [
    ['Número de pedido', 'K-1', 'id'],
    ['Latitud', '48,2001', 'lat'],
    ['Longitud', '16,3001', 'lon'],
    ['Hora de inicio', '09:00', 'from'],
    ['Hora límite', '11:00', 'until'],
    ['Tiempo de servicio', '6', 'service'],
    ['Peso (kg)', '20', 'load_kg'],
  ],
};

const FLEETS: Record<string, Sketch> = {
  English: [
    ['Truck number', 'T1', 'id'],
    ['Maximum payload in kg', '900', 'capacity_kg'],
    ['Warehouse latitude', '48.2001', 'start_lat'],
    ['Warehouse longitude', '16.3001', 'start_lon'],
    ['Work start', '06:00', 'shift_from'],
    ['Work end', '15:00', 'shift_until'],
  ],
  German: [
    ['Fahrzeugnummer', 'T1', 'id'],
    ['Nutzlast (t)', '1,2', 'capacity_t'],
    ['Depot Breite', '48,2001', 'start_lat'],
    ['Depot Länge', '16,3001', 'start_lon'],
    ['Schichtbeginn', '06:00', 'shift_from'],
    ['Schichtende', '15:00', 'shift_until'],
  ],
};

describe('headings are understood by their words', () => {
  it.each(Object.entries(ORDERS))('of orders: %s', async (_, sketch) => {
    const { columns, faults } = await columnsOf(sheetOf(sketch));
    const read = columns.filter(({ holds }) => holds === 'orders');
    expect(read.map(({ header, field }) => [header, field])).toEqual(
      sketch.map(([header, , field]) => [header, field]),
    );
    expect(read.filter(({ suggestion }) => suggestion)).toEqual([]);
    expect(faults).toEqual([]);
  });

  it.each(Object.entries(FLEETS))('of a fleet: %s', async (_, sketch) => {
    const { columns } = await columnsOf(deliveries('service', '5'), sheetOf(sketch));
    expect(columns.filter(({ holds }) => holds === 'fleet').map(({ header, field }) => [header, field])).toEqual(
      sketch.map(([header, , field]) => [header, field]),
    );
  });

  it('but only where the cells bear that out', async () => {
    const { problem } = await read(deliveries('Requested start time', 'whenever it suits'));
    expect(problem.orders[0].delivery?.windows).toBeUndefined();
    const timed = await read(deliveries('Requested start time', '09:00'));
    expect(timed.problem.orders[0].delivery?.windows).toEqual([['09:00', null]]);
  });
});

describe('a column that is not used', () => {
  it.each([
    ['Zz', '10:00', 'times', 'from'],
    ['Zz', '10:00-12:30', 'time windows', 'window'],
    ['Zz', '35 kg', 'weights', 'load_kg'],
    ['Zz', '48.2001, 16.3001', 'coordinates', 'location'],
    ['Zz', 'Collection', 'pickups and deliveries', 'type'],
  ])('%s with %s is warned of, with its mapping', async (header, cell, what, field) => {
    const { warnings } = await read(deliveries(`service\t${header}`, `5\t${cell}`));
    expect(warnings).toEqual([expect.stringContaining(`orders.csv, ${header}: This looks like ${what},`)]);
    expect(warnings[0]).toContain(`"columns": {"${header}": "${field}"}`);
  });

  it('is not warned of if it holds notes, or is mapped to null', async () => {
    const sheet = deliveries('service\tRemark\tPhone\tZz', '5\tRing at 10:00 sharp\t+43 1 5550123\t10:00');
    const { problem, warnings } = await read(sheet, { columns: { Zz: null } });
    expect(warnings).toEqual([]);
    expect(problem.orders[0].meta).toMatchObject({ Remark: 'Ring at 10:00 sharp', Zz: '10:00' });
  });
});

describe('how a sheet was read', () => {
  it('gives each column with its field, unit and sample', async () => {
    const fleet = 'id,capacity_kg,start_lat,start_lon\nvan,900,52.5,13.4';
    const { columns } = await columnsOf(deliveries('Weight (t)\tService (h)\tZz', '0.2\t0.5\t10:00'), fleet);
    expect(columns.slice(3, 6)).toMatchObject([
      { letter: 'D', header: 'Weight (t)', field: 'load_t', unit: 't', convertedTo: 'kg', sample: '0.2' },
      { letter: 'E', field: 'service', unit: 'h', sample: '0.5' },
      { letter: 'F', field: null, suggestion: 'from', sample: '10:00' },
    ]);
  });

  it('is told beside the faults of a sheet that cannot be planned', async () => {
    const { columns, faults } = await columnsOf(deliveries('until', '27:99'));
    expect(columns[3]).toMatchObject({ field: 'until' });
    expect(faults).toEqual([{ where: 'orders.csv row 2, until', message: expect.stringContaining('27:99') }]);
  });
});

describe('headings of which none is known', () => {
  it.each([
    ['below a title', 'Kuljetukset\nTunnus;Osoite;Paino;Laji\nK-1;Kirkkotie 1;12;A\n'],
    ['above a record that names a field by chance', 'Tunnus;Osoite;Paino;Laji\nK-1;Kirkkotie 1;12;Delivery\n'],
  ])('are found %s, so that they can be mapped', async (_, sheet) => {
    const { columns } = await readColumns(aFile(sheet));
    expect(columns.map(({ header }) => header)).toEqual(['Tunnus', 'Osoite', 'Paino', 'Laji']);
  });
});
