import { once } from 'node:events';
import { statSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { inService, onThreads } from '../../console/searchers.ts';
import { startServer } from '../../console/server/index.ts';
import { ServiceClient } from '../../library/service/client.ts';
import { Geography } from '../../library/sources.ts';
import { causeOf } from '../../library/system-error.ts';
import { isLoopback } from '../../shared/http/own-site.ts';
import { InputError } from '../../shared/model/errors.ts';
import { printable } from '../../shared/model/quoting.ts';
import { EXIT } from '../exit-status.ts';
import type { ServeFlags } from '../flags.ts';
import { limitInlining } from '../inlining.ts';
import { catchInterrupt } from '../io/interrupt.ts';
import { print } from '../io/output.ts';
import { showPreparing } from '../io/progress.ts';
import { tell } from '../io/terminal.ts';
import { refuseIdleFlags } from './invocation.ts';

const SHORTEST_TOKEN = 16;

export async function serve({ port, host, ...flags }: ServeFlags): Promise<number> {
  const { api } = flags;
  const name = isIPv6(host) ? `[${host}]` : host;
  const token = tokenFor(name);
  refuseIdleFlags(flags, []);
  const data = resolve(flags.data ?? join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'tandem'));
  if (statSync(data, { throwIfNoEntry: false })?.isDirectory() === false)
    throw InputError.at('--data', 'This is a file. Name a folder.');
  const searcher = api === undefined ? onThreads : inService(await ServiceClient.connect(api));
  const geography = new Geography(flags, { onProgress: showPreparing });
  await geography.prepare();

  limitInlining();
  const server = await startServer({ host, port, data, token, geography, searcher, log: tell }).catch((error) => {
    throw InputError.at(
      `${printable(name)}:${port}`,
      `Tandem cannot listen here: ${causeOf(error)}. Choose another --port or --host.`,
    );
  });
  const signal = catchInterrupt('Stopping. Each running search keeps its best plan so far.');
  await print(`http://${name}:${server.port}\n`);
  tell(
    `Open this address in a browser${token ? ', with /?token=… after it' : ''}. Days are kept in ${data}. Ctrl-C stops.`,
  );
  await once(signal, 'abort');
  await server.close();
  return EXIT.success;
}

/** From the environment, since any user of a machine can read a command's flags. */
function tokenFor(host: string): string | undefined {
  const token = process.env.TANDEM_TOKEN || undefined;
  const cure = `Set TANDEM_TOKEN to a secret of ${SHORTEST_TOKEN} or more characters.`;
  if (token === undefined && !isLoopback(host))
    throw InputError.at('--host', `Other machines can reach this address, so it needs a token. ${cure}`);
  if (token !== undefined && token.length < SHORTEST_TOKEN)
    throw InputError.at('TANDEM_TOKEN', `It is too short. ${cure}`);
  return token;
}
