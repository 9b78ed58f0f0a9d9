import { describe, expect, it } from 'vitest';
import { fileNames } from '../../shared/report/drivers/file-names.ts';
import { driversPages } from '../../shared/report/drivers/index.ts';
import { callLinks, navigationLinks } from '../../shared/report/drivers/links.ts';
import { anOrder, aProblem, aVehicle } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';
import { smallDay } from './days.ts';

const textOf = (page) =>
  page
    .split('<body>')[1]
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

describe("a driver's page", () => {
  it('has its own route, and neither costs nor any other', () => {
    const day = smallDay();
    Object.assign(day.problem.orders[0], { dropCost: 7777 });
    day.plan.routes[0].summary.cost = 8888;
    const pages = driversPages(day);
    expect([...pages.keys()]).toEqual(['van.html', 'bike.html']);
    expect(textOf(pages.get('van.html'))).toContain(
      '1 mill 08:30–08:40 · arrive 08:20 Pick up flour 250 kg Window 08:30–09:00',
    );
    expect(pages.get('van.html')).not.toMatch(/cost|7,?777|8,?888|bike|books|granite|<script/i);
  });

  it('lists the loads of each trip, the last to be delivered first', () => {
    const orders = [10, 20, 30, 40].map((x, index) =>
      anOrder('ABCD'[index], null, { x, windows: [[100 * index, 100 * index + 60]] }, { load: 1 }),
    );
    const problem = aProblem({ vehicles: [aVehicle({ capacity: 2, reloads: { max: 1 } })], orders });
    const text = textOf(driversPages({ problem, plan: runJob(problem) }).get('van.html'));
    expect(text.match(/Load in this order( \w 1 · for stop \d)+/g)).toEqual([
      'Load in this order B 1 · for stop 2 A 1 · for stop 1',
      'Load in this order D 1 · for stop 4 C 1 · for stop 3',
    ]);
  });

  it('has a file name that is safe anywhere, and its own in any case', () => {
    const vehicles = ['van#1', 'VAN 1', '../../etc/passwd', 'CON', '..', 'Lkw Müller', '車'.repeat(200)];
    expect(fileNames(vehicles)).toEqual([
      'van-1.html',
      'VAN-1.2.html',
      'etc-passwd.html',
      'vehicle-CON.html',
      'vehicle.html',
      'Lkw-Müller.html',
      `${'車'.repeat(50)}.html`,
    ]);
  });

  it.each([
    ['Phone', '030 / 555 0100', ['0305550100']],
    ['Telefon', '+49 (0)30 5550100', ['+49305550100']],
    ['customer_tel', '(202) 555-0100', ['2025550100']],
    ['Mobile', '0171 5550100 / 0172 5550101', ['01715550100', '01725550101']],
    ['Notes', 'Ring 07700 900123 before 10:30', ['07700900123']],
    ['Puhelin', '+358 40 5550100', ['+358405550100']],
    ['Phone', '5550100;javascript:alert(1)', ['5550100']],
    ['Notes', 'Call before 2027-03-02', []],
    ['Invoice', '20270302001', []],
    ['Hotel', '1234567', []],
  ])('takes %s: %s for the numbers %j', (label, text, numbers) => {
    expect(callLinks([[label, text]]).map(([, url]) => url)).toEqual(numbers.map((number) => `tel:${number}`));
  });

  it('navigates to the point, or by the address where the map lacks the house', () => {
    const place = { id: 'x', point: [52.5, 13.4], address: 'A&B Street #4' };
    const destination = (given, isOnEarth = true) =>
      navigationLinks(given, isOnEarth).map(([, url]) => [...new URL(url).searchParams.values()].at(-1));
    expect(destination(place)).toEqual(['52.500000,13.400000', '52.500000,13.400000']);
    expect(destination({ ...place, match: { level: 'street' } })[0]).toBe('A&B Street #4');
    expect(destination({ id: 'x', point: [5, 7] }, false)).toEqual([]);
  });
});
