import { describe, expect, it } from 'vitest';
import { metresBetween } from '../../shared/model/geography.ts';
import { sharedTown } from './shared-town.ts';
import { at } from './town.ts';

const { sources } = await sharedTown();
const find = async (address: string) => (await sources.geocoder([address], {})).lookups[0];

describe('an address', () => {
  it.each([
    ['as the map has it', 'Mühlenstraße 3, Downton', 150, 110],
    ['in capitals, without commas', 'MUHLENSTRASSE 3 DOWNTON', 150, 110],
    ['with its umlaut written out', 'Muehlenstr.3', 150, 110],
    ['with a space in a compound', 'Mühlen Straße Nr. 3', 150, 110],
    ['with two letters swapped', 'Mülhenstraße 3, Dowtnon', 150, 110],
    ['with a letter missing', 'Mühlenstrase 3', 150, 110],
    ['with the town first', 'Downton, Mühlenstraße 3', 150, 110],
    ['with a firm, a floor and a country', 'Studio 54 GmbH, 2. OG, Mühlenstraße 3, Downton, Germany', 150, 110],
    ['with a firm and no comma', 'Acme Ltd Mühlenstraße 3 Downton', 150, 110],
    ['with a door', 'Mühlenstraße 3/12', 150, 110],
    ['on several lines', 'Acme\n3 Mill Ln\nDownton', 150, 10],
    ['with a flat in front', 'Flat 5, 3 Mill Lane', 150, 10],
    ['with a unit and a slash', '5/3 Mill Lane', 150, 10],
    ['with a flat behind', '3 Mill Lane Apt 5, Downton', 150, 10],
    ['in French', '7, r. de la paix', 350, 210],
    ['whose street is only in a relation', '99 rue de la Paix', 790, 220],
    ['in Spanish', 'C/ Alcala, 5, 3º izq', 250, 310],
    ['without its kind of street', 'Alcalá 5', 250, 310],
    ['by the surname alone', 'Via Garibaldi 1', 50, 510],
    ['with an initial', 'V. G. Garibaldi, 1', 50, 510],
    ['with a direction', '9 N Main St, Upton', 450, 610],
    ['with the other direction', '9 S. Main St.', 450, 710],
    ['in a numbered avenue, from the outline of its building', '20 Fifth Ave', 120, 230],
    ['in Dutch', 'St. Jansstr 2', 310, 30],
    ['in Polish', 'ul. sw. Lukasza 2', 410, 30],
    ['in Russian', 'ул. Ленина, д. 3', 150, 810],
    ['whose street holds the name of another', 'Alte Poststr. 2', 510, 30],
    ['whose town is known from a boundary', '4 High Street, Upton', 10, 730],
    ["by its town's other name", '4 High Street, Oberstadt', 10, 730],
    ['whose town is known from a village nearby', '2 High Street, Farfield', 50, 6010],
    ['by a postcode that lost its zero', 'High Street 4, 1234', 10, 130],
    ["by its neighbour's postcode", 'High Street 2, 01234', 10, 30],
    ['inside a range of numbers', '8 High Street, Downton', 10, 230],
    ['with a letter', '12 B High Street, Downton', 10, 330],
  ])('is found %s', async (_, address, east, north) => {
    const found = await find(address);
    expect(found).toHaveProperty('match.level', 'house');
    expect(metresBetween(found, at(east, north))).toBeLessThan(2);
  });

  it.each([
    ['a town that the street is not in', 'Mühlenstraße 3, Upton'],
    ['a town beyond the map', 'Mühlenstraße 3, Hamburg'],
    ['a postcode beyond the map', 'Bergweg 3, 80331'],
    ['a word more in the name', 'Obere Mühlenstraße 3, Downton'],
    ['the end of a longer name', 'Rosa-Bergweg 3, Downton'],
    ['another kind of street', '3 Mill Road, Downton'],
    ['another vowel in a short name', 'Burgweg 3, Downton'],
    ['another direction', '9 E Main St, Upton'],
    ['another ordinal', '2 6th Avenue, Downton'],
    ['only a town', 'Upton'],
    ['no words', '?!'],
  ])('is not guessed from %s', async (_, address) => {
    expect(await find(address)).toHaveProperty('unmatched.message', expect.stringContaining('is not on the map'));
  });

  it.each(['4 High Street', '8 High Street', '4 High Street, 01234 Upton'])(
    'is not guessed where "%s" may be in two towns',
    async (address) => {
      expect(await find(address)).toHaveProperty('unmatched');
    },
  );

  it('names its nearest candidates, those in its town first', async () => {
    const { unmatched } = await find('4 Hihg Stret, Upton');
    expect(unmatched.candidates.slice(0, 1)).toEqual([{ text: 'High Street 4, 01299 Upton', ...at(10, 730) }]);
  });

  it('lies beside the nearest number where its house is not on the map, and never in the next town', async () => {
    expect(await find('Bergweg 17, Downton')).toMatchObject({ ...at(750, 410), match: { level: 'street' } });
    expect(await find('8 High Street, Upton')).toMatchObject({ ...at(10, 730), match: { level: 'street' } });
  });
});
