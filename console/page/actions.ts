// What the dispatcher can do. Requests go out one after another, each on the day as the last one left it.
import { computed, effect } from '@preact/signals';
import type { Move } from '../../shared/editing/types.ts';
import type { Backdrop } from '../../shared/model/backdrop.ts';
import type { Fault } from '../../shared/model/errors.ts';
import type { Answer, Change, Role } from '../protocol.ts';
import { ask, Refused, request } from './server.ts';
import { backdrop, context, isSearching, lastMove, pending, refusal, show, tab, unsaved, view } from './state.ts';

const POLL_MILLISECONDS = 300;

let queue: Promise<unknown> = Promise.resolve();

function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

/** Nothing where it was refused, which is then shown. */
export function attempt<Result>(
  work: () => Promise<Result>,
  onRefusal?: (faults: Fault[]) => void,
): Promise<Result | undefined> {
  pending.value++;
  return inTurn(async () => {
    try {
      refusal.value = undefined;
      return await work();
    } catch (error) {
      const faults = error instanceof Refused ? error.faults : [{ where: '', message: String(error) }];
      if (onRefusal) onRefusal(faults);
      else refusal.value = faults;
      if (error instanceof Refused && error.status === 409 && view.peek()) await refresh().catch(() => {});
      return undefined;
    } finally {
      pending.value--;
    }
  });
}

export function pathOfDay(rest = ''): string {
  const { id, stamp, drawingKey = '' } = view.peek() ?? {};
  return `/days/${id}${rest}?stamp=${stamp}&drawing=${drawingKey}`;
}

async function refresh(): Promise<void> {
  show((await ask<Answer>('GET', pathOfDay())).day);
}

const idInAddress = (): string | undefined => new URLSearchParams(location.search).get('day') ?? undefined;

/** Or the list of days, where the address names none. */
export function openDayInAddress(): Promise<unknown> {
  const id = idInAddress();
  return attempt(async () => {
    if (id === view.peek()?.id) return;
    show(undefined);
    if (id) show((await ask<Answer>('GET', `/days/${encodeURIComponent(id)}`)).day);
  });
}

function enter({ day }: Answer): void {
  show(day);
  if (idInAddress() !== day.id) history.pushState(null, '', `?day=${day.id}`);
}

export const openExample = (): Promise<unknown> => attempt(async () => enter(await ask('POST', '/example')));

/** Into the open day, or as a new one. */
export function dropFiles(files: File[], role?: Role): Promise<unknown> {
  const form = new FormData();
  for (const file of files) form.append(files.length === 1 && role ? role : 'file', file);
  return attempt(async () => {
    enter(await ask('POST', view.peek() ? pathOfDay('/files') : '/days', form));
    tab.value = 'setup';
  });
}

export function change(wish: Change, onRefusal?: (faults: Fault[]) => void): Promise<Answer | undefined> {
  return attempt(async () => {
    if (wish.kind === 'search' && unsaved.size > 0) throw new Refused([...unsaved.values()].flat());
    const answer = await ask<Answer>('POST', pathOfDay('/changes'), wish);
    if (wish.kind !== 'lock') lastMove.value = undefined;
    const awaitsShapes = wish.kind === 'move' && context.peek()?.day.routes.some(({ shape }) => shape) === true;
    show(answer.day, { isFromFleetForm: wish.kind === 'fleet', awaitsShapes });
    if (awaitsShapes) void attempt(refresh);
    if (wish.kind === 'search') {
      tab.value = 'plan';
      context.peek()?.choice.set({}, 'link');
    }
    return answer;
  }, onRefusal);
}

export async function moveOrder(move: Move): Promise<void> {
  const { outcome } = (await change({ kind: 'move', move })) ?? {};
  const { order } = move.stop;
  if (outcome)
    lastMove.value = {
      outcome,
      text: move.vehicle === null ? `Left out ${order}` : `Moved ${order} to ${move.vehicle}`,
    };
}

export const stopSearch = (): Promise<unknown> =>
  attempt(async () => show((await ask<Answer>('POST', pathOfDay('/stop'))).day));

/** Fetched first, so that a refusal is shown here and not saved as the file. */
export function download(what: string): Promise<unknown> {
  return attempt(async () => {
    const response = await request('GET', pathOfDay(`/downloads/${what}`));
    const name = decodeURIComponent(response.headers.get('content-disposition')?.split("''")[1] ?? '');
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

/** Follows a running search, and fetches the streets whenever the places change. */
export function keepUp(): void {
  let lostContact: Fault[] | undefined;
  async function poll(): Promise<void> {
    try {
      if (isSearching.peek()) await inTurn(async () => isSearching.peek() && refresh());
      if (refusal.peek() === lostContact) refusal.value = undefined;
    } catch (error) {
      lostContact = (error as Refused).faults;
      refusal.value = lostContact;
    }
    setTimeout(poll, POLL_MILLISECONDS);
  }
  void poll();

  const backdropKey = computed(() => view.value?.backdropKey && view.value.id + view.value.backdropKey);
  effect(() => {
    const key = backdropKey.value;
    if (!key) return;
    // Without its streets the map is still of use.
    ask<Backdrop | null>('GET', pathOfDay('/backdrop')).then(
      (found) => {
        if (key === backdropKey.peek() && JSON.stringify(found) !== JSON.stringify(backdrop.peek()))
          backdrop.value = found ?? undefined;
      },
      () => {},
    );
  });
}
