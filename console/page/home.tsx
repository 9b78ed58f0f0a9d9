import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../shared/model/wording.ts';
import type { DaySummary } from '../protocol.ts';
import { attempt, openExample } from './actions.ts';
import { Card, DropZone } from './parts.tsx';
import { ask } from './server.ts';
import { refusal } from './state.ts';

export function Home(): JSX.Element {
  const [days, setDays] = useState<DaySummary[]>([]);
  useEffect(() => {
    ask<DaySummary[]>('GET', '/days').then(setDays, ({ faults }) => {
      refusal.value = faults;
    });
  }, []);
  const remove = ({ id, name }: DaySummary): unknown =>
    confirm(`Delete "${name}" for good?`) && attempt(async () => setDays(await ask('DELETE', `/days/${id}`)));
  return (
    <main class="home">
      <h1>Tandem</h1>
      <p class="quiet">Plans the day's routes from the sheet that you already have.</p>
      <DropZone label="Files of a new day">
        <strong>Drop today's orders here, or choose a file</strong>
        <span>Excel or CSV, with your own headings and an address or coordinates in each row.</span>
        <span>Drop your fleet's sheet too, or fill it in afterwards. It is remembered.</span>
      </DropZone>
      <p>
        No sheet at hand?{' '}
        <button type="button" class="link" onClick={openExample}>
          Open an example day
        </button>
      </p>
      {days.length > 0 && (
        <Card title="Your days">
          <table>
            <tbody>
              {days.map((day) => (
                <tr key={day.id}>
                  <td>
                    <a class="link" href={`?day=${day.id}`}>
                      {day.name}
                    </a>
                  </td>
                  <td>
                    {counted(day.orders, 'order')},{' '}
                    {day.vehicles === undefined ? 'not planned' : `on ${counted(day.vehicles, 'vehicle')}`}
                  </td>
                  <td class="quiet">
                    {day.changedAt &&
                      new Date(day.changedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
                  </td>
                  <td class="figure">
                    <button type="button" class="link" aria-label={`Delete ${day.name}`} onClick={() => remove(day)}>
                      Delete
                    </button>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </Card>
      )}
    </main>
  );
}
