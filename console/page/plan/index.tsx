import type { JSX } from 'preact';
import { counted } from '../../../shared/model/wording.ts';
import type { Context } from '../../../shared/report/browser/context.ts';
import type { Child } from '../../../shared/report/browser/dom.ts';
import { changes } from '../../../shared/report/browser/notices.ts';
import { timeline } from '../../../shared/report/browser/timeline/index.ts';
import { totals } from '../../../shared/report/browser/totals.ts';
import type { DayView, PlannedView } from '../../protocol.ts';
import { DayMap } from '../map.tsx';
import { Borrowed, Faults, Warnings } from '../parts.tsx';
import { mapContext, context as shown } from '../state.ts';
import { Board } from './board.tsx';
import { Details } from './details.tsx';
import { DuringTheDay } from './during-the-day.tsx';
import { MoveStatus } from './move-status.tsx';

export function PlanTab({ day }: { day: DayView }): JSX.Element {
  const { planned, failure, search } = day;
  const context = shown.value;
  return (
    <main class="plan">
      {failure && !search && (
        <section class="notice alarming" role="alert">
          <h2>The search failed</h2>
          <Faults faults={failure} />
        </section>
      )}
      {planned && context && <Borrowed of={context} make={totals} class="totals-frame" />}
      {planned && context && <DuringTheDay day={day} planned={planned} context={context} />}
      {context && (
        <div class="workspace card">
          <DayMap context={mapContext.value ?? context} />
          <div class="side">
            {planned ? (
              <>
                <BrokenRules planned={planned} context={context} />
                <Board planned={planned} context={context} />
                <Details planned={planned} context={context} />
                <MoveStatus context={context} />
              </>
            ) : (
              <p class="note padded">
                {search ? 'The first routes appear here in a moment.' : 'There is no plan yet. Press Plan.'}
              </p>
            )}
          </div>
        </div>
      )}
      {planned && context && (
        <>
          <Warnings warnings={context.day.warnings} />
          <Borrowed of={context} make={timelineWithChoice} />
          <Borrowed of={context} make={changes} />
        </>
      )}
    </main>
  );
}

function timelineWithChoice(context: Context): Child {
  const element = timeline(context);
  context.choice.set(context.choice.current, 'map');
  return element;
}

function BrokenRules({ planned, context }: { planned: PlannedView; context: Context }): JSX.Element | undefined {
  const { violations = [] } = context.day;
  if (violations.length === 0) return undefined;
  return (
    <section class="broken" aria-label="Broken rules">
      <p>
        <strong>{counted(violations.length, 'broken rule')}.</strong>{' '}
        {planned.isBroken
          ? 'Undo the move, or lock the order and optimise the rest.'
          : 'What is under way can no longer keep every rule.'}
      </p>
      <Faults faults={violations.map(({ message }) => ({ where: '', message }))} />
    </section>
  );
}
