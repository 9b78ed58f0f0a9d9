import pLimit from 'p-limit';
import type { Lock, Move } from '../../shared/editing/types.ts';
import { type Fault, InputError } from '../../shared/model/errors.ts';
import { counted, quote } from '../../shared/model/wording.ts';
import type { Progress } from '../../shared/pipeline/types.ts';
import type { Answer, Change, DayView, Outcome, SearchWish } from '../protocol.ts';
import type { Means } from '../searchers.ts';
import { faultsInPagesWords } from '../wording.ts';
import type { Day } from './day.ts';
import type { Inputs } from './format.ts';
import { withChange } from './input-changes.ts';
import type { Memory } from './memory.ts';
import { drawMove, editorOf, makeMove, tryMove } from './moves.ts';
import { fileOf, readInputs } from './reading.ts';
import { prepareSearch, settleSearch } from './search.ts';
import { type Dropped, isNamedByRow, withDropped } from './uploads.ts';
import { viewOf } from './view.ts';

/** Work that can wait leaves the processor to the page for this long, to show an answer. */
const ANSWER_MILLISECONDS = 150;

/** The day is not as the page believes. Nothing was changed. */
export class Conflict extends Error {}

/** What the page has: the `stamp` of its view, and the key of its drawing. */
export interface Seen {
  stamp?: number;
  drawingKey?: string;
}

interface Running {
  controller: AbortController;
  seconds: number;
  /** Once the roads are known. */
  began?: number;
  progress?: Progress;
  ended?: Promise<void>;
}

/** Where one day is worked on: one change at a time, or a search. */
export class Desk {
  readonly day: Day;
  readonly #means: Means;
  /** The example teaches it nothing, and learns nothing from it. */
  readonly #memory: Memory | undefined;
  readonly #inTurn = pLimit(1);
  #running: Running | undefined;
  #failure: Fault[] | undefined;

  constructor(day: Day, means: Means, memory: Memory) {
    this.day = day;
    this.#means = means;
    this.#memory = day.manifest.isExample ? undefined : memory;
  }

  /** Reads the day while no change is replacing its files. */
  read<Result>(use: (day: Day) => Promise<Result>): Promise<Result> {
    return this.#inTurn(() => use(this.day));
  }

  view(seen: Seen): Promise<DayView> {
    return this.read(() => this.#view(seen));
  }

  tryMove(move: Move): Promise<Outcome> {
    return this.read(async (day) => (await tryMove(day, move)).outcome);
  }

  drop(files: Dropped[], seen: Seen): Promise<Answer> {
    return this.#changing(seen, async () => {
      const inputs = await withDropped(await this.day.inputs(), files, this.day.files, this.#memory);
      await this.#takeInputs(inputs, `dropping ${quote(files[0].name)}`);
      return undefined;
    });
  }

