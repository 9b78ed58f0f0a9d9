import { describe, expect, it } from 'vitest';
import { wordingOf } from '../../shared/model/quantities.ts';
import { timelineOf } from '../../shared/model/timeline.ts';
import { counted } from '../../shared/model/wording.ts';

const berlin = (date: string) => timelineOf({ date, timeZone: 'Europe/Berlin' });
const [ORDINARY, SPRING, AUTUMN] = ['2027-03-02', '2027-03-28', '2027-10-31'];

describe('reading a time', () => {
  it.each([
    [ORDINARY, '6:30', 390],
    [ORDINARY, '06:30:30', 390.5],
    [ORDINARY, '26:00', 1560],
    [ORDINARY, '2027-03-02T06:30', 390],
    [ORDINARY, '2027-03-02 06:30:00', 390],
    [ORDINARY, '2027-03-02T05:30:00.000Z', 390],
    [ORDINARY, '20270302T110000+0530', 390],
    [ORDINARY, '2027-03-01T21:30-08:00', 390],
    [ORDINARY, '2027-03-02T24:00', 1440],
    [ORDINARY, '2027-03-01T23:00', -60],
    [SPRING, '01:59', 119],
    [SPRING, '03:00', 120],
    [SPRING, '24:00', 1380],
    ['2027-03-27', '28:00', 1620],
    [AUTUMN, '02:30', 150],
    [AUTUMN, '2027-10-31T02:30+01:00', 210],
    [AUTUMN, '03:00', 240],
  ])('on %s, %s is minute %d', (date, time, minute) => {
    expect(berlin(date).toNumber(time, '')).toBe(minute);
  });

  it('counts from the first moment of a day that has no midnight', () => {
    expect(timelineOf({ date: '2023-09-03', timeZone: 'America/Santiago' }).toNumber('08:00', '')).toBe(420);
  });

  it('keeps epoch seconds exact', () => {
    const timeline = timelineOf({ date: '1970-01-01', timeUnit: 'seconds' });
    expect(timeline.toNumber('2027-01-15T08:00:01Z', '')).toBe(1_800_000_001);
    expect(timeline.toIso(1_800_000_001)).toBe('2027-01-15T08:00:01Z');
  });

  it.each(['25:70', '8am', '480', '', '2027-03-02', '2027-02-30T10:00', '2027-13-01T10:00', '2027-03-02T24:01'])(
    'refuses %j',
    (time) => expect(() => berlin(ORDINARY).toNumber(time, 'at')).toThrow(/^at: .* is not a time/),
  );

  it('refuses milliseconds, and ISO times with no date to count from', () => {
    expect(() => timelineOf({}).toNumber(1.8e12, 'at')).toThrow('never milliseconds');
    expect(() => timelineOf({}).toNumber('2027-03-02T06:30Z', 'at')).toThrow('Add "date": "2027-03-02"');
  });
});

describe('writing a time', () => {
  it('follows the clocks through a change', () => {
    expect([119, 120].map(berlin(SPRING).toIso)).toEqual(['2027-03-28T01:59:00+01:00', '2027-03-28T03:00:00+02:00']);
    expect([150, 210].map((time) => berlin(AUTUMN).toClock(time))).toEqual(['02:30', '02:30']);
  });

  it('writes offsets west of Greenwich, and of half hours', () => {
    expect(timelineOf({ date: ORDINARY, timeZone: 'America/St_Johns' }).toIso(0.5)).toBe('2027-03-02T00:00:30-03:30');
  });

  it('counts hours on past midnight, and names the date of a far time', () => {
    const { toClock } = berlin(ORDINARY);
    expect([599.7, 1560, -60].map((time) => toClock(time))).toEqual(['10:00', '26:00', '2027-03-01 23:00']);
  });

  it('has no ISO time without a date, or beyond the calendar', () => {
    expect(timelineOf({}).toIso(60)).toBeUndefined();
    expect(berlin(ORDINARY).toIso(9e10)).toBeUndefined();
    expect(timelineOf({ timeUnit: 'seconds' }).toClock(3.9e9)).toBe('3900000000');
  });
});

it("words quantities in the problem's own units", () => {
  const problem = {
    timeZone: 'UTC',
    timeUnit: 'minutes' as const,
    usesClock: false,
    dimensions: ['kg', 'seats', 'pallets'],
  };
  expect(wordingOf(problem).time(642)).toBe('10:42 (minute 642)');
  expect(wordingOf({ ...problem, usesClock: true }).time(642.5)).toBe('10:42:30');
  expect(wordingOf(problem).load([0.1 + 0.2, 0, 2])).toBe('0.3 kg and 2 pallets');
  expect([counted(1, 'order'), counted(20_000, 'order')]).toEqual(['1 order', '20,000 orders']);
});
