import { FORMATS, type Format } from '../../shared/formats/catalog.ts';
import type { Plan } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { writePlan } from '../../shared/output/index.ts';
import type { Means } from '../searchers.ts';
import type { Day } from './day.ts';
import { Conflict } from './desk.ts';
import { isBroken } from './plans.ts';
import { backdropOf } from './view.ts';

export interface Download {
  name: string;
  mediaType: string;
  content: string | Uint8Array;
}

/** `problem` is the one that was planned, with its roads as matrices, so that `tandem check` needs no map for it. */
export async function downloadOf(day: Day, what: Format | 'problem', means: Means): Promise<Download> {
  const { planned, problem: latest } = day.current;
  if (!planned) throw new Conflict('There is no plan yet.');
  const [problem, plan] = await Promise.all([
    day.files.get<Problem>(planned.routed),
    day.files.get<Plan>(planned.plan),
  ]);
  const words = day.manifest.name.replace(/\.\w{2,4}$/, '').match(/[\p{L}\p{N}]+/gu) ?? ['day'];
  const stem = [...words.join('-')].slice(0, 50).join('');
  if (what === 'problem')
    return {
      name: `${stem}-problem.json`,
      mediaType: FORMATS.json.mediaType,
      content: JSON.stringify({ version: 1, ...problem }),
    };
  if (isBroken(plan, planned)) throw new Conflict('This plan breaks a rule. Undo the move, or optimise.');
  if (planned.basis !== latest)
    throw new Conflict('The orders or the fleet have changed since this plan. Plan again first.');

  const { extensions, mediaType } = FORMATS[what];
  const content = await writePlan(what, {
    problem,
    plan,
    columns: (await day.read()).findings.columns,
    tileUrl: (await day.inputs()).options.tileUrl,
    backdrop: what === 'html' ? await backdropOf(day, means) : undefined,
  });
  return {
    name: `${stem}-${what === 'drivers' ? 'drivers' : what === 'html' ? 'report' : 'plan'}${extensions[0]}`,
    mediaType,
    content,
  };
}
