import type { Day } from '../day/index.ts';
import type { Words } from '../day/words.ts';
import type { Choice } from './choice.ts';

/** What every view is given. */
export interface Context {
  day: Day;
  words: Words;
  choice: Choice;
}
