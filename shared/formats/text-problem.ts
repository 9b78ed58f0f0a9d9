import { type Fault, InputError, retelling } from '../model/errors.ts';
import { ownerOf } from '../model/owner.ts';
import { parseProblem } from '../model/parse.ts';
import type { Problem } from '../model/problem.ts';
import { printable } from '../model/quoting.ts';
import { resolveProblem } from '../model/resolve/index.ts';
import { isObject } from '../model/values.ts';
import { parseJson } from './json.ts';
import type { Text } from './recognise.ts';
import type { Reading } from './types.ts';
import { inVroomsWords } from './vroom/field-names.ts';
import { isVroomRequest } from './vroom/recognise.ts';

/** `retell` puts a fault of the problem in the words of its file. */
type Unchecked = Omit<Partial<Reading>, 'problem'> & { problem: unknown; retell?(fault: Fault): Fault };

/** Reads a problem in any format but a sheet, and checks it whole. */
export async function readTextProblem(content: Text, name: string): Promise<Reading> {
  const { retell, ...reading } = await readUnchecked(content, name);
  const withOwner = ({ where, message }: Fault): Fault => {
    if (retell) return retell({ where, message });
    const owner = ownerOf(where, reading.problem);
    return { where, message: owner ? `${message} (In ${owner}.)` : message };
  };
  return { warnings: [], ...reading, problem: retelling(withOwner, () => checked(reading.problem)) };
}

async function readUnchecked({ kind, text }: Text, name: string): Promise<Unchecked> {
  if (kind === 'li-lim') {
    const { readLiLim } = await import('./benchmarks/li-lim.ts');
    return { problem: readLiLim(text, name) };
  }
  if (kind === 'sartori-buriol') {
    const { readSartoriBuriol } = await import('./benchmarks/sartori-buriol.ts');
    return { problem: readSartoriBuriol(text, name) };
  }
  if (kind === 'vrplib') return (await import('./benchmarks/vrplib/index.ts')).readVrplib(text, name);
  const value = kind === 'json' ? parseJson(text, name) : undefined;
  if (kind === 'sintef' || (isObject(value) && 'routes' in value && !('vehicles' in value))) {
    throw InputError.at(printable(name), 'This is a plan, where a problem is expected.');
  }
  if (!isVroomRequest(value)) return { problem: value };
  const reading = (await import('./vroom/read.ts')).readVroom(value);
  return { ...reading, retell: (fault) => inVroomsWords(fault, reading.problem) };
}

function checked(value: unknown): Problem {
  const problem = parseProblem(value);
  resolveProblem(problem);
  return problem;
}
