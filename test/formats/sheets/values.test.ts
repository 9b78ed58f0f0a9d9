import { describe, expect, it } from 'vitest';
import { deliveries, type Given, read, refusals } from './factories.ts';

async function stops(header: string, rows: string[], given?: Given) {
  return (await read(deliveries(header, ...rows), given)).problem.orders.map(({ delivery }) => delivery);
}
const froms = async (rows: string[], given?: Given) =>
  (await stops('from', rows, given)).map((it) => it?.windows?.[0][0]);
const loads = async (rows: string[], given?: Given) =>
  (await read(deliveries('load', ...rows), given)).problem.orders.map(({ load }) => load);
const refusal = async (header: string, ...rows: string[]) =>
  (await refusals(() => read(deliveries(header, ...rows)))).join('\n');

describe('times', () => {
  it.each([
    ['8:00', '08:00'],
    ['08:00:30', '08:00:30'],
    ['1:15 PM', '13:15'],
    ['1:15\u202fp.m.', '13:15'],
    ['12:05 AM', '00:05'],
    ['12 pm', '12:00'],
    ['0800', '08:00'],
    ['8h30', '08:30'],
    ['8.30 Uhr', '08:30'],
    ['0.30', '00:30'],
    ['26:00', '26:00'],
    ['0.354166667', '08:30'],
    ['1899-12-30 08:00:00', '08:00'],
    ['46448.5', '2027-03-02T12:00'],
    ['2027-03-02 08:00', '2027-03-02T08:00'],
    ['2027-03-02T08:00:00.000Z', '2027-03-02T08:00Z'],
    ['2027-03-02T08:00-05:00', '2027-03-02T08:00-05:00'],
    ['2.3.2027 8:00', '2027-03-02T08:00'],
    ['13/04/27 1:15 PM', '2027-04-13T13:15'],
    ['04/13/2027 08:00', '2027-04-13T08:00'],
    ['2 Mar 2027 8am', '2027-03-02T08:00'],
    ['Tue, March 2, 2027 at 8:00', '2027-03-02T08:00'],
  ])('reads %s as %s', async (text, time) => expect(await froms([text])).toEqual([time]));

  it.each(['25:70', '13:00 PM', 'soon', '8:0', '2027-02-30 08:00'])('refuses %s', async (text) =>
    expect(await refusal('from', text)).toContain(`orders.csv row 2, from: "${text}"`),
  );

  it('refuses a date that could be either way, until the setting or another date decides', async () => {
    expect(await refusal('from', '03/04/2027 8:00')).toMatch(/"03\/04\/2027 8:00" could .* "dateOrder"/);
    expect(await froms(['03/04/2027 8:00'], { dateOrder: 'month-first' })).toEqual(['2027-03-04T08:00']);
    expect((await froms(['03/04/2027 8:00', '13/04/2027 8:00']))[0]).toBe('2027-04-03T08:00');
    expect(await refusal('from', '03/04/2027', '13/04/2027', '04/13/2027')).toContain('dateOrder');
  });

  it('tells clock times that have lost their zero from minutes, and says which it took', async () => {
    const { problem, warnings } = await read(deliveries('from', '800', '1315'));
    expect(problem.orders[0].delivery?.windows).toEqual([['08:00', null]]);
    expect(warnings.join()).toMatch(/800 .* "timeNumbers"/);
    expect(await froms(['480', '570', '600'])).toEqual([480, 570, 600]);
    expect(await refusal('from', '540', '720')).toContain('"timeNumbers"');
    expect(await froms(['540', '720'], { timeNumbers: 'elapsed' })).toEqual([540, 720]);
    expect(await refusal('from', '08:00', '0875')).toContain('"0875" is not a time');
    expect(await refusal('from', '8.5')).toContain('"8.5"');
  });

  it('takes the earliest day as the date, and a date column for the times beside it', async () => {
    const sheet = deliveries('date\tfrom\tuntil', '2027-03-03\t22:00\t02:00', '2027-03-02\t\t');
    const { problem, warnings } = await read(sheet);
    expect(problem.date).toBe('2027-03-02');
    expect(problem.orders.map(({ delivery }) => delivery?.windows)).toEqual([
      [['2027-03-03T22:00', '2027-03-04T02:00']],
      [['2027-03-02T00:00', '2027-03-03T00:00']],
    ]);
    expect(warnings.join()).toContain('past midnight');
  });
});

