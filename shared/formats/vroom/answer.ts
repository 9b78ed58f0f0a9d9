// VROOM's answer. Keys whose value is undefined are left out when it is written.
import type { Coordinates } from './meta.ts';

export interface AnswerViolation {
  cause: string;
  duration?: number;
}

export interface AnswerPlace {
  location?: Coordinates;
  location_index?: number;
}

export interface AnswerTask extends AnswerPlace {
  type: 'job' | 'pickup' | 'delivery';
  id: number;
  description?: string;
}

export interface Step extends AnswerPlace {
  type: AnswerTask['type'] | 'start' | 'break' | 'reload' | 'end';
  id?: number;
  /** Deprecated; VROOM repeats the id of any task here. */
  job?: number;
  description?: string;
  setup: number;
  service: number;
  waiting_time: number;
  load?: number[];
  arrival: number;
  /** Travel time so far. */
  duration: number;
  distance?: number;
  violations: AnswerViolation[];
}

export interface Totals {
  cost: number;
  delivery?: number[];
  /** Deprecated; the same as `delivery`. */
  amount?: number[];
  pickup?: number[];
  setup: number;
  service: number;
  duration: number;
  waiting_time: number;
  priority: number;
  distance?: number;
  violations: AnswerViolation[];
}

export interface AnswerRoute extends Totals {
  vehicle: number;
  description?: string;
  steps: Step[];
  /** An encoded polyline. */
  geometry?: string;
}

export interface Answer {
  code: 0;
  summary: Totals & {
    routes: number;
    unassigned: number;
    computing_times: { loading: number; solving: number; routing: number };
  };
  unassigned: AnswerTask[];
  routes: AnswerRoute[];
}
