import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { needsFleet, readProblem } from '../../../shared/formats/index.ts';
import { aFile } from '../../factories.ts';
import { aWorkbook, type CellSketch, formatted, read, refusals } from './factories.ts';

/** Stops that take no time are warned of. */
const TIMED = { serviceTime: 5 };
const CLEAN = 'id,lat,lon,load\nMüller,52.5,13.25,1.5\n0042,52.25,13.5,2\n';
const GERMAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

describe('a text file', () => {
  it.each<[string, string | Uint8Array]>([
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16 and tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252, semicolons and decimal commas', Buffer.from(GERMAN, 'latin1')],
    ['a title with commas, and empty rows', `Orders, Tuesday, north\n\n;;;\n${GERMAN}\n;;;\n`],
    ['a sep= line', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['quotes and spaces', CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
    ['an id guarded against Excel', CLEAN.replace('0042', '"=""0042"""')],
    ['accents as macOS stores them', CLEAN.normalize('NFD')],
  ])('with %s gives the same problem', async (_, saved) =>
    expect((await read(saved)).problem).toEqual((await read(CLEAN)).problem),
  );

  it('keeps a stray byte after a UTF-8 mark, in the code page that is set or else with a warning', async () => {
    const bytes = Buffer.from('\ufeffid,lat,lon\nKöln ?,52,19');
    bytes[bytes.indexOf('?')] = 0xa3;
    expect(await read(bytes, TIMED)).toMatchObject({
      problem: { orders: [{ id: 'Köln £' }] },
      warnings: [expect.stringContaining('Windows-1252')],
    });
    expect((await read(bytes, { encoding: 'windows-1250' })).problem.orders[0].id).toBe('Köln Ł');
  });

  it('is read in the code page that is set', async () => {
    const bytes = Buffer.from('id,lat,lon\n\xa3\xf3d\x9f,52,19', 'latin1');
    expect((await read(bytes)).warnings.join()).toContain('"encoding"');
    expect(await read(bytes, { ...TIMED, encoding: 'windows-1250' })).toMatchObject({
      problem: { orders: [{ id: 'Łódź' }] },
      warnings: [],
    });
  });

  it.each([
    ['Total,,,3.5', 'row 4: Skipped, as a total'],
    ['Total,104.75,26.75,3.5', 'row 4: Skipped, as a total'],
    ['\nExported on Monday', 'row 5: Skipped, as a total or a note'],
    ['id,lat,lon,load', 'row 4: Skipped, as the header again'],
  ])('tells of skipping %j', async (row, warning) => {
    const { problem, warnings } = await read(CLEAN + row, TIMED);
    expect(problem.orders).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });

  it('keeps an order for a firm named Total', async () =>
    expect((await read(`${CLEAN}Total,52.3,13.3,1`)).problem.orders[2].id).toBe('Total'));

  it('tells of a row that is cut short, or shifted into an empty last cell', async () =>
    expect((await read('id,lat,lon,load,profit\nA,52,13,1,\nB,52,13,1,5,\nC,52,13')).warnings.join()).toContain(
      'rows 3 and 4: Not as many',
    ));

  it.each([
    ['C,52.1,13.1,1,5', 'more cells'],
    ['"C,52.1,13.1,1\nD,52.1,13.1,1', 'A quote'],
    ['"C,52.1,13.1,1\nD",52.1,13.1,1', 'A quote'],
    ['C', 'no coordinates'],
  ])('loses no row to %j', async (rows, cause) =>
    expect(await refusals(() => read(CLEAN + rows))).toEqual([expect.stringMatching(`^orders.csv row 4.*${cause}`)]),
  );
});

describe('a workbook', () => {
  const Fleet = {
    rows: [
      ['id', 'start_lat', 'start_lon'],
      ['van', 52.5, 13.4],
    ],
  };
  const ordersWith = (header: string, cell: CellSketch) => ({
    rows: [
      ['lat', 'lon', 'Ref', header],
      [52, 13, 'A', cell],
    ],
  });
  const orderWith = async (header: string, cell: CellSketch, options = {}) =>
    (await readProblem(aWorkbook({ Orders: ordersWith(header, cell), Fleet }, options))).problem.orders[0];

  it.each<[string, CellSketch, object]>([
    ['from', formatted(0.35416666666, 'hh:mm'), { delivery: { windows: [['08:30', null]] } }],
    ['from', formatted(26 / 24, '[h]:mm'), { delivery: { windows: [['26:00', null]] } }],
    ['from', formatted(46448.25, 'dd/mm/yyyy\\ hh:mm'), { delivery: { windows: [['2027-03-02T06:00', null]] } }],
    ['service', formatted(10 / 1440, 'hh:mm'), { delivery: { service: 10 } }],
    ['id', formatted(42, '0000'), { id: '0042' }],
    ['load', formatted(2, '0.0\\ &quot;days&quot;'), { load: 2 }],
    ['load', 1.125, { load: 1.125 }],
    ['load', { inner: '<f>0.1+0.2</f><v>0.30000000000000004</v>' }, { load: 0.3 }],
    ['exclusive', { attributes: 't="b"', inner: '<v>1</v>' }, { exclusive: true }],
  ])('reads %s from %j', async (header, cell, expected) =>
    expect(await orderWith(header, cell)).toMatchObject(expected),
  );

  it('counts dates from 1904 where it says so', async () => {
    const order = await orderWith('from', formatted(44986.25, 'dd/mm/yyyy\\ hh:mm'), { from1904: true });
    expect(order.delivery?.windows).toEqual([['2027-03-02T06:00', null]]);
  });

  it('joins rich text, without its phonetic guide', async () => {
    const strings = '<si><r><t>R&amp;</t></r><r><t>D_x0021_</t></r><rPh><t>guide</t></rPh></si>';
    expect((await orderWith('id', { attributes: 't="s"', inner: '<v>0</v>' }, { strings })).id).toBe('R&D!');
  });

  it.each<[CellSketch, string]>([
    [{ inner: '<f>B1*2</f>' }, '"=B1*2" is a formula that was saved without its value'],
    [{ attributes: 't="e"', inner: '<v>#REF!</v>' }, '"#REF!" is a spreadsheet\'s error'],
  ])('refuses %j', async (cell, cause) =>
    expect(await refusals(() => orderWith('load', cell))).toEqual([
      expect.stringContaining(`day.xlsx sheet "Orders" row 2, load: ${cause}`),
    ]),
  );

  it('fills merged cells down, and reads hidden rows with a warning', async () => {
    const rows = [
      ['id', 'type', 'lat', 'lon'],
      ['A', 'pickup', 52, 13],
      [null, 'delivery', 53, 13],
    ];
    const { problem, warnings } = await readProblem(
      aWorkbook({ Orders: { rows, merged: ['A2:A3'], hiddenRows: [3] }, Fleet }),
    );
    expect(problem.orders).toEqual([{ id: 'A', pickup: { location: '52,13' }, delivery: { location: '53,13' } }]);
    expect(warnings[0]).toContain('row 3: Hidden');
  });

  it('tells its sheets by their headers, and names those that it leaves', async () => {
    const Old = { ...ordersWith('load', 1), hidden: true };
    const workbook = aWorkbook({ Help: { rows: [['Fill in the tabs']] }, Old, One: Fleet, Two: ordersWith('load', 2) });
    expect(await needsFleet(workbook)).toBe(false);
    expect(await readProblem(workbook, { options: TIMED })).toMatchObject({
      problem: { orders: [{ load: 2 }], vehicles: [{ id: 'van' }] },
      warnings: ['day.xlsx: Not read: the sheets "Help" and "Old".'],
    });
  });

  it('refuses to choose between two sheets of orders', async () => {
    const workbook = aWorkbook({ Monday: ordersWith('load', 1), Tuesday: ordersWith('load', 2), Fleet });
    expect(await refusals(() => readProblem(workbook))).toEqual([expect.stringContaining('"ordersSheet"')]);
    expect((await readProblem(workbook, { options: { ordersSheet: 'tuesday' } })).problem.orders[0].load).toBe(2);
  });

  const claiming = (size: number): Uint8Array => {
    const zip = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(100_000) }));
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
    return zip;
  };

  it.each<[string, Uint8Array]>([
    ['old .xls', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1)],
    ['no .xlsx workbook', zipSync({ 'content.xml': new Uint8Array(9) })],
    ['cut short', aWorkbook({ Fleet }).bytes.subarray(0, 300)],
    ['unpacks to more than', claiming(2e9)],
    ['damaged', claiming(10)],
  ])('is refused as "%s"', async (cause, bytes) =>
    expect(await refusals(() => readProblem(aFile(bytes)))).toEqual([expect.stringContaining(cause)]),
  );
});
