import { describe, expect, it } from 'vitest';
import { readSheetFleet } from '../../../shared/formats/sheets/read-problem.ts';
import { problemSchema } from '../../../shared/model/problem.ts';
import { aFile } from '../../factories.ts';
import { deliveries, read, refusals } from './factories.ts';

/** A sheet with a row for each record. */
function sheetOf(...records: Record<string, string | number>[]): string {
  const headers = [...new Set(records.flatMap(Object.keys))];
  return [headers, ...records.map((record) => headers.map((header) => record[header] ?? ''))]
    .map((cells) => cells.join('\t'))
    .join('\n');
}

describe('every field of the problem has a column', () => {
  const fleet = sheetOf({
    ...{ id: 'van', count: 2, start_x: 0, start_y: 0, end_x: 5, end_y: -5, shift_from: 10, shift_until: 900 },
    ...{ latest_start: 60, capacity_kg: 500, capacity_m3: 4, profile: 'slow', type: 'Box Truck', speed_factor: 0.5 },
    ...{ skills: 'cold; lift', max_duration: 480, max_travel_time: 300, max_distance: 200, max_stops: 20 },
    ...{ break_window: '100-200; 250-300', break_duration: 30, break_max_load_kg: 0, break_2_duration: 15 },
    ...{ cost_fixed: 40, cost_per_distance: 2, cost_per_travel_time: 3, cost_per_service_time: 4, cost_per_waiting: 5 },
    ...{ rest_duration: 9, rest_after_working: 99, reloads: 'yes', last_in_first_out: 'yes' },
    colour: 'red',
  });
  const orders = sheetOf(
    {
      ...{
        id: 'A',
        pickup_x: 1,
        pickup_y: 2,
        pickup_from: 20,
        pickup_until: 30,
        pickup_from_2: 40,
        pickup_until_2: 50,
      },
      ...{ pickup_service: 5, pickup_setup: 2, pickup_service_box_truck: 8, pickup_setup_box_truck: 3 },
      ...{ pickup_lateness_cost: 7, pickup_gate: 'B', delivery_x: 3, delivery_y: 4, load_kg: 10, load_m3: 0.5 },
      ...{ profit: 9, skills: 'Cold', vehicles: 'van#2, VAN', exclusive: 'yes', max_ride_time: 45, note: 'fragile' },
    },
    { id: 'B', delivery_x: 3, delivery_y: 4, return_load_kg: 6 },
    { id: 'C', delivery_x: 3, delivery_y: 4, drop_cost: 8, after: 'A', group: 'g', goods: 'tea' },
  );
  const reading = read(orders, { fleet, profiles: { slow: {} }, incompatible: [] });
  const { shape } = problemSchema;

  it('of a vehicle', async () => {
    const [vehicle] = (await reading).problem.vehicles;
    expect(Object.keys(vehicle).sort()).toEqual(Object.keys(shape.vehicles.element.shape).sort());
    expect(vehicle).toEqual({
      ...{ id: 'van', count: 2, start: '0,0', end: '5,-5', shift: [10, 900], latestStart: 60 },
      ...{
        capacity: { kg: 500, m3: 4 },
        profile: 'slow',
        type: 'Box Truck',
        speedFactor: 0.5,
        skills: ['cold', 'lift'],
      },
      ...{ maxDuration: 480, maxTravelTime: 300, maxDistance: 200, maxStops: 20, meta: { colour: 'red' } },
      breaks: [
        {
          windows: [
            [100, 200],
            [250, 300],
          ],
          duration: 30,
          maxLoad: { kg: 0 },
        },
        { windows: [[null, null]], duration: 15 },
      ],
      ...{ rests: { duration: 9, afterWorking: 99 }, reloads: {}, lastInFirstOut: true },
      costs: { fixed: 40, perDistance: 2, perTravelTime: 3, perServiceTime: 4, perWaiting: 5 },
    });
  });

  it('of an order and its stops', async () => {
    const [first, second, third] = (await reading).problem.orders;
    const orderShape = shape.orders.element.shape;
    expect(Object.keys({ ...first, ...second, ...third }).sort()).toEqual(Object.keys(orderShape).sort());
    expect(Object.keys(first.pickup ?? {}).sort()).toEqual(Object.keys(orderShape.pickup.unwrap().shape).sort());
    expect(first).toEqual({
      ...{ id: 'A', delivery: { location: '3,4' }, load: { kg: 10, m3: 0.5 }, profit: 9, skills: ['cold'] },
      ...{ vehicles: ['van#2', 'van'], exclusive: true, maxRideTime: 45, meta: { note: 'fragile' } },
      pickup: {
        ...{
          location: '1,2',
          windows: [
            [20, 30],
            [40, 50],
          ],
          service: 5,
          setup: 2,
          latenessCost: 7,
        },
        ...{ serviceByType: { 'Box Truck': 8 }, setupByType: { 'Box Truck': 3 }, meta: { pickup_gate: 'B' } },
      },
    });
    expect(second).toEqual({ id: 'B', delivery: { location: '3,4' }, returnLoad: { kg: 6 } });
  });
});

