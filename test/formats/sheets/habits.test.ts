import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../shared/model/limits.ts';
import { resolveProblem } from '../../../shared/model/resolve/index.ts';
import { deliveries, read, refusals } from './factories.ts';

const van = (header: string, cells: string) => ({ fleet: `id,start_lat,start_lon,${header}\nvan,52.5,13.4,${cells}` });
const firstOrder = async (...given: Parameters<typeof read>) => (await read(...given)).problem.orders[0];
const saying = (text: string) => expect.arrayContaining([expect.stringContaining(text)]);

describe('rows', () => {
  it('name their orders where no column is an id', async () => {
    const { problem, warnings } = await read('lat,lon\n52,13\n\n52.1,13');
    expect(problem.orders.map(({ id }) => id)).toEqual(['row 2', 'row 4']);
    expect(warnings).toEqual(saying('named after its row'));
  });

  it('take a customer for the id only while no two share one', async () => {
    const ids = async (second: string) =>
      (await read(`Customer name,lat,lon\nFlorist,52,13\n${second},52.1,13`)).problem.orders.map(({ id }) => id);
    expect(await ids('Grocer')).toEqual(['Florist', 'Grocer']);
    expect(await ids('Florist')).toEqual(['row 2', 'row 3']);
  });

  it.each([
    ['Job type', 'Collection', 'Drop-off'],
    ['Pickup', 'yes', 'no'],
    ['is_delivery', '0', '1'],
  ])('are pickups or deliveries by the column %s', async (header, pickup, delivery) => {
    const { orders } = (await read(deliveries(header, pickup, delivery))).problem;
    expect(orders.map((order) => [!!order.pickup, !!order.delivery])).toEqual([
      [true, false],
      [false, true],
    ]);
  });

  it.each([
    ['a name and no load', 'id,lat,lon,demand\nDEPOT,52.5,13.4,0\nb,52,13,4'],
    ['the number 0', 'id,name,lat,lon,demand\n0,North depot,52.5,13.4,3\nb,Grocer,52,13,4'],
    ['a type', 'id,type,lat,lon\nb,delivery,52,13\na,depot,52.5,13.4'],
    ['a flag', 'id,is_depot,lat,lon\nb,0,52,13\na,1,52.5,13.4'],
  ])('are the depot by %s, and a fleet without a start begins there', async (_, sheet) => {
    const { problem, warnings } = await read(sheet, { fleet: 'id,capacity\nvan,10' });
    expect(problem.orders.map(({ id }) => id)).toEqual(['b']);
    expect(problem.vehicles[0].start).toBe('52.5,13.4');
    expect(warnings).toEqual(saying('taken for the depot'));
  });

  it("stay orders where a customer's depot gets a load", async () => {
    const { problem } = await read('id,name,lat,lon,demand\na,Grocer,52,13,4\nb,Tram depot,52.1,13,2');
    expect(problem.orders).toHaveLength(2);
  });

  it('are one order where they list its items', async () => {
    const sheet = 'id,lat,lon,load_kg,Article\na,52,13,0.1,nails\nb,52.1,13,7,glue\na,,,0.2,screws';
    const { problem, warnings } = await read(sheet, van('capacity_kg', '50'));
    expect(problem.orders).toMatchObject([
      { id: 'a', load: { kg: 0.3 }, meta: { Article: 'nails; screws' } },
      { id: 'b' },
    ]);
    expect(warnings).toEqual(saying('items of one order'));
  });

  it('are refused where one id has two places', async () => {
    expect(await refusals(() => read('id,lat,lon\na,52,13\na,52.1,13'))).toEqual([expect.stringContaining('row 3')]);
  });
});

