import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** Starts the built `tandem serve` on a free port, until this process ends. Gives its address. */
export async function startServing(node: string, flags: string[]): Promise<string> {
  const child = spawn(node, [COMMAND, 'serve', '--port', '0', ...flags], { stdio: ['ignore', 'pipe', 'ignore'] });
  process.on('exit', () => child.kill('SIGKILL'));
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  if (!String(line).startsWith('http')) throw new Error(`tandem serve ${flags.join(' ')} did not start.`);
  child.stdout.destroy();
  child.unref();
  return String(line).trim();
}
