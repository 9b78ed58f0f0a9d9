import { counted } from '../../../model/wording.ts';
import { number } from '../../day/numbers.ts';
import { dotted } from '../../day/words.ts';
import type { Context } from '../context.ts';
import { type Child, card, html } from '../dom.ts';
import { charts, type Series } from './chart.ts';

const MEASURES = [
  ['served', 'Orders served'],
  ['vehicles', 'Vehicles'],
  ['cost', 'Cost'],
] as const;

/** The best plan so far, round by round: a chart for each measure that changed. */
export function progress({ day }: Context): Child {
  if (!day.search || day.routes.length === 0) return undefined;
  const { method, seed, workers, provenOptimal, unit, rounds } = day.search;
  const spent = rounds.at(-1)?.spent;
  const about = dotted(
    provenOptimal && 'Proven optimal',
    `Method ${method}`,
    spent !== undefined && `${counted(rounds.length, 'round')} in ${number(spent, 1)} ${unit}`,
    counted(workers, 'worker'),
    `seed ${seed}`,
  );
  const shown = MEASURES.filter(([measure]) => rounds.some((round) => round[measure] !== rounds[0][measure]));
  const plots = shown.map(
    ([measure, title]): Series => ({
      title,
      whole: measure !== 'cost',
      points: rounds.map((round, index) => ({
        x: round.spent,
        y: round[measure],
        label: `${number(round[measure], 2)} after round ${round.round} (${round.kind})`,
        marked: index === rounds.length - 1,
      })),
    }),
  );
  const abscissa = {
    title: unit === 'seconds' ? 'Seconds' : 'Iterations',
    whole: unit === 'iterations',
    stepped: true,
  };
  return card(
    'progress',
    'How the search went',
    [],
    html('p', { class: 'lead' }, about),
    plots.length > 0 && charts(abscissa, plots),
  );
}
