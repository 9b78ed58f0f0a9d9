import './styles/index.css';
import { effect } from '@preact/signals';
import { type JSX, render } from 'preact';
import { searchOnSlash } from '../../shared/report/browser/search.ts';
import { change, dropFiles, keepUp, openDayInAddress } from './actions.ts';
import { Bar } from './bar.tsx';
import { Home } from './home.tsx';
import { Faults } from './parts.tsx';
import { PlanTab } from './plan/index.tsx';
import { SetupTab } from './setup/index.tsx';
import { context, isSearching, pending, refusal, tab, view } from './state.ts';

function Page(): JSX.Element {
  const day = view.value;
  return (
    <>
      {day && <Bar day={day} />}
      <Refusal />
      {!day ? <Home /> : tab.value === 'plan' ? <PlanTab day={day} /> : <SetupTab key={day.id} day={day} />}
    </>
  );
}

function Refusal(): JSX.Element | undefined {
  const dismiss = (): void => {
    refusal.value = undefined;
  };
  return (
    refusal.value && (
      <div class="refusal" role="alert">
        <Faults faults={refusal.value} />
        <button type="button" onClick={dismiss}>
          Close
        </button>
      </div>
    )
  );
}

const carriesFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') === true;

addEventListener('popstate', openDayInAddress);
// A file that misses its place would otherwise make the browser leave the page.
addEventListener('dragover', (event) => carriesFiles(event) && event.preventDefault());
addEventListener('drop', (event) => {
  if (!carriesFiles(event) || event.defaultPrevented) return;
  event.preventDefault();
  void dropFiles([...(event.dataTransfer?.files ?? [])]);
});
addEventListener('keydown', searchOnSlash);
addEventListener('keydown', (event) => {
  if (event.target instanceof HTMLInputElement || event.defaultPrevented || document.querySelector('dialog[open]'))
    return;
  if (event.key === 'Escape') context.peek()?.choice.set({}, 'map');
  const isUndo = event.key === 'z' && (event.ctrlKey || event.metaKey) && !event.shiftKey;
  if (isUndo && view.peek()?.lastAction && !isSearching.peek()) void change({ kind: 'undo' });
});
effect(() => {
  document.title = view.value ? `${view.value.name} · Tandem` : 'Tandem';
  document.body.setAttribute('aria-busy', String(pending.value > 0));
});

void openDayInAddress().then(() => render(<Page />, document.body));
keepUp();