  change(change: Change, seen: Seen): Promise<Answer> {
    const { day } = this;
    return this.#changing(seen, async () => {
      if (change.kind === 'move') return this.#move(change.move);
      if (change.kind === 'search') await this.#startSearch(change);
      else if (change.kind === 'undo') await this.#undo();
      else if (change.kind === 'lock') await this.#lock(change.orders, change.keeps);
      else await this.#takeInputs(...(await withChange(await day.inputs(), change, await day.read(), day.files)));
      return undefined;
    });
  }

  /** Resolves once the best plan so far is kept. */
  async stop(): Promise<void> {
    this.#running?.controller.abort(new Error('It was stopped before there was a plan.'));
    await this.#running?.ended;
  }

  #changing(seen: Seen, make: () => Promise<Outcome | undefined>): Promise<Answer> {
    return this.#inTurn(async () => {
      if (this.#running) throw new Conflict('A search is running. Stop it first.');
      if (seen.stamp !== undefined && seen.stamp !== this.day.manifest.stamp)
        throw new Conflict('This day was changed in another window. Here it is as it stands now: please try again.');
      const outcome = await make();
      this.#failure = undefined;
      return { day: await this.#view(seen), outcome };
    });
  }

  async #view({ drawingKey }: Seen): Promise<DayView> {
    const running = this.#running;
    const search = running && {
      progress: running.progress,
      seconds: running.seconds,
      elapsed: process.uptime() - (running.began ?? process.uptime()),
      isStopping: running.controller.signal.aborted,
    };
    const view = await viewOf(this.day, this.#means, drawingKey);
    // Once this answer is out, and before the next drag begins. What is wrong then is told to that drag.
    if (view.planned && !running) setTimeout(() => this.read(editorOf).catch(() => {}), ANSWER_MILLISECONDS).unref();
    return { ...view, search, failure: this.#failure };
  }

  async #takeInputs(inputs: Inputs, action: string): Promise<void> {
    const { day } = this;
    const { files } = day;
    const before = await day.inputs();
    const { findings, problem } = await readInputs(inputs, files, this.#means);
    const hasOtherSheet = inputs.orders?.file !== before.orders?.file;
    const { planned, locks = [] } = day.manifest.revisions.at(-1) ?? {};
    await day.add({
      action,
      inputs: await files.put('inputs', inputs),
      uploads: [inputs.orders, inputs.fleet].flatMap((upload) => upload?.file ?? []),
      findings: await files.put('findings', findings),
      problem: problem && (await files.put('problem', problem)),
      planned,
      locks: locks.filter(({ order }) => !inputs.cancelled.includes(order) && !(hasOtherSheet && isNamedByRow(order))),
    });
    await this.#teach(before);
  }

  async #undo(): Promise<void> {
    if (this.day.manifest.revisions.length < 2) throw InputError.at('', 'There is nothing to undo.');
    const before = await this.day.inputs();
    await this.day.undo();
    await this.#teach(before);
  }

  async #teach(before: Inputs): Promise<void> {
    const { day } = this;
    const [inputs, { findings }] = [await day.inputs(), await day.read()];
    const gaveWay = before.fleet?.isRemembered && !inputs.fleet;
    if (inputs.fleet?.file !== before.fleet?.file && !gaveWay)
      this.#memory?.learnFleet(await fileOf(inputs.fleet, day.files), !before.fleet);
    await this.#memory?.learn(before.options, inputs.options, findings.columns);
  }

  /** A lock goes along with its order. */
  async #move(move: Move): Promise<Outcome> {
    const { day } = this;
    const { order } = move.stop;
    const { planned, outcome } = await makeMove(day, move);
    const locks = day.current.locks.filter((lock) => lock.order !== order || move.vehicle !== null);
    await day.add({ ...day.current, action: `moving ${quote(order)}`, planned, locks });
    const moved = day.current;
    // Where this fails, the routes are drawn straight. A change that was queued first may have left no move to draw.
    this.read(async () => day.current === moved && drawMove(day, this.#means.geography, ANSWER_MILLISECONDS)).catch(
      () => {},
    );
    return outcome;
  }

  #lock(orders: string[], keeps: Lock['keeps'] | null): Promise<void> {
    const { current } = this.day;
    const named = new Set(orders);
    const locks = [
      ...current.locks.filter(({ order }) => !named.has(order)),
      ...(keeps ? [...named].map((order) => ({ order, keeps })) : []),
    ];
    const what = named.size === 1 ? quote(orders[0]) : counted(named.size, 'order');
    return this.day.add({ ...current, action: `${keeps ? 'locking' : 'unlocking'} ${what}`, locks });
  }

  /** Each better plan takes the place of the last, so a kill loses little and one undo takes the whole search back. */
  async #startSearch(wish: SearchWish): Promise<void> {
    const { day } = this;
    const action = wish.at === undefined ? 'the search' : 'the re-plan';
    const before = day.current;
    const { at, inputs } = await settleSearch(day, wish);
    if (inputs) await this.#takeInputs(inputs, action);
    const { seconds, run } = await prepareSearch(day, wish, at, this.#means);
    const base = day.current;
    const running: Running = { controller: new AbortController(), seconds };
    const onProgress = (progress: Progress): void => {
      running.began ??= process.uptime();
      running.progress = progress;
    };
    this.#running = running;
    running.ended = run({ signal: running.controller.signal, onProgress }, (store) =>
      this.#inTurn(async () => {
        const revision = { ...base, action, planned: await store(), locks: wish.afresh ? [] : base.locks };
        await (day.current === before ? day.add(revision) : day.replace(revision));
      }),
    )
      .catch((error) => {
        this.#failure = faultsInPagesWords(
          error instanceof InputError ? error.faults : [{ where: '', message: error.message }],
        );
      })
      .finally(() => {
        this.#running = undefined;
      });
  }
}
