import { verdictOf } from '../../library/planning.ts';
import { Geography } from '../../library/sources.ts';
import { readPlan } from '../../shared/formats/index.ts';
import type { InputFile } from '../../shared/formats/types.ts';
import { writeVerdict } from '../../shared/formats/verdict.ts';
import { EXIT } from '../exit-status.ts';
import type { Flags } from '../flags.ts';
import { deliver } from '../io/output.ts';
import { showPreparing } from '../io/progress.ts';
import { warn } from '../io/terminal.ts';
import { openInvocation, readingOf } from './invocation.ts';

export async function check(paths: { problem: string; plan: string }, flags: Flags): Promise<number> {
  const invocation = await openInvocation(paths, flags, ['table', 'json']);
  const reading = await readingOf(invocation);
  const plan = await readPlan(invocation.files.plan as InputFile, reading.problem);
  const geography = new Geography(flags, { onProgress: showPreparing });
  const verdict = await verdictOf(reading, geography, { plan, pins: invocation.options.pins });
  warn(verdict.warnings);
  await deliver(invocation.targets, (format) =>
    format === 'json' ? `${JSON.stringify(verdict, null, 2)}\n` : writeVerdict(verdict),
  );
  return verdict.valid ? EXIT.success : EXIT.violations;
}