describe('windows', () => {
  it.each([
    ['08:00-09:30', '08:00 09:30'],
    ['0800 – 0930', '08:00 09:30'],
    ['8am to 1pm', '08:00 13:00'],
    ['1-3 pm', '13:00 15:00'],
    ['11-1 pm', '11:00 13:00'],
    ['after 14:00', '14:00 '],
    ['before 10:00', ' 10:00'],
    ['8:00-10:00; 14:00-16:00', '08:00 10:00 14:00 16:00'],
    ['2027-03-02 08:00-09:30', '2027-03-02T08:00 2027-03-02T09:30'],
    ['2027-03-02T22:00/2027-03-03T02:00', '2027-03-02T22:00 2027-03-03T02:00'],
    ['any time', undefined],
  ])('reads %s', async (text, ends) =>
    expect((await stops('window', [text]))[0]?.windows?.flat().join(' ')).toBe(ends),
  );

  it('reads a whole window in the first of two columns', async () =>
    expect((await stops('from\tuntil', ['08:00-09:30\t']))[0]?.windows).toEqual([['08:00', '09:30']]));

  it('does not guess what a single time means for a shift', async () =>
    expect(await refusals(() => read(deliveries('load', '1'), { fleet: 'id,lat,lon,shift\nv,52,13,10:00' }))).toEqual([
      expect.stringContaining('one time'),
    ]));
});

describe('durations', () => {
  it.each([
    ['service', '10', 10],
    ['service', '5 min', 5],
    ['service', '0:10', 10],
    ['service', '0:01:30', 1.5],
    ['service', '1h 30m', 90],
    ['service', '1h30', 90],
    ['service', '1,5 h', 90],
    ['service', 'PT10M', 10],
    ['Service (h)', '0.25', 15],
    ['service_seconds', '90', 1.5],
  ])('reads %s %s', async (header, text, minutes) => expect((await stops(header, [text]))[0]?.service).toBe(minutes));

  it("gives them in the problem's unit", async () =>
    expect((await stops('service', ['2 min', '45'], { timeUnit: 'seconds' })).map((it) => it?.service)).toEqual([
      120, 45,
    ]));

  it.each(['-5', '5 kg', '1:75'])('refuses %s', async (text) =>
    expect(await refusal('service', text)).toContain(`"${text}" is`),
  );
});

describe('numbers', () => {
  it('reads either decimal mark, and thousands', async () =>
    expect(await loads(['1250.5', '1250,5', '1,250.5', '1.250,5', '1\u00a0250,5', "1'250.5", '1.2505E+03'])).toEqual(
      Array(7).fill(1250.5),
    ));

  it('refuses 1.250, until the setting or another number decides', async () => {
    expect(await refusal('load', '1.250')).toMatch(/could be 1.25 or 1250.*"decimalMark"/);
    expect(await loads(['1.250'], { decimalMark: ',' })).toEqual([1250]);
    expect(await loads(['1.250', '2,5'])).toEqual([1250, 2.5]);
    expect(await loads(['1.250', '2.5'])).toEqual([1.25, 2.5]);
  });

  it('does not let coordinates pasted from a map decide in a file with semicolons', async () =>
    expect((await refusals(() => read('id;lat;lon;load\nA;52.5;13.4;1.250')))[0]).toContain('decimalMark'));

  it("accepts a unit only if it is of the column's quantity", async () => {
    expect((await read(deliveries('load_kg', '120 kg'))).problem.orders[0].load).toEqual({ kg: 120 });
    expect((await read(deliveries('load_kg', '1.5 t'))).problem.orders[0].load).toEqual({ kg: 1500 });
    expect(await refusal('load_kg', '15 l')).toContain('"15 l" is not in kg');
  });

  it.each(['n/a', 'NaN', '0x10', '1e999', '#N/A', '-3', '1,2,3'])('refuses %s', async (text) =>
    expect(await refusal('load', text)).toContain(`row 2, load: "${text}" is`),
  );
});

describe('coordinates', () => {
  it.each(['-33.5, 18.25', '-33.5,18.25', '(-33,5; 18,25)', '-33,5 18,25', '33.5 S 18.25 E', `33°30'S 18°15'0"E`])(
    'reads %s',
    async (text) =>
      expect((await read(`id\tlocation\nA\t${text}`)).problem.locations[1]).toEqual({
        id: '-33.5,18.25',
        lat: -33.5,
        lon: 18.25,
      }),
  );

  it.each([
    ['524812\t13', 'gives no latitude'],
    ['52\t', 'has no lon'],
    ['0\t0', 'at 0, 0'],
  ])('refuses %s', async (cells, cause) =>
    expect(await refusals(() => read(`id\tlat\tlon\nA\t${cells}`))).toEqual([expect.stringContaining(cause)]),
  );
});
