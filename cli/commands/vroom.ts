import { availableParallelism } from 'node:os';
import { readInput, STANDARD_INPUT } from '../../library/files.ts';
import type { Pool } from '../../library/threads/pool.ts';
import { readProblem } from '../../shared/formats/index.ts';
import { vroomCodeOf, writeVroomError } from '../../shared/formats/vroom/error.ts';
import { timeToExplore } from '../../shared/formats/vroom/read.ts';
import { InputError } from '../../shared/model/errors.ts';
import { writePlan } from '../../shared/output/index.ts';
import { withShapesAsked } from '../../shared/travel/road/index.ts';
import { EXIT } from '../exit-status.ts';
import type { Flags } from '../flags.ts';
import { deliver } from '../io/output.ts';
import { tell, warn } from '../io/terminal.ts';
import { planned } from './solve.ts';

const DEFAULT_SERVER = { host: 'localhost', port: '5000' };

/** A failure is an answer too, and the exit status is VROOM's code for it. */
export async function vroom(pool: Pool, json: string | undefined, flags: Flags): Promise<number> {
  const targets = [{ format: 'vroom' as const, path: flags.output }];
  try {
    const answer = await answerTo(pool, json, flags);
    await deliver(targets, () => answer);
    return EXIT.success;
  } catch (error) {
    tell(`error: ${error instanceof Error ? error.message : error}`);
    await deliver(targets, () => writeVroomError(error));
    return vroomCodeOf(error);
  }
}

async function answerTo(pool: Pool, json: string | undefined, flags: Flags): Promise<string | Uint8Array> {
  const { input, threads, limit, explore, geometry } = flags;
  if (flags.chooseEta) throw InputError.at('-c', 'Tandem has no plan mode. Use "tandem check" to judge given routes.');
  if (limit !== undefined && limit < 0) throw InputError.at('-l', 'Give the seconds as a number from 0 up.');
  if (input !== undefined && json !== undefined)
    throw InputError.at('-i', 'There is a request as an argument too. Give one of them.');
  const read = await readProblem(
    json === undefined ? await readInput(input ?? STANDARD_INPUT) : { name: 'the request', bytes: Buffer.from(json) },
  );
  warn(read.warnings);
  const explored = explore === undefined ? Infinity : timeToExplore(read.problem, explore);
  const reading = {
    ...read,
    problem: geometry ? withShapesAsked(read.problem) : read.problem,
    timeLimit: Math.min(limit ?? read.timeLimit ?? Infinity, explored),
  };
  const options = { workers: Math.min(threads ?? Infinity, availableParallelism()) };
  return writePlan(
    'vroom',
    await planned(pool, reading, { options, flags: { osrm: serversOf(flags), ...flags }, formats: ['vroom'] }),
  );
}

/** As `--osrm` lists them. Unlike VROOM, Tandem asks no server unless one is named. */
function serversOf({ host = [], port = [] }: Flags): string | undefined {
  const byProfile = (entries: string[]): Map<string, string> =>
    new Map(
      entries.map((entry) =>
        entry.includes(':')
          ? [entry.slice(0, entry.indexOf(':')), entry.slice(entry.indexOf(':') + 1)]
          : ['car', entry],
      ),
    );
  const [hosts, ports] = [byProfile(host), byProfile(port)];
  const servers = [...new Set([...hosts.keys(), ...ports.keys()])].map((profile) => {
    const [name, ...path] = (hosts.get(profile) ?? DEFAULT_SERVER.host).split('/');
    const number = ports.get(profile) ?? DEFAULT_SERVER.port;
    return `${profile}=${number === '443' ? 'https' : 'http'}://${[`${name}:${number}`, ...path].join('/')}`;
  });
  return servers.join() || undefined;
}
