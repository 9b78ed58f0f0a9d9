// Starts the built `tandem serve`, and talks to it as the page does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { NODE } from '../../bench/command.ts';
import { aFolder, ROOT } from '../cli/tandem.ts';
import { aFile } from '../factories.ts';

export async function serve({ data = aFolder(), flags = [] as string[], env = {} } = {}) {
  const args = [join(ROOT, 'dist/cli.js'), 'serve', '--port', '0', '--data', data, ...flags];
  const child = spawn(NODE, args, { env: { PATH: process.env.PATH, HOME: aFolder(), ...env } });
  const ended = once(child, 'close');
  const end = async (signal: NodeJS.Signals = 'SIGKILL') => child.kill(signal) && (await ended)[0];
  onTestFinished(async () => void (await end()));
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const [line] = await Promise.race([once(child.stdout, 'data'), ended]);
  if (!String(line).startsWith('http')) throw new Error(stderr);
  const url = String(line).trim();

  async function api(method: string, path: string, body?: unknown) {
    const response = await fetch(`${url}/api${path}`, {
      method,
      body: body instanceof FormData ? body : JSON.stringify(body),
    });
    return Object.assign(await response.json(), { status: response.status });
  }

  function dayAt(id: string) {
    const path = `/days/${id}`;
    const view = async () => (await api('GET', path)).day;
    const change = (wish: unknown) => api('POST', `${path}/changes`, wish);
    const until = async (isReady) => {
      for (let day = await view(); ; day = await sleep(50).then(view)) if (isReady(day)) return day;
    };
    return {
      id,
      path,
      view,
      change,
      until,
      drop: (files) => api('POST', `${path}/files`, formOf(files)),
      download: (what: string) => fetch(`${url}/api${path}/downloads/${what}`),
      async search(wish = {}) {
        const { errors } = await change({ kind: 'search', ...wish });
        if (errors) throw new Error(errors[0].message);
        return until((day) => !day.search);
      },
    };
  }

  const newDay = async (files) => dayAt((await api('POST', '/days', formOf(files))).day.id);
  return { url, data, api, dayAt, newDay, end, stderr: () => stderr };
}

/** From files' names to their contents. */
export function formOf(files: Record<string, unknown>): FormData {
  const form = new FormData();
  for (const [name, content] of Object.entries(files)) form.append('file', new Blob([aFile(content).bytes]), name);
  return form;
}

/** From each served order to its vehicle. */
export const vehiclesOf = ({ drawing: { routes, orders } }) =>
  Object.fromEntries(
    routes.flatMap(({ vehicle, stops }) =>
      stops.flatMap(({ order }) => (order === undefined ? [] : [[orders[order].id, vehicle]])),
    ),
  );
