import { describe, expect, it } from 'vitest';
import { anOrder, aProblem, aVehicle } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';

function why(vehicles, order, fields = {}) {
  const [{ reason, message }] = runJob(aProblem({ date: '2027-03-02', vehicles, orders: [order], ...fields })).unserved;
  return `${reason}: ${message}`;
}
const van = (fields = {}) => [aVehicle(fields)];

describe('why an order is unserved', () => {
  it.each([
    ['skills: "A" needs "crane", which no vehicle has.', van(), { skills: ['crane'] }],
    [
      'capacity: "A" needs room for 12 kg; the vehicle that comes closest, "van", takes 9 kg.',
      van({ capacity: { kg: 9 } }),
      { load: { kg: 12 } },
    ],
    ['ride-time: "A" may ride for 4 minutes, but the direct drive takes 10 minutes.', van(), { maxRideTime: 4 }],
    [
      'route-limit: "A" needs 40 even alone, and the maxDistance of "van", which comes closest, is 39.',
      van({ maxDistance: 39 }),
      {},
    ],
    [
      'time-window: "A" cannot be done within a shift: "van" would be back at 00:40 at the earliest, and its shift ends at 00:30.',
      van({ shift: [0, 30] }),
      {},
    ],
  ])('%s', (expected, vehicles, fields) => {
    expect(why(vehicles, anOrder('A', 10, 20, fields))).toBe(expected);
  });

  it('gives the earliest arrival of any vehicle', () => {
    const vehicles = [aVehicle({ id: 'late', shift: ['11:00', '20:00'] }), aVehicle({ shift: ['10:00', '20:00'] })];
    expect(why(vehicles, anOrder('A', { x: 42, windows: [['09:00', '10:00']] }, 50))).toBe(
      'time-window: "A" cannot be on time: the earliest that any vehicle reaches the pickup is 10:42, and it closes at 10:00.',
    );
  });

  it('gives clock times alone to a problem that writes them, also without a date', () => {
    const order = anOrder('A', { x: 42, windows: [[0, '00:30']] }, 50);
    expect(why(van(), order, { date: undefined })).toMatch(/is 00:42, and it closes at 00:30\.$/);
  });

  it('names the first rule that leaves no vehicle, not the first that stops one', () => {
    const vehicles = [aVehicle({ id: 'small', capacity: 1, skills: ['cold'] }), aVehicle({ capacity: 9 })];
    expect(why(vehicles, anOrder('A', 10, 20, { load: 5, skills: ['cold'] }))).toMatch(
      /^capacity: .*"small", takes 1\.$/,
    );
  });

  it('blames the breaks where nothing else is in the way', () => {
    const vehicles = van({ breaks: [{ windows: [[0, 5]], duration: 30 }] });
    expect(why(vehicles, anOrder('A', { x: 10, windows: [[0, 20]] }, 20))).toMatch(
      /^route-limit: .*30 minutes of breaks/,
    );
  });

  it('claims no more than was tried where other stops could be a short cut, and no time from a huge leg', () => {
    const durations = [
      [0, 5],
      [2 ** 32 - 1, 0],
    ];
    expect(why(van({ shift: [0, 600] }), anOrder('A', null, 10), { travel: { type: 'matrix', durations } })).toBe(
      'time-window: "A", on a route of its own, needs the drive from "x10" to "x0", which takes longer than the whole shift of "van". The search found no way to serve it among other stops either.',
    );
  });

  it('says so where there is no way through', () => {
    const travel = { type: 'graph', edges: [{ from: 'x0', to: 'x10', duration: 10 }] };
    expect(why(van(), anOrder('A', 10, 20), { travel })).toBe(
      'unreachable: "A" cannot be reached: there is no way from "x10" to "x20".',
    );
  });
});