describe('headers', () => {
  const row = 'A,5,52.1,13.1,08:00,52.2,13.2';
  it.each([
    'ORDER NO.,Weight [kg],Pick-up Latitude,Pick-up Longitude,Pickup earliest,Drop off lat,Drop off lng',
    'orderId,loadKg,originLat,originLon,originWindowStart,destLat,destLon',
    'Order #,Load weight (in kg),lat_from,lon_from,Collection from (hh:mm),lat_to,lon_to',
    ',,Pickup,,,Delivery,\nid,load_kg,lat,lon,from,lat,lon',
    'id,load,pickup_lat,pickup_lon,pickup_from,lat,lon\n,kg,,,hh:mm,,',
  ])('may be spelled %j', async (header) => {
    const plain = await read(`id,load_kg,pickup_lat,pickup_lon,pickup_from,delivery_lat,delivery_lon\n${row}`);
    const { problem, warnings } = await read(`${header}\n${row}`);
    expect([problem, warnings]).toEqual([plain.problem, plain.warnings]);
  });

  it('of a fleet take Start and End for times or places, by their cells', async () => {
    const vehicleOf = async (fleet: string) => (await readSheetFleet(aFile(fleet), {})).problem.vehicles[0];
    expect(await vehicleOf('Vehicle;Depot;Start;End;Pallets\nvan;52.5, 13.4;7:00;16:00;8')).toEqual({
      ...{ id: 'van', start: '52.5,13.4', shift: ['07:00', '16:00'], capacity: { pallets: 8 } },
    });
    expect(await vehicleOf('Vehicle;Start;End\nvan;52.5, 13.4;open')).toEqual({
      id: 'van',
      start: '52.5,13.4',
      end: null,
    });
  });

  it('of orders take Pickup and Delivery for places or windows, by their cells', async () => {
    const { problem } = await read('id;Pickup;Delivery;delivery_lat;delivery_lon\nA;52.1, 13.1;8:00-9:00;52;13');
    expect(problem.orders).toEqual([
      { id: 'A', pickup: { location: '52.1,13.1' }, delivery: { location: '52,13', windows: [['08:00', '09:00']] } },
    ]);
    expect((await refusals(() => read('id,Pickup,Delivery\nA,Mill,Quay')))[0]).toContain(
      'is no pair of coordinates, nor an address',
    );
  });

  it('name a load where the fleet has that dimension, and not where the cells are words', async () => {
    const fleet = 'id,lat,lon,capacity_pallets\nvan,52,13,8';
    const [order] = (await read(deliveries('Pallets\tLoad type\tQuantity', '2\tfrozen\t144'), { fleet })).problem
      .orders;
    expect(order).toMatchObject({ load: { pallets: 2 }, meta: { 'Load type': 'frozen', Quantity: '144' } });
  });

  it('that are unknown are carried through, and a slip is named with the column that it was for', async () => {
    const { problem, warnings } = await read(
      deliveries('__proto__\tName\tdelivery_untill\tName', 'x\tMill\t9:00\tWest'),
      { serviceTime: 5 },
    );
    expect(JSON.stringify(problem.orders[0].meta)).toBe('{"__proto__":"x","Name":"Mill","Name (G)":"West"}');
    expect(warnings).toEqual([expect.stringMatching(/delivery_untill: This looks like a slip for delivery_until/)]);
  });

  it.each([
    ['reloads', 'twice', 'reloads'],
    ['LIFO', 'rear door', 'last_in_first_out'],
  ])('that name a rule, as %s does, are warned of where their cells are not understood', async (header, cell, rule) => {
    const fleet = sheetOf({ id: 'van', start_lat: 52.5, start_lon: 13.4, [header]: cell });
    const { warnings } = await read(deliveries('Type', 'Box'), { fleet, serviceTime: 5 });
    expect(warnings).toEqual([expect.stringContaining(`${header}: This looks like ${rule} with cells that are not`)]);
  });

  it('that are meant as they are get no suggestion', async () => {
    const { warnings } = await read(deliveries('pickup_name\tdelivery_name', '\tMill'), { serviceTime: 5 });
    expect(warnings).toEqual([]);
  });

  it('follow the mapping, which also silences a column', async () => {
    const columns = { ticket: 'id', Brutto: 'load_kg', id: null, Absent: 'profit' };
    const { problem, warnings } = await read(deliveries('Ticket\tBrutto', 'T1\t5'), {
      columns,
      serviceTime: 5,
      fleet: 'vehicle,lat,lon\nv,52,13',
    });
    expect(problem.orders[0]).toMatchObject({ id: 'T1', load: { kg: 5 }, meta: { id: 'o1' } });
    expect(warnings).toEqual([expect.stringMatching(/columns.Absent: This has no effect/)]);
  });

  it('are refused where two mean the same, or the mapping names no column', async () => {
    expect(await refusals(() => read(deliveries('latitude\tFee', '53\t1'), { columns: { Fee: 'proffit' } }))).toEqual([
      expect.stringMatching(/^options, columns.Fee: .*Did you mean "profit"/),
      expect.stringMatching(/^orders.csv row 1: "lat" \(column B\) and "latitude" \(column D\) both/),
    ]);
  });
});

