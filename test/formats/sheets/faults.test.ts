import { describe, expect, it } from 'vitest';
import { needsFleet, readProblem } from '../../../shared/formats/index.ts';
import { aFile } from '../../factories.ts';
import { deliveries, FLEET, read, refusals } from './factories.ts';

describe('faults in sheets', () => {
  it('are all told at once by row, column and value, those between fields too', async () => {
    const orders = [
      'Tuesday',
      '',
      'id,lat,lon,From,Until,load,vehicles',
      'A,52,13,08:00,25:70,heavy,',
      'B,,,2027-03-02 10:00,2027-03-02 09:00,1,lorry',
      ',52,13,,,1,',
      'A,52.1,13,,,1,',
    ].join('\n');
    const fleet =
      'id,count,lat,lon,shift_from,latest_start,break_from\nvan,1.5,52,13,08:00,07:00,\nvan,1,52,13,,,12:00';
    expect(await refusals(() => read(orders, { fleet }))).toEqual(
      [
        /^fleet.csv row 2, count: .*1\.5/,
        /^fleet.csv row 2, latest_start: "07:00" is before the shift/,
        /^fleet.csv row 3, break_from: "12:00" belongs to a break with no length/,
        /^fleet.csv row 3, id: "van" already names fleet.csv row 2/,
        /^orders.csv row 4, Until: "25:70" is not a time/,
        /^orders.csv row 4, load: "heavy" is not a number/,
        /^orders.csv row 5, lat and lon: The delivery has no coordinates/,
        /^orders.csv row 5, From and Until: .*before it starts.* Swap the two/,
        /^orders.csv row 5, vehicles: There is no vehicle "lorry"/,
        /^orders.csv row 6, id: The cell is empty/,
        /^orders.csv row 7, id: "A" already names an order in row 4/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('tell how to name dimensions in headers', async () =>
    expect(
      await refusals(() => read(deliveries('load', '5'), { fleet: 'id,lat,lon,capacity_kg,pallets\nv,52,13,9,2' })),
    ).toEqual([
      expect.stringMatching(
        /^orders.csv row 2, load: .*fleet.csv row 2, capacity_kg .* like load_kg and capacity_kg\.$/,
      ),
    ]));

  it('do not drop a pickup that has only a town', async () =>
    expect(await refusals(() => read(deliveries('Pickup city', 'Upton')))).toEqual([
      expect.stringMatching(/^orders.csv row 2: The pickup has no coordinates and no address/),
    ]));

  it('do not drop a pickup that has only a service time, unless that is 0', async () =>
    expect(await refusals(() => read(deliveries('pickup_service', '0', '10')))).toEqual([
      expect.stringMatching(/^orders.csv row 3: The pickup has no coordinates/),
    ]));

  it('do not guess which stop of a row a window is for', async () =>
    expect(
      await refusals(() => read('id,pickup_location,delivery_location,until\nA,"52.1,13.1","52.2,13.2",9:00')),
    ).toEqual([expect.stringMatching(/^orders.csv row 2, until: "9:00" could be for the pickup or the delivery/)]));

  it('name a setting that is wrong', async () =>
    expect(await refusals(() => read(deliveries('load', '1'), { timeZone: 'Berlin' }))).toEqual([
      expect.stringMatching(/^options, timeZone: "Berlin"/),
    ]));

  it('name a missing fleet beside the faults of the orders', async () => {
    const orders = aFile(deliveries('load', 'x'), 'orders.csv');
    expect(await needsFleet(orders)).toBe(true);
    expect(await refusals(() => readProblem(orders))).toEqual([
      expect.stringContaining('--fleet'),
      expect.stringContaining('"x"'),
    ]);
  });

  it('notice a plan that is given as the orders', async () =>
    expect(await refusals(() => read('vehicle,type,order,as_planned\nvan,start,,v1'))).toEqual([
      expect.stringContaining('This is a plan'),
    ]));

  it('notice a fleet that is given as the orders', async () => {
    expect(await needsFleet(aFile(FLEET))).toBe(false);
    expect(await refusals(() => read(FLEET))).toEqual([expect.stringContaining('those of a fleet')]);
  });
});
