import { availableParallelism } from 'node:os';
import type { Actor } from '@valhallajs/valhallajs';
import pLimit from 'p-limit';
import { type Grid, type Legs, RoadServiceError } from '../../travel/road/service.ts';
import { actorConfig } from './config.ts';
import type { Valhalla } from './valhalla.ts';

/** More would cost memory, and gain little. */
export const ACTORS = Math.min(8, availableParallelism());

export interface MatrixAnswer {
  /** In seconds and km. */
  sources_to_targets: { durations: Grid; distances: Grid };
}

/** A leg with no way has no duration, but a distance of 0. */
export function legsIn({ sources_to_targets: { durations, distances } }: MatrixAnswer): Legs {
  const metres = durations.map((row, from) =>
    row.map((seconds, to) => (seconds === null ? null : 1000 * (distances[from][to] ?? 0))),
  );
  return { seconds: durations, metres };
}

export type Ask = <Answer>(action: 'locate' | 'matrix' | 'route', request: object) => Promise<Answer>;

/** An actor answers one request at a time, off the main thread. So there is one for each core, made when it is needed. */
export function actorPool(valhalla: Valhalla, tiles: string): Ask {
  const idle: Actor[] = [];
  const inTurn = pLimit(ACTORS);
  return <Answer>(action: Parameters<Ask>[0], request: object) =>
    inTurn(async () => {
      const actor = idle.pop() ?? valhalla.actor(actorConfig(tiles));
      try {
        return (await actor[action](request)) as Answer;
      } catch (error) {
        throw new RoadServiceError(`Valhalla failed: ${(error as Error).message}.`, false);
      } finally {
        idle.push(actor);
      }
    });
}
