import { describe, expect, it } from 'vitest';
import { read } from './factories.ts';

const stopsOf = async (sheet: string) => {
  const { problem } = await read(sheet);
  const [{ pickup, delivery }] = problem.orders;
  return [pickup, delivery]
    .map((stop) => problem.locations.find(({ id }) => id === stop?.location))
    .map((place) => place?.address ?? place?.id);
};

describe('addresses in sheets', () => {
  it.each([
    ['id,Address\nA,"Mill Lane 1\nUpton"', [undefined, 'Mill Lane 1, Upton']],
    ['id;Straße;Hausnr.;PLZ;Ort\nA;Mühlweg;1a;01234;Upton', [undefined, 'Mühlweg 1a, 01234 Upton']],
    ['Nr,Street,Nr,Town\n7,Mill Lane,1,Upton', [undefined, 'Mill Lane 1, Upton']],
    ['id,Address line 1,Address line 2,City\nA,1 Mill Lane,Flat 2,Upton', [undefined, '1 Mill Lane, Flat 2, Upton']],
    ['id,Delivery address,Postcode\nA,1 Mill Lane,AB1 2CD', [undefined, '1 Mill Lane, AB1 2CD']],
    ['id,pickup_street,pickup_number,delivery_address,Delivery number\nA,Quay,2,Mill 1,77', ['Quay 2', 'Mill 1']],
    ['id,Pickup,Delivery\nA,Quay 2,"Mill 1, Upton"', ['Quay 2', 'Mill 1, Upton']],
    ['id,Location,Address\nA,The Bakery,Mill 1', [undefined, 'Mill 1']],
    ['id,Pickup address,lat,lon\nA,Quay 2,52,13', ['Quay 2', '52,13']],
    ['id,Delivery address,lat,lon\nA,Mill 1,52,13', [undefined, '52,13']],
    ['id,Address,lat,lon\nA,Mill 1,,', [undefined, 'Mill 1']],
    ['id,Address,pickup_lat,pickup_lon,delivery_lat,delivery_lon\nA,Mill 1,51,13,52,13', ['51,13', '52,13']],
  ])('are read from %j', async (sheet, stops) => expect(await stopsOf(sheet)).toEqual(stops));

  it('still reach the driver beside coordinates, with no warning', async () => {
    const { problem, warnings } = await read('id,service,Address,lat,lon\nA,5,Mill 1,52,13');
    expect([problem.orders[0].meta, warnings]).toEqual([{ Address: 'Mill 1' }, []]);
  });

  it('go with a fleet that names its depot and its kind of road', async () => {
    const { problem } = await read('id,address\nA,Mill 1', {
      fleet: 'id,Depot street,Depot city,profile\nbig,Quay 2,Upton,truck',
    });
    expect(problem).toMatchObject({ vehicles: [{ start: 'Quay 2, Upton' }], profiles: { truck: { type: 'road' } } });
  });
});
