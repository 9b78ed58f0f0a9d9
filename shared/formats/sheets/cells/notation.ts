import type { SheetSettings } from '../../../model/sheet-settings.ts';
import type { DateOrder } from './dates.ts';
import type { DecimalMark } from './numbers.ts';

/** How one sheet writes its values. Where something is undefined, a cell that depends on it is refused. */
export interface Notation {
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  timeNumbers?: SheetSettings['timeNumbers'];
  secondsPerUnit: number;
  /** Its places are on Earth, so its units are no abstract ones. */
  isRealDay?: boolean;
}
