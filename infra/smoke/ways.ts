// Sends the job through each way in, step by step.
import { setTimeout as sleep } from 'node:timers/promises';
import { FLEET_FILE, FOLDERS, OPTIONS_FILE } from '../../functions/store/keys.ts';
import { checked, FLEET, OPTIONS, ORDERS } from './day.ts';
import type { Service } from './service.ts';

export interface Trial {
  service: Service;
  /** Of its folders, and of its site. */
  name: string;
  /** The longest wait for any one thing. */
  seconds: number;
  /** Says what is tried next, and where to look if that fails. */
  step(what: string, lookAt: string): void;
}

const POLL_MS = 250;
const RIGHTS = 'the rights of your credentials, which docs/operating.md lists';
const INTAKE = 'the Intake log and the DeadLetters queue';

const runOf = (id: string): string =>
  `the execution ${id}-1 of the state machine, and the logs with this jobId; if there is none, the Watchdog log`;

async function bucket(trial: Trial): Promise<string> {
  const folder = `${FOLDERS.inbox}${trial.name}/`;
  await drop(trial, folder, 'orders.csv');
  const results = `${FOLDERS.results}${trial.name}/orders.csv/`;
  return planIn(trial, results, `the bucket's notification for ${FOLDERS.inbox}, ${INTAKE}`);
}

async function api(trial: Trial): Promise<string> {
  const { service, step } = trial;
  const apiLogs = `the Api log and the API's access log; for a 403, ${RIGHTS}`;
  step('uploading the fleet and the options', apiLogs);
  const client = await service.api();
  const [fleet, options] = await Promise.all(
    [FLEET, JSON.stringify(OPTIONS)].map((text) => client.upload(Buffer.from(text))),
  );
  step('submitting the job', apiLogs);
  const id = await client.start({ fleet, options, name: 'orders.csv' }, Buffer.from(ORDERS));
  step(`waiting for job ${id} to start`, `${INTAKE}; ${runOf(id)}`);
  await until(trial, async () => (await client.job(id)).status !== 'queued');
  step(`waiting for job ${id} to end`, runOf(id));
  await until(trial, async () => (await client.job(id)).status !== 'running');
  const { status, error } = await client.job(id);
  if (status !== 'succeeded') throw new Error(`It has ${status}. ${error?.detail ?? ''}`);
  step(`fetching the plan of job ${id}`, apiLogs);
  const plan = Buffer.from(await client.plan(id, 'json')).toString();
  step('checking the plan', `GET /jobs/${id}/plan, and the Solve log`);
  return checked(plan);
}

async function nightly(trial: Trial): Promise<string> {
  const { service, name, step } = trial;
  const site = `${FOLDERS.nightly}${name}/`;
  await drop(trial, site, 'orders/orders.csv');
  step('firing the nightly function', `the Nightly log, and ${RIGHTS}`);
  const date = await service.fireNight(name);
  const outline = await planIn(trial, `${FOLDERS.results}${site}${date}/`, INTAKE, date);
  step(`waiting for the sheet to move to ${site}archive/${date}/`, 'the Intake log, for "A sheet could not be moved"');
  await until(trial, async () => {
    const files = await service.list(site);
    return files.includes(`archive/${date}/orders.csv`) && !files.includes('orders/orders.csv');
  });
  return outline;
}

async function drop({ service, step }: Trial, folder: string, orders: string): Promise<void> {
  step(`putting files in ${folder}`, RIGHTS);
  await service.put(folder + OPTIONS_FILE, JSON.stringify(OPTIONS));
  await service.put(folder + FLEET_FILE, FLEET);
  await service.put(folder + orders, ORDERS);
}

async function planIn(trial: Trial, folder: string, wayIn: string, date?: string): Promise<string> {
  const { service, step } = trial;
  const has = async (...names: string[]): Promise<boolean> =>
    (await service.list(folder)).some((name) => names.includes(name));
  step(`waiting for a job to start in ${folder}`, `${wayIn}; then the state machine's newest execution`);
  await until(trial, () => has('job.json'));
  const { id } = JSON.parse(await service.get(`${folder}job.json`));
  step(`waiting for job ${id} to end`, runOf(id));
  await until(trial, () => has('plan.json', 'error.json'));
  if (await has('error.json')) throw new Error(JSON.parse(await service.get(`${folder}error.json`)).detail);
  step('checking the plan', `${folder}plan.json, and the Solve log`);
  return checked(await service.get(`${folder}plan.json`), date);
}

async function until({ seconds }: Trial, isDone: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + seconds * 1000;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Error(`Nothing came in ${seconds} s.`);
    await sleep(POLL_MS);
  }
}

/** Each with the folders that it fills. */
export const WAYS = {
  bucket: { send: bucket, folders: [FOLDERS.inbox, FOLDERS.results] },
  api: { send: api, folders: [] },
  nightly: { send: nightly, folders: [FOLDERS.nightly, FOLDERS.results + FOLDERS.nightly] },
};
