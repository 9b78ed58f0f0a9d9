import { mostlyAre } from '../table/looks.ts';
import { type Field, field, grouped, type Vocabulary, vocabularyOf } from '../table/vocabulary.ts';
import { ADDRESS, BARE_NUMBER } from './addresses.ts';
import { amount, FROM, PLACE, placeOrTime, repeated, UNTIL, WINDOWS } from './common-columns.ts';

const START = ['start', 'depot', 'base', 'home', 'origin'];
const END = ['end', 'finish', 'return', 'destination'];
const SHIFT = ['shift', 'work', 'working', 'available', 'schicht', ''];
const BREAK = ['break', 'lunch', 'pause'];
/** Dimensions whose name alone makes a column a capacity. */
export const COUNTED = ['pallets', 'parcels', 'seats'];
const MEASURES = ['weight', 'volume', ...COUNTED];

const FIELDS: Field[] = [
  field(
    'id',
    'text',
    'vehicle id, vehicle, vehicle name, vehicle number, vehicle no, van, truck, fahrzeug, registration, plate, name, driver',
    { bestWins: true },
  ),
  field('count', 'number', 'vehicle count, number of vehicles, quantity, qty, anzahl'),
  amount('capacity', 'vehicle capacity, load capacity, max load, maximum load, payload, cap, kapazitat, nutzlast'),
  ...MEASURES.map((dimension) => ({
    ...amount('capacity', `max ${dimension}, maximum ${dimension}, ${dimension} capacity`),
    dimension,
  })),
  ...COUNTED.map((dimension) => ({ ...amount('capacity', dimension), dimension })),
  ...grouped([...START, ''], [...PLACE, ...ADDRESS, BARE_NUMBER]),
  ...grouped(END, [...PLACE, ...ADDRESS, BARE_NUMBER]),
  placeOrTime('start_location', 'start, depot'),
  placeOrTime('end_location', 'end'),
  ...grouped(SHIFT, [FROM, UNTIL]),
  field('shift', 'window', 'shift window, shift time, shift hours, working hours, time window, window, schicht'),
  field('latest_start', 'time', 'latest departure, start by'),
  field('profile', 'text', 'travel profile, routing profile'),
  field('type', 'text', 'vehicle type, typ'),
  field('speed_factor', 'number'),
  field('skills', 'text', 'skill, capabilities, equipment'),
  field(
    'max_duration',
    'duration',
    'maximum duration, max route duration, max working time, max time, max shift time, max shift',
  ),
  field('max_travel_time', 'duration', 'maximum travel time, max driving time, max drive time'),
  field('max_distance', 'distance', 'maximum distance, range'),
  field('max_stops', 'number', 'maximum stops, max tasks'),
  ...repeated(
    grouped(BREAK, [
      FROM,
      UNTIL,
      WINDOWS,
      field('duration', 'duration', 'length, dauer'),
      amount('max_load'),
      field('if_working', 'text'),
    ]),
  ),
  field('rest_duration', 'duration', 'rest length'),
  field('rest_after_driving', 'duration'),
  field('rest_after_working', 'duration'),
  field('reloads', 'text', 'may reload', { fits: (cells) => mostlyAre(cells, 'flag', 'number') }),
  field('reload_duration', 'duration', 'reload time'),
  field('reload_max', 'number', 'max reloads'),
  field('reload_locations', 'text'),
  ...grouped(['reload'], [...PLACE, ...ADDRESS]),
  field('last_in_first_out', 'text', 'lifo', { fits: (cells) => mostlyAre(cells, 'flag') }),
  field('regular_time', 'duration', 'cost regular time, overtime after'),
  field('break_duration', 'duration', BREAK.join(', '), { repeats: true }),
  ...grouped(
    ['cost', 'costs'],
    [
      field('fixed', 'money', 'per vehicle'),
      field('per_distance', 'money', 'per km, km, distance'),
      field('per_mile', 'money'),
      field('per_travel_time', 'money', 'travel time'),
      field('per_service_time', 'money', 'service time'),
      field('per_waiting', 'money', 'waiting'),
      field('per_overtime', 'money'),
    ],
  ),
];

export const FLEET_COLUMNS: Vocabulary = vocabularyOf(FIELDS);