describe('orders on two rows', () => {
  const header = 'id,type,lat,lon,load,note\n';

  it('are joined in any order, with a load that is equal, negative or left out', async () => {
    const { problem } = await read(`${header}A,D,52,13,-5,back\nB,P,53,13,7,\nA,P,53,13,5,front\nB,D,52,13,,`);
    expect(problem.orders).toEqual([
      {
        id: 'A',
        load: 5,
        pickup: { location: '53,13', meta: { note: 'front' } },
        delivery: { location: '52,13', meta: { note: 'back' } },
      },
      { id: 'B', load: 7, pickup: { location: '53,13' }, delivery: { location: '52,13' } },
    ]);
  });

  it('are refused where they disagree, repeat a stop or name no type', async () => {
    expect(await refusals(() => read(`${header}A,P,52,13,5,\nA,D,53,13,6,\nA,D,54,13,5,\nB,,52,13,1,`))).toEqual([
      expect.stringMatching(/^orders.csv row 3, load: "6" differs from "5" in row 2/),
      expect.stringMatching(/^orders.csv row 4, id: "A" already names a delivery in row 3/),
      expect.stringMatching(/^orders.csv row 5, type: The cell is empty/),
    ]);
  });

  it('are warned of where one has lost its partner', async () => {
    const { warnings } = await read(`${header}A,P,52,13,5,\nA,D,53,13,5,\nB,P,52,13,1,`);
    expect(warnings).toContainEqual(expect.stringMatching(/^orders.csv row 4, id: "B" has only a pickup/));
  });
});

describe('places by name', () => {
  const fleet = 'id,start\nvan,yard';
  const travel = {
    type: 'matrix' as const,
    durations: [
      [0, 1],
      [1, 0],
    ],
  };

  it('come from the locations of a matrix, or the nodes of a graph', async () => {
    const locations = [{ id: 'mill' }, { id: 'yard' }];
    expect((await read('id,location\nA,mill', { fleet, travel, locations })).problem.locations).toEqual(locations);
    const edges = [{ from: 'mill', to: 'yard', duration: 1 }];
    expect((await read('id,location\nA,mill', { fleet, travel: { type: 'graph', edges } })).problem.locations).toEqual(
      locations,
    );
  });

  it('are not matched to a matrix by their order in the sheet', async () =>
    expect(await refusals(() => read('id,lat,lon\nA,52,13', { travel }))).toEqual([
      expect.stringContaining('needs "locations"'),
    ]));
});