describe('times', () => {
  const windowsOf = async (header: string, cells: string, settings = {}) => {
    const { problem } = await read(deliveries(header, cells), settings);
    return resolveProblem(problem).orders[0].delivery?.windows;
  };

  it('end the day with 00:00, and may have one digit in each part', async () => {
    expect(await windowsOf('from\tuntil', '9:5:0\t00:00')).toEqual([[545, 1440]]);
  });

  it('make a window around a single time, as wide as the tolerance says', async () => {
    expect(await windowsOf('Delivery time', '10:00')).toEqual([[585, 615]]);
    expect(await windowsOf('Delivery time', '10:00', { timeTolerance: 5 })).toEqual([[595, 605]]);
    expect((await read(deliveries('Delivery time', '10:00'))).warnings).toEqual(
      saying('up to 15 minutes before or after'),
    );
  });

  it('bring a passenger to an appointment before it', async () => {
    const sheet = 'id,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,Appt Time\nride,52,13,52.1,13,2:00 PM';
    const [{ pickup, delivery }] = resolveProblem((await read(sheet)).problem).orders;
    expect(delivery?.windows).toEqual([[810, 840]]);
    expect(pickup?.windows).not.toEqual(delivery?.windows);
  });

  it('warn of a working day of a few minutes, and not of one in hours', async () => {
    const warningsOf = async (header: string) => (await read(deliveries('service', '5'), van(header, '9'))).warnings;
    expect(await warningsOf('Max working time')).toEqual(saying('comes to 9 minutes'));
    expect(await warningsOf('Max working time (hours)')).toEqual([]);
  });

  it('warn of stops that take none, unless a default is set', async () => {
    const sheet = deliveries('service', '7', '');
    expect((await read(sheet)).warnings).toEqual(saying('1 of the 2 stops has no service time'));
    const { problem, warnings } = await read(sheet, { serviceTime: 3 });
    expect(problem.orders.map(({ delivery }) => delivery?.service)).toEqual([7, 3]);
    expect(warnings).toEqual([]);
  });
});

describe('amounts', () => {
  it.each([
    ['Weight (t)', '1.5', 'capacity_kg', { kg: 1500 }],
    ['Weight (lbs)', '100', 'capacity_kg', { kg: 45.359237 }],
    ['Weight', '250 kg', 'Payload (t)', { t: 0.25 }],
    ['Volume (l)', '500', 'Capacity (m³)', { m3: 0.5 }],
    ['Weight', '70', 'max_capacity_kg', { kg: 70 }],
  ])('%s of %s is in the unit of %s', async (header, cell, capacity, load) => {
    expect((await firstOrder(deliveries(header, cell), van(capacity, '800'))).load).toEqual(load);
  });

  it('are converted from miles', async () => {
    const { problem } = await read(
      deliveries('service', '5'),
      van('Max distance (miles),Cost per mile', '100,1.609344'),
    );
    expect(problem.vehicles[0].maxDistance).toBeCloseTo(160.9344);
    expect(problem.vehicles[0].costs?.perDistance).toBeCloseTo(1);
  });

  it('are told to be loads where "Amount" may be money, and are no loads where they look like it', async () => {
    const counted = await read(deliveries('Amount', '3'), van('capacity', '10'));
    expect(counted.problem.orders[0].load).toBe(3);
    expect(counted.warnings).toEqual(saying('Amount: This is taken for the load'));
    const priced = await read(deliveries('Amount', '37.50'), van('capacity', '10'));
    expect(priced.problem.orders[0].load).toBeUndefined();
    expect(priced.warnings).toEqual(saying('Amount: This looks like money'));
  });
});

describe('places', () => {
  it('are doubted where one lies far from all the others', async () => {
    const rows = ['52.5,13.41', '52.48,13.36', '52.52,13.44', '52.51,14.39', '52.47,13.4'];
    const { warnings } = resolveProblem((await read(`lat,lon\n${rows.join('\n')}`)).problem);
    expect(warnings.filter((warning) => warning.includes('far beyond'))).toEqual([expect.stringContaining('row 5')]);
  });

  it('are missed where a pickup has only a name', async () => {
    const { warnings } = await read('id,Pickup company,pickup_lat,pickup_lon,lat,lon\na,Sawmill,,,52,13');
    expect(warnings).toEqual(saying('row 2, Pickup company: "Sawmill" names a pickup, but the row gives it no place'));
  });
});

describe('a cause', () => {
  it('is told once, with the rows that share it', async () => {
    const cells = Array.from({ length: 40 }, (_, index) => (index === 20 ? '10:00' : `noon ${index}`));
    expect(await refusals(() => read(deliveries('until', ...cells)))).toEqual([
      expect.stringMatching(/^orders.csv row 2, until: .* The same in rows 3–21 and 23–41\.$/),
    ]);
  });
});

describe('limits', () => {
  const rows = (count: number) => Array.from({ length: count }, (_, index) => `o${index},52,13`).join('\n');

  it.each([LIMITS.orders + 1, LIMITS.rows + 1_000])('refuse %i rows as too many orders', async (count) => {
    expect(await refusals(() => read(`id,lat,lon\n${rows(count)}`))).toEqual([
      expect.stringContaining('too many orders'),
    ]);
  });

  it('do not count empty rows', async () => {
    const { problem } = await read(`id,lat,lon\n${',,\n'.repeat(2 * LIMITS.rows)}${rows(1)}`);
    expect(problem.orders).toHaveLength(1);
  });
});
