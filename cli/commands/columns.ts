import { readColumns } from '../../shared/formats/index.ts';
import { writeColumns } from '../../shared/formats/table.ts';
import { InputError } from '../../shared/model/errors.ts';
import { EXIT } from '../exit-status.ts';
import type { Flags } from '../flags.ts';
import { deliver } from '../io/output.ts';
import { warn } from '../io/terminal.ts';
import { openInvocation } from './invocation.ts';

export async function columns(path: string, flags: Flags): Promise<number> {
  const { files, options, targets } = await openInvocation({ problem: path }, flags, ['table', 'json']);
  const answer = await readColumns(files.problem, { fleet: files.fleet, options });
  await deliver(targets, (format) =>
    format === 'json' ? `${JSON.stringify(answer, null, 2)}\n` : writeColumns(answer.columns),
  );
  warn(answer.warnings);
  if (answer.faults.length > 0) throw new InputError(answer.faults);
  return EXIT.success;
}
