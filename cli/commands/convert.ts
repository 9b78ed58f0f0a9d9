import { Geography } from '../../library/sources.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { EXIT } from '../exit-status.ts';
import type { Flags } from '../flags.ts';
import { deliver } from '../io/output.ts';
import { showPreparing } from '../io/progress.ts';
import { warn } from '../io/terminal.ts';
import { openInvocation, readingOf } from './invocation.ts';

export async function convert(path: string, flags: Flags): Promise<number> {
  const invocation = await openInvocation({ problem: path }, flags, ['json']);
  const reading = await readingOf(invocation);
  const { pins } = invocation.options;
  const geography = new Geography(flags, { onProgress: showPreparing });
  const { problem, warnings } = geography.hasSources
    ? await geography.ground(reading.problem, { pins })
    : geography.settle(reading.problem, pins);
  warn([...warnings, ...resolveProblem(problem).warnings]);
  if (reading.from) warn(['The routes in this file are left out, since problem JSON holds no plan.']);

  const { objective = problem.objective } = invocation.options;
  await deliver(invocation.targets, () => `${withRowsOnOneLine({ version: 1, ...problem, objective })}\n`);
  return EXIT.success;
}

/** Indented JSON, but a list of numbers stays on one line: a matrix would otherwise take a line for each cell. */
function withRowsOnOneLine(value: unknown, indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item !== 'object' || item === null)) return JSON.stringify(value);
    return `[\n${value.map((item) => inner + withRowsOnOneLine(item, inner)).join(',\n')}\n${indent}]`;
  }
  const fields = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${inner}${JSON.stringify(key)}: ${withRowsOnOneLine(item, inner)}`);
  return fields.length > 0 ? `{\n${fields.join(',\n')}\n${indent}}` : '{}';
}
