import type { Verdict } from '../model/check/index.ts';
import { agrees } from '../model/check/tolerance.ts';
import type { Summary } from '../model/plan.ts';
import { counted, formatNumber, printable } from '../model/wording.ts';

const LABELS: [keyof Summary, string][] = [
  ['served', 'Orders served'],
  ['unserved', 'Orders unserved'],
  ['profit', 'Profit'],
  ['vehicles', 'Vehicles'],
  ['cost', 'Cost'],
  ['distance', 'Distance'],
  ['travelTime', 'Travel time'],
  ['waiting', 'Waiting'],
  ['lateness', 'Lateness'],
  ['duration', 'Duration'],
  ['overtime', 'Overtime'],
  ['dropCost', 'Drop costs'],
  ['balanceCost', 'Balance cost'],
];

/** What `tandem check` prints. */
export function writeVerdict(verdict: Verdict): string {
  const { valid, violations, scheduled } = verdict;
  const paragraphs = [
    valid
      ? ['The plan is valid.']
      : [
          `The plan is not valid: ${counted(violations.length, 'violation')}.`,
          ...violations.map(({ rule, message }) => `  ${rule}: ${printable(message)}`),
        ],
    totals(verdict),
    [
      ...(scheduled.length > 0
        ? [`${counted(scheduled.length, 'route')} gave no times, and got the best that the order of stops allows.`]
        : []),
      ...priceOfChange(verdict),
    ],
  ];
  return `${paragraphs.flatMap((lines) => lines.join('\n') || []).join('\n\n')}\n`;
}

function totals({ summary, before }: Verdict): string[] {
  const labels = LABELS.filter(([name]) => summary[name] !== undefined);
  const width = Math.max(...labels.map(([name]) => formatNumber(summary[name] ?? 0).length));
  return labels.map(([name, label]) => {
    const [now, was] = [summary[name] ?? 0, before?.[name]];
    const line = `${label.padEnd(17)}${formatNumber(now).padStart(width)}`;
    if (was === undefined || agrees(was, now)) return line;
    return `${line}  (was ${formatNumber(was)}, ${now > was ? '+' : ''}${formatNumber(now - was)})`;
  });
}

function priceOfChange({ summary: { cost }, before }: Verdict): string[] {
  if (before?.cost === undefined) return [];
  if (agrees(before.cost, cost)) return ['The cost is the same as the plan states.'];
  const difference = formatNumber(Math.abs(cost - before.cost));
  return [cost > before.cost ? `The change costs ${difference} more.` : `The change saves ${difference}.`];
}
