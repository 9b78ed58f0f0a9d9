import { isDepot, parseSide } from '../cells/words.ts';
import type { Cell } from '../grid/types.ts';
import { mostlyAre } from '../table/looks.ts';
import { type Field, field, grouped, type Vocabulary, vocabularyOf, wordsOf } from '../table/vocabulary.ts';
import { ADDRESS, BARE_NUMBER } from './addresses.ts';
import { amount, FROM, PLACE, placeOrTime, repeated, UNTIL, WINDOWS } from './common-columns.ts';

const PICKUP = ['pickup', 'pu', 'collection', 'collect', 'origin', 'source', 'from', 'sender', 'abholung'];
const DELIVERY = ['delivery', 'deliver', 'del', 'dropoff', 'drop', 'destination', 'dest', 'to', 'lieferung'];

const STOP: Field[] = [
  ...PLACE,
  ...ADDRESS,
  ...repeated([FROM, UNTIL, WINDOWS]),
  field('appointment', 'window', 'appointment time'),
  field('date', 'date', 'datum', { fits: (cells) => cells.some(({ text }) => /\d/.test(text)) }),
  field(
    'service',
    'duration',
    'service time, service duration, duration, stop time, time at stop, stop duration, dwell, dwell time, dauer',
    {
      byType: true,
      fits: (cells) => cells.some(({ text, fault }) => fault || /\d/.test(text)),
    },
  ),
  field('setup', 'duration', 'setup time, setup duration', { byType: true }),
  field('lateness_cost', 'money', 'late cost, late penalty, lateness penalty'),
];

const namesSides = (cells: Cell[]): boolean => cells.some(({ text }) => parseSide(text) ?? isDepot(text));

const flag = (name: string, spellings: string): Field =>
  field(name, 'text', spellings, { fits: (cells) => mostlyAre(cells, 'flag') });

const ORDER: Field[] = [
  flag('is_pickup', 'pickup, collection'),
  flag('is_delivery', 'delivery, dropoff'),
  flag('is_depot', 'depot'),
  field(
    'id',
    'text',
    'order id, order number, order no, order nr, order ref, order reference, order, shipment id, shipment number, ' +
      'shipment, job id, job number, job no, job, request id, booking id, consignment, load id, load number, ' +
      'delivery id, auftragsnummer, auftrag, reference, ref, stop id, number, no, nr, name',
    { bestWins: true },
  ),
  field('type', 'text', 'stop type, task type, task, action, activity, kind, pickup delivery, pd, stop, typ, art', {
    fits: namesSides,
  }),
  amount('load', 'weight, demand, gewicht, quantity, qty, amount, menge, volume'),
  amount('return_load', 'return weight, returns'),
  field('profit', 'money', 'revenue, prize'),
  field('skills', 'text', 'skill, required skills, skills required, requires, requirements'),
  field('vehicles', 'text', 'allowed vehicles, vehicle ids, vehicle id, vehicle'),
  field('exclusive', 'text', 'dedicated, full truckload, ftl'),
  field('max_ride_time', 'duration', 'maximum ride time, max ride, max transit time'),
  field('drop_cost', 'money', 'outsourcing cost, courier price'),
  field('after_orders', 'text', 'after order'),
  // "After" also opens a window.
  { ...field('after_orders', 'text', 'after'), fits: (cells) => !mostlyAre(cells, 'time', 'number', 'date', 'window') },
  field('group', 'text', 'same vehicle, same vehicle group'),
  field('goods', 'text', 'goods type'),
];

const SIDE_ALONE: Field[] = [
  placeOrTime('pickup_location', 'pickup, collection, origin'),
  placeOrTime('delivery_location', 'delivery, dropoff, destination'),
  field('pickup_window', 'window', 'pickup, collection'),
  field('delivery_window', 'window', 'delivery, dropoff'),
];

const BARE_NUMBERS = [BARE_NUMBER, ...grouped(PICKUP, [BARE_NUMBER]), ...grouped(DELIVERY, [BARE_NUMBER])];

const FIELDS = [
  ...ORDER,
  ...STOP,
  ...grouped(PICKUP, STOP),
  ...grouped(DELIVERY, STOP),
  ...SIDE_ALONE,
  ...BARE_NUMBERS,
];

export const ORDER_COLUMNS: Vocabulary = vocabularyOf(FIELDS, [PICKUP, DELIVERY]);

/** Once the fleet is known, a column named as one of its dimensions, such as `Pallets`, is a load too. */
export function orderColumnsFor(dimensions: string[]): Vocabulary {
  const loads = dimensions.map((dimension) => ({ ...amount('load', wordsOf(dimension).join('')), dimension }));
  return vocabularyOf(loads, [], ORDER_COLUMNS);
}
