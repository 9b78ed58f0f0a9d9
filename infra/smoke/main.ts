// npm run smoke -- FILE [--stack NAME] [--timeout S]
// Sends a small job through a stack's bucket, API and nightly run. Exits with 1 if any fails.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { randomId } from '../../functions/runtime/digest.ts';
import { configuredCredentials, noCredentials } from '../../library/aws/identity.ts';
import { InputError } from '../../shared/model/errors.ts';
import { printable, quote } from '../../shared/model/quoting.ts';
import { runCommand, userPath } from '../local/command.ts';
import { outputsIn } from './outputs.ts';
import { Service } from './service.ts';
import { type Trial, WAYS } from './ways.ts';

/** A local stack never sees the user's own. */
const LOCAL_CREDENTIALS = { AWS_ACCESS_KEY_ID: 'local', AWS_SECRET_ACCESS_KEY: 'local', AWS_SESSION_TOKEN: '' };

await runCommand(async () => {
  const options = { stack: { type: 'string' }, timeout: { type: 'string', default: '180' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length !== 1) throw InputError.at('', "Give a stack's outputs: npm run smoke -- FILE");
  const seconds = Number(values.timeout);
  if (!(seconds > 0)) throw InputError.at('--timeout', `Give a number of seconds, not ${quote(values.timeout)}.`);
  const [file] = positionals;
  const outputs = outputsIn(readJson(file), file, values.stack);
  if (outputs.s3) Object.assign(process.env, LOCAL_CREDENTIALS);
  const credentials = await configuredCredentials(outputs.region);
  if (!credentials) throw noCredentials(printable(file));

  const trial = { service: new Service(outputs, credentials), name: `smoke-${randomId().slice(0, 8)}`, seconds };
  const passed = await Promise.all((Object.keys(WAYS) as (keyof typeof WAYS)[]).map((way) => passes(way, trial)));
  if (passed.includes(false)) process.exitCode = 1;
});

function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(userPath(file), 'utf8'));
  } catch (error) {
    throw InputError.at(printable(file), `This cannot be read as JSON (${Object(error).code ?? error}).`);
  }
}

/** A way that fails leaves its files, to be looked at. */
async function passes(way: keyof typeof WAYS, trial: Omit<Trial, 'step'>): Promise<boolean> {
  const { send, folders } = WAYS[way];
  let current = { what: '', lookAt: '' };
  const step: Trial['step'] = (what, lookAt) => {
    current = { what, lookAt };
  };
  try {
    console.log(`${way}: passed, with ${await send({ ...trial, step })}`);
  } catch (error) {
    console.log(`${way}: FAILED while ${current.what}. ${Object(error).message}\n  Look at ${current.lookAt}.`);
    return false;
  }
  for (const folder of folders.map((parent) => `${parent}${trial.name}/`)) {
    await trial.service.clear(folder).catch(({ name }) => console.log(`${way}: ${folder} was not removed (${name}).`));
  }
  return true;
}
