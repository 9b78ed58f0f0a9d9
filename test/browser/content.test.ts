import { describe, expect, it } from 'vitest';
import { emptyPlan, renamed, smallDay, spokesDay } from '../report/days.ts';
import { boxOf, centreOf, find, openReport, texts } from './open-report.ts';

describe('what the report shows', () => {
  it('gives the totals, the warnings and the unserved orders', async () => {
    const page = await openReport(smallDay());
    expect(await texts(page.locator('.totals > div'))).toEqual([
      'Orders served 2 of 3',
      'Unserved 1',
      'Vehicles 2 of 2',
      'Cost 44',
      'Distance 39 km',
      'Driving 1 h 25 min',
      'Waiting 10 min',
      'Lateness 5 min',
    ]);
    expect(await texts(page.locator('#warnings li'))).toEqual(['Travel times are estimates.']);
    expect(await texts(page.locator('#unserved td'))).toEqual([
      'granite',
      'Capacity',
      'granite weighs 1200 kg; no vehicle takes that.',
    ]);
  });

  it('draws each part of a day under its time on the ruler', async () => {
    const page = await openReport(smallDay());
    const van = page.locator('#timeline .row').first();
    const tick = async (time: string): Promise<number> => (await centreOf(page.locator('.axis').getByText(time)))[0];
    const [eight, nine] = [await tick('08:00'), await tick('09:00')];
    const minutesOf = async (kind: string): Promise<number[]> => {
      const { x, width } = await van.locator(`.${kind}`).evaluate((path) => path.getBoundingClientRect().toJSON());
      return [x, x + width].map((edge) => Math.round(480 + ((edge - eight) / (nine - eight)) * 60));
    };
    expect(await minutesOf('driving')).toEqual([480, 605]);
    expect(await minutesOf('waiting')).toEqual([500, 510]);
    expect(await minutesOf('pickup')).toEqual([510, 520]);
    expect(await minutesOf('break')).toEqual([530, 560]);
    expect(await minutesOf('delivery')).toEqual([570, 585]);
    expect(await minutesOf('windows')).toEqual([480, 600]);
    expect(await page.locator('#timeline .row').last().locator('.late').count()).toBe(1);
  });

  it("writes a run sheet on the plan's own clock, with the user's columns", async () => {
    const page = await openReport(smallDay());
    expect(await texts(page.locator('.sheet tr'))).toEqual([
      '# Arrive Leave Stops of van Place Window On board customer gate',
      '08:00 Start depot 52.50000, 13.40000 –',
      '1 08:20 wait 10 min 08:40 Pick up flour 250 kg mill 52.52000, 13.30000 08:30–09:00 250 kg Bäckerei Süd',
      '08:50 09:20 Break 08:00–10:00 250 kg',
      '2 09:30 09:45 Deliver flour 250 kg bakery 52.56000, 13.36000 – Bäckerei Süd North',
      '10:05 End depot 52.50000, 13.40000 –',
    ]);
  });

  it('tells the driver what to take back', async () => {
    const day = smallDay();
    day.problem.orders[1].returnLoad = { kg: 5 };
    const page = await openReport(day);
    await find(page, 'books');
    expect(await texts(page.locator('.sheet td.errand'))).toContain('Deliver books 20 kg Take back 5 kg');
  });

  it('calls a place by the name that came along, where its id is only coordinates', async () => {
    const day = renamed(smallDay(), { mill: '52.52,13.3' });
    Object.assign(day.problem.orders[0].pickup ?? {}, { meta: { pickup_name: 'Old Mill', vroomId: 7 } });
    const page = await openReport(day);
    expect(await texts(page.locator('.sheet tr').nth(2))).toEqual([
      '1 08:20 wait 10 min 08:40 Pick up flour 250 kg Old Mill 52.52000, 13.30000 08:30–09:00 250 kg Bäckerei Süd',
    ]);
  });

  it('gives no advice on the fleet from the sizes that a search only passed through', async () => {
    const day = smallDay();
    for (const round of day.plan.search.rounds) round.kind = 'refine';
    const page = await openReport(day);
    expect(await page.locator('#trade-off').count()).toBe(0);
    expect(await page.locator('#progress').count()).toBe(1);
  });

  it('says what a vehicle is worth, and charts that and the search', async () => {
    const page = await openReport(smallDay());
    expect(await texts(page.locator('#trade-off .lead'))).toEqual([
      'With 1 vehicle fewer, the best plan found serves 1 order fewer and costs 14 less.',
    ]);
    expect(await page.locator('#trade-off circle').allTextContents()).toEqual([
      '1 with 1 vehicle',
      '2 with 2 vehicles',
      '30 with 1 vehicle',
      '44 with 2 vehicles',
    ]);
    expect(await page.locator('#progress svg').last().getAttribute('aria-label')).toBe(
      'Cost: from 30 after round 1 (cluster) to 44 after round 2 (trade-off)',
    );
  });

  it("lists a re-plan's changes and broken rules, also for an order that has left the problem", async () => {
    const day = smallDay();
    day.plan.changes = [
      { order: 'books', from: 'van', to: 'bike' },
      { order: 'cancelled', from: 'lorry', to: null },
    ];
    day.plan.violations = [
      { rule: 'time-window', vehicle: 'van', order: 'flour', message: 'flour is 4 minutes late.' },
    ];
    const page = await openReport(day);
    expect(await texts(page.locator('#changes tbody tr'))).toEqual(['books van bike', 'cancelled lorry Not planned']);
    expect(await texts(page.locator('#violations tbody tr'))).toEqual(['van flour flour is 4 minutes late.']);
    await page.getByRole('button', { name: 'cancelled' }).click();
    expect(await texts(page.locator('#panel h2'))).toEqual(['Order cancelled']);
  });

  it('says that there is no map without coordinates, and shows the rest', async () => {
    const day = smallDay();
    day.problem.locations = day.problem.locations.map(({ id }) => ({ id }));
    day.problem.travel = { type: 'matrix', durations: Array(5).fill([0, 0, 0, 0, 0]) };
    const page = await openReport(day);
    expect(await page.locator('.no-map').innerText()).toContain('the locations have no coordinates');
    await find(page, 'flour');
    expect(await texts(page.locator('.lane.chosen'))).toEqual(['flour']);
  });

  it('shows an empty plan without empty frames', async () => {
    const page = await openReport({ problem: { ...smallDay().problem, orders: [] }, plan: emptyPlan() });
    expect(await texts(page.locator('h2'))).toEqual(['Routes']);
    expect(await page.locator('#panel').innerText()).toContain('There are no orders to plan.');
  });

  it("shows users' text as text in every view", async () => {
    const markup = '</script><!--<b id="made">&amp;$&\u2028';
    const names = ['Tuesday', 'van', 'flour', 'mill', 'kg', 'customer', 'Bäckerei Süd', 'Travel times are estimates.'];
    const hostile = Object.fromEntries(names.map((name) => [name, name + markup]));
    const page = await openReport(renamed(smallDay(), { ...hostile, granite: '__proto__' }));
    await find(page, 'flour');
    await page.mouse.move(...(await centreOf(page.locator('.pin.chosen').first())));
    expect(await page.locator('.tooltip').textContent()).toContain(`mill${markup}`);
    const shown = await page.locator('main').textContent();
    for (const name of names) expect(shown).toContain(name + markup);
    expect(await page.title()).toContain('Tuesday</script><!--<b id="made">&amp;');
    expect(await page.locator('#made').count()).toBe(0);
    await find(page, '__proto__');
    expect(await texts(page.locator('#panel h2'))).toEqual(['Order __proto__']);
  });

  it('holds 5,000 orders on 250 vehicles in fewer elements than they have stops', async () => {
    const page = await openReport(spokesDay(250, 20));
    await find(page, 'o-240-17');
    const [viewport, lane] = [await boxOf(page.locator('.viewport')), await boxOf(page.locator('.lane.chosen'))];
    expect(lane.y).toBeGreaterThan(viewport.y);
    expect(lane.y + lane.height).toBeLessThan(viewport.y + viewport.height);
    expect(await page.locator('#timeline .row').count()).toBe(250);
    expect(await page.locator('*').count()).toBeLessThan(10_000);
  });

  it('shows the first of many unserved orders, and the rest on request', async () => {
    const { problem } = spokesDay(1, 40);
    const plan = emptyPlan();
    plan.unserved = problem.orders.map(({ id }) => ({ order: id, reason: 'fleet-full', message: 'No room.' }));
    const page = await openReport({ problem, plan });
    expect(await page.locator('#unserved tbody tr').count()).toBe(12);
    await page.getByRole('button', { name: 'Show all 40' }).click();
    expect(await page.locator('#unserved tbody tr').count()).toBe(40);
  });
});
