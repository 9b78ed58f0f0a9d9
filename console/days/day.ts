import { join } from 'node:path';
import type { Plan } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { DayFiles, readVersioned, writeWhole } from './files.ts';
import {
  type Findings,
  FORMAT_VERSION,
  filesOf,
  type Inputs,
  type Manifest,
  manifestSchema,
  type Revision,
} from './format.ts';
import type { Read } from './reading.ts';

const REVISIONS_KEPT = 30;
const MANIFEST = 'day.json';

/** One day as it is stored: a list of revisions, of which the last counts. */
export class Day {
  readonly id: string;
  readonly files: DayFiles;
  #manifest: Manifest;

  static async open(id: string, folder: string): Promise<Day | undefined> {
    const manifest = await readVersioned(join(folder, MANIFEST), manifestSchema);
    return manifest && new Day(id, folder, manifest);
  }

  /** It is on the disk from its first revision on. */
  static blank(id: string, folder: string, isExample: boolean): Day {
    return new Day(id, folder, {
      version: FORMAT_VERSION,
      stamp: 0,
      name: '',
      changedAt: '',
      orders: 0,
      isExample,
      revisions: [],
    });
  }

  private constructor(id: string, folder: string, manifest: Manifest) {
    this.id = id;
    this.files = new DayFiles(folder);
    this.#manifest = manifest;
  }

  get manifest(): Readonly<Manifest> {
    return this.#manifest;
  }

  get current(): Revision {
    return this.#manifest.revisions[this.#manifest.revisions.length - 1];
  }

  async inputs(): Promise<Inputs> {
    return this.#manifest.revisions.length > 0
      ? this.files.get(this.current.inputs)
      : { options: {}, added: [], cancelled: [], kept: [] };
  }

  async read(): Promise<Read> {
    const { findings, problem } = this.current;
    return {
      findings: await this.files.get<Findings>(findings),
      problem: problem === undefined ? undefined : await this.files.get<Problem>(problem),
    };
  }

  add(revision: Revision): Promise<void> {
    return this.#save([...this.#manifest.revisions, revision].slice(-REVISIONS_KEPT));
  }

  replace(revision: Revision): Promise<void> {
    return this.#save(this.#manifest.revisions.with(-1, revision));
  }

  /** For what no page needs to have seen before its next change. */
  amend(revision: Revision): Promise<void> {
    return this.#save(this.#manifest.revisions.with(-1, revision), this.#manifest.stamp);
  }

  undo(): Promise<void> {
    return this.#save(this.#manifest.revisions.slice(0, -1));
  }

  async #save(revisions: Revision[], stamp = this.#manifest.stamp + 1): Promise<void> {
    const { files } = this;
    const { inputs, problem: problemFile, planned } = revisions[revisions.length - 1];
    const { orders, options } = await files.get<Inputs>(inputs);
    const problem = problemFile === undefined ? undefined : await files.get<Problem>(problemFile);
    const manifest: Manifest = {
      ...this.#manifest,
      stamp,
      name: options.name ?? problem?.name ?? orders?.name ?? 'New day',
      changedAt: new Date().toISOString(),
      orders: problem?.orders.length ?? 0,
      vehicles: planned && (await files.get<Plan>(planned.plan)).summary.vehicles,
      revisions,
    };
    await writeWhole(join(files.folder, MANIFEST), JSON.stringify(manifest));
    this.#manifest = manifest;
    await files.removeAllBut(new Set(revisions.flatMap(filesOf)));
  }
}
