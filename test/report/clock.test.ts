import { describe, expect, it } from 'vitest';
import { durationText, timeTeller } from '../../shared/report/day/clock.ts';
import { linkDay } from '../../shared/report/day/index.ts';
import { Words } from '../../shared/report/day/words.ts';
import { gatherData } from '../../shared/report/gather.ts';
import { smallDay } from './days.ts';

const MINUTES = { date: '1970-01-01', timeZone: 'UTC', timeUnit: 'minutes' } as const;
const plain = (text: string): string => text.replaceAll('\u00a0', ' ');

describe("the report's clock", () => {
  it('marks times on another day', () => {
    expect([-30, 479.6, 1560].map(timeTeller(MINUTES)).map(plain)).toEqual(['23:30 −1d', '08:00', '02:00 +1d']);
  });

  it('follows the change to summer time', () => {
    const clock = { ...MINUTES, timeZone: 'America/St_Johns', date: '2027-03-14' };
    expect([60, 120].map(timeTeller(clock))).toEqual(['01:00', '03:00']);
  });

  it('says a window that is open at one end', () => {
    const day = smallDay();
    Object.assign(day.problem.orders[0].pickup ?? {}, {
      windows: [
        [null, '09:00'],
        ['14:00', null],
      ],
    });
    const data = linkDay(JSON.parse(JSON.stringify(gatherData(day))));
    expect(new Words(data).windows(data.orders[0].calls[0].windows)).toBe('until 09:00, from 14:00');
  });

  it('gives durations in fitting units', () => {
    const texts = [0, 0.5, 59.9, 85, 6030].map((minutes) => plain(durationText(minutes, MINUTES)));
    expect(texts).toEqual(['0 min', '30 s', '1 h', '1 h 25 min', '101 h']);
  });
});
