import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../../shared/formats/index.ts';
import { withinLimit } from '../../shared/model/options.ts';
import { aFile } from '../factories.ts';
import { aRequest } from '../formats/vroom/requests.ts';
import { aFolder, QUICK, tandem } from './tandem.ts';

const SHEETS = {
  'orders.csv': 'Kunde,lat,lon,Gewicht (t)\nMühle,52.5,13.3,0.2',
  'fleet.csv': 'id,lat,lon,capacity_kg\nvan,52.5,13.4,900',
};

describe('a sheet', () => {
  it('has its columns shown', async () => {
    const { status, stdout } = await tandem(['columns', 'orders.csv', '--fleet', 'fleet.csv'], {
      cwd: aFolder(SHEETS),
    });
    expect(status).toBe(0);
    expect(stdout).toMatch(/Gewicht \(t\) +load_t +t.* kg +0\.2/);
  });

  it('takes its service time from a flag', async () => {
    const args = ['solve', 'orders.csv', '--fleet', 'fleet.csv', '--service-time', '4', '--format', 'json', ...QUICK];
    const { stdout, stderr } = await tandem(args, { cwd: aFolder(SHEETS) });
    const { start, departure } = JSON.parse(stdout).routes[0].stops[1];
    expect(departure - start).toBeCloseTo(4);
    expect(stderr).not.toContain('service time');
  });
});

describe("VROOM's options", () => {
  it('work with no command before them', async () => {
    const cwd = aFolder({ 'in.json': aRequest() });
    const ending = await tandem(['-i', 'in.json', '-o', 'out', '-t', '1', '-l', '1', '-x', '2', '-g'], { cwd });
    expect(ending).toMatchObject({ status: 0, stdout: '' });
    expect(ending.stderr).toMatch(/warning: .*no geometry/);
    expect(JSON.parse(readFileSync(join(cwd, 'out'), 'utf8'))).toMatchObject({ code: 0, summary: { cost: 200 } });
  });

  it("answer a fault with VROOM's body and status", async () => {
    const { status, stdout } = await tandem(['vroom'], {
      input: JSON.stringify(aRequest({}, {}, { location_index: 9 })),
    });
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toEqual({ code: 2, error: expect.stringContaining('jobs[0].location_index') });
  });

  it("let a request's limit shorten the default time, and no other", async () => {
    const limited = (l: number) => readProblem(aFile(aRequest({ options: { l } })));
    expect(withinLimit({}, await limited(1))).toEqual({ time: 1 });
    expect(withinLimit({}, await limited(900))).toEqual({});
    expect(withinLimit({ time: 7 }, await limited(1))).toEqual({ time: 7 });
  });
});
