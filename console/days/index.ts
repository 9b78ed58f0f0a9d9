import { randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import pMemoize from 'p-memoize';
import { causeOf, codeOf } from '../../library/system-error.ts';
import type { Answer, DaySummary } from '../protocol.ts';
import type { Means } from '../searchers.ts';
import { Day } from './day.ts';
import { Conflict, Desk } from './desk.ts';
import { Memory } from './memory.ts';
import type { Dropped } from './uploads.ts';

const DAY_ID = /^\d{4}-\d\d-\d\d-[0-9a-f]{8}$/;

/** All the days under one folder. The folder is first touched when the page is, so a server for VROOM's clients needs none. */
export class Days {
  readonly #folder: string;
  readonly #means: Means;
  readonly #desks = new Map<string, Promise<Desk | undefined>>();
  #isClaimed = false;

  constructor(folder: string, means: Means) {
    this.#folder = folder;
    this.#means = means;
  }

  /** The last changed first. A day that cannot be opened is listed too, and says why when it is asked for. */
  async list(): Promise<DaySummary[]> {
    await this.#open();
    const summaries: DaySummary[] = [];
    for (const id of await readdir(join(this.#folder, 'days'))) {
      const damaged = { name: `${id} (cannot be opened)`, changedAt: '', orders: 0, vehicles: undefined };
      const manifest = await this.desk(id).then(
        (desk) => desk?.day.manifest,
        () => damaged,
      );
      if (manifest)
        summaries.push({
          id,
          name: manifest.name,
          changedAt: manifest.changedAt,
          orders: manifest.orders,
          vehicles: manifest.vehicles,
        });
    }
    return summaries.sort((one, other) => other.changedAt.localeCompare(one.changedAt));
  }

  async desk(id: string): Promise<Desk | undefined> {
    const memory = await this.#open();
    if (!DAY_ID.test(id)) return undefined;
    const desk =
      this.#desks.get(id) ?? Day.open(id, this.#folderOf(id)).then((day) => day && new Desk(day, this.#means, memory));
    this.#desks.set(id, desk);
    if (!(await desk.catch(() => undefined))) this.#desks.delete(id);
    return desk;
  }

  async create(files: Dropped[], isExample = false): Promise<Answer> {
    const id = `${new Date().toISOString().slice(0, 10)}-${randomBytes(4).toString('hex')}`;
    const desk = new Desk(Day.blank(id, this.#folderOf(id), isExample), this.#means, await this.#open());
    const answer = await desk.drop(files, {});
    this.#desks.set(id, Promise.resolve(desk));
    return answer;
  }

  async remove(id: string): Promise<void> {
    await (await this.desk(id).catch(() => undefined))?.stop();
    if (DAY_ID.test(id)) await rm(this.#folderOf(id), { recursive: true, force: true });
    this.#desks.delete(id);
  }

  /** Every search ends with its best plan kept. */
  async close(): Promise<void> {
    await Promise.all([...this.#desks.values()].map(async (desk) => (await desk)?.stop()));
    if (this.#isClaimed) await rm(join(this.#folder, 'lock'), { force: true });
  }

  #folderOf(id: string): string {
    return join(this.#folder, 'days', id);
  }

  /** Tried again after a failure, so that a folder that was mended needs no restart. */
  readonly #open = pMemoize(async (): Promise<Memory> => {
    try {
      await claim(this.#folder);
      this.#isClaimed = true;
      return await Memory.open(this.#folder);
    } catch (error) {
      if (!codeOf(error)) throw error;
      throw new Error(`Days cannot be kept in ${this.#folder}: ${causeOf(error)}. Name another folder with --data.`);
    }
  });
}

/** Two servers would remove each other's files. A lock whose process has died is taken over. */
async function claim(folder: string): Promise<void> {
  await mkdir(join(folder, 'days'), { recursive: true, mode: 0o700 });
  const path = join(folder, 'lock');
  const holder = Number(await readFile(path, 'utf8').catch(() => ''));
  if (holder > 0 && holder !== process.pid && isAlive(holder)) {
    const cure = `Stop it, or name another folder with --data. If none is running, remove ${path}.`;
    throw new Conflict(`Another Tandem (process ${holder}) keeps its days in ${folder}. ${cure}`);
  }
  await writeFile(path, String(process.pid));
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
