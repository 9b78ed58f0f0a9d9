/** A pickup or a delivery of one order. */
export interface Call {
  order: string;
  type: 'pickup' | 'delivery';
}

/** An order is taken out of its place, and put in another. */
export interface Move {
  /** The stop that is put in place. The order's other stop goes where it does least harm. */
  stop: Call;
  /** Null leaves the order out. */
  vehicle: string | null;
  /** Without this the order goes to the route's best position. */
  beside?: { side: 'before' | 'after'; stop: Call };
}

/** What a search must leave as it is in the plan: the order's vehicle, or its times too. */
export interface Lock {
  order: string;
  keeps: 'vehicle' | 'time';
}

export const isSameCall = (one: { type: string; order?: string }, other: Call): boolean =>
  one.type === other.type && one.order === other.order;
