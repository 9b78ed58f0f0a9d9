// An invented town, in metres east and north of its corner. Its streets are a grid of nine by nine, 100 m apart.
//
//   Upton is the half north of y = 450, and Downton the half south of it. Mill Lane, along y = 0, is one-way to the east.
//   The yard at x = -400 lies behind a bridge of 3 m. The island at x = 1100 has roads but no way to it.
//   The market at y = 1100 is reached only on foot. The hamlet Farfield, 6 km north, has no boundary.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pbfOf } from '../../bench/generate/pbf.ts';
import type { OsmNode, OsmRelation, OsmWay, Tags } from '../../shared/maps/osm/pbf.ts';

type Spot = [east: number, north: number];

export const at = (east: number, north: number) => ({
  lat: Number((50 + north / 111_200).toFixed(6)),
  lon: Number((8 + east / 71_480).toFixed(6)),
});

const ROWS = [
  'Mill Lane',
  'Mühlenstraße',
  'Rue de la Paix',
  'Calle de Alcalá',
  'Bergweg',
  'Via Giuseppe Garibaldi',
  'North Main Street',
  'South Main Street',
  'улица Ленина',
];
const COLUMNS = [
  'High Street',
  '5th Avenue',
  'Karl-Marx-Allee',
  'Sint-Jansstraat',
  'ulica Świętego Łukasza',
  'Alte Poststraße',
  'Poststraße',
];
const LINE = [0, 100, 200, 300, 400, 500, 600, 700, 800];

export function townElements(): (OsmNode | OsmWay | OsmRelation)[] {
  const nodes = new Map<string, OsmNode>();
  const ways: OsmWay[] = [];
  const relations: OsmRelation[] = [];
  const node = (spot: Spot, tags?: Tags): number => {
    if (!nodes.has(`${spot}`)) nodes.set(`${spot}`, { type: 'node', id: nodes.size + 1, ...at(...spot), tags });
    return nodes.get(`${spot}`)?.id ?? 0;
  };
  const way = (spots: Spot[], tags?: Tags): number =>
    ways.push({ type: 'way', id: ways.length + 1, refs: spots.map((spot) => node(spot)), tags });
  const road = (name: string | undefined, spots: Spot[], tags?: Tags) =>
    way(spots, { highway: 'residential', name, ...tags });
  const house = (street: string | undefined, number: string, spot: Spot, tags?: Tags) =>
    node(spot, { 'addr:street': street, 'addr:housenumber': number, ...tags });
  /** From two ways, of which one runs backwards. */
  const area = ([west, south]: Spot, [east, north]: Spot, tags: Tags) => {
    const halves = [
      [east, south],
      [west, north],
    ].map((corner) => way([[west, south], corner as Spot, [east, north]]));
    relations.push({
      type: 'relation',
      id: relations.length + 1,
      members: halves.map((ref) => ({ type: 'way', ref, role: 'outer' })),
      tags,
    });
  };

  for (const [index, metres] of LINE.entries()) {
    road(
      ROWS[index],
      LINE.map((east) => [east, metres]),
      index === 0 ? { oneway: 'yes' } : {},
    );
    road(
      COLUMNS[index],
      LINE.map((north) => [metres, north]),
    );
    for (const east of LINE.slice(0, -1)) house(ROWS[index], String(1 + east / 50), [east + 50, metres + 10]);
    if (COLUMNS[index]) house(COLUMNS[index], '2', [metres + 10, 30]);
  }
  house('High Street', '4', [10, 130], { 'addr:postcode': '01234' });
  house('High Street', '4', [10, 730], { 'addr:postcode': '01299' });
  house('High Street', '6-10', [10, 230]);
  house('High Street', '12a;12b', [10, 330]);
  way(
    [
      [110, 220],
      [130, 220],
      [130, 240],
      [110, 240],
      [110, 220],
    ],
    { building: 'yes', 'addr:street': '5th Avenue', 'addr:housenumber': '20' },
  );
  const members = [{ type: 'node', ref: house(undefined, '99', [790, 220]), role: 'house' }];
  relations.push({ type: 'relation', id: 1, members, tags: { type: 'associatedStreet', name: 'Rue de la Paix' } });

  road('Yard Road', [
    [0, 400],
    [-100, 400],
  ]);
  road(
    'Yard Road',
    [
      [-100, 400],
      [-150, 400],
    ],
    { maxheight: '3' },
  );
  road('Yard Road', [
    [-150, 400],
    [-300, 400],
    [-450, 400],
  ]);
  house('Yard Road', '1', [-400, 410]);
  road('Island Way', [
    [1100, 300],
    [1100, 400],
    [1100, 500],
  ]);
  house('Island Way', '1', [1110, 350]);
  way(
    [
      [400, 800],
      [400, 1080],
    ],
    { highway: 'footway' },
  );
  road('Market', [
    [400, 1080],
    [400, 1150],
  ]);
  house('Market', '1', [410, 1100]);
  road('High Street', [
    [0, 6000],
    [100, 6000],
  ]);
  house('High Street', '2', [50, 6010]);
  node([0, 6100], { place: 'village', name: 'Farfield' });

  area([-600, -200], [1300, 450], { type: 'boundary', boundary: 'administrative', admin_level: '8', name: 'Downton' });
  area([-600, 450], [1300, 1300], {
    type: 'boundary',
    boundary: 'administrative',
    admin_level: '8',
    name: 'Upton',
    'name:de': 'Oberstadt',
  });
  area([850, 0], [1050, 800], { type: 'multipolygon', natural: 'water' });
  node([420, 620], { place: 'town', name: 'Upton' });
  return [...nodes.values(), ...ways, ...relations];
}

export async function writeTown(folder: string, elements = townElements()): Promise<string> {
  const path = join(folder, 'town.osm.pbf');
  await writeFile(path, pbfOf(elements));
  return path;
}

export const TOWN_FLEET = 'id,start_address\nvan,"1 Mill Lane, Downton"\n';
export const TOWN_ORDERS = `id,Street,No.,Town
near,Mühlenstr.,5,Downton
far,N Main St,9,Upton
street,Bergweg,21,Downton
lost,Mühlberg Road,3,Downton
`;
