import { stringify } from 'csv-stringify/sync';
import { InputError } from '../../shared/model/errors.ts';
import { quote } from '../../shared/model/quoting.ts';
import { pinKey } from '../../shared/travel/addresses/locate.ts';
import type { InputChange } from '../protocol.ts';
import { SETTINGS } from '../settings.ts';
import type { DayFiles } from './files.ts';
import type { Inputs } from './format.ts';
import { withColumn, withSetting } from './options.ts';
import { positionIn, readOrderForm } from './order-form.ts';
import type { Read } from './reading.ts';

/** The inputs after one change in a form, and the words for it. `read` is what the present ones give. */
export async function withChange(
  inputs: Inputs,
  change: InputChange,
  read: Read,
  files: DayFiles,
): Promise<[Inputs, string]> {
  const { options, added, cancelled } = inputs;
  switch (change.kind) {
    case 'column': {
      const { holds, header, field } = change;
      return [
        { ...inputs, options: withColumn(options, read.findings.columns, holds, header, field) },
        `the choice for ${quote(header)}`,
      ];
    }
    case 'setting':
      return [
        { ...inputs, options: withSetting(options, change.name, change.value) },
        `the change of ${quote(SETTINGS[change.name].label)}`,
      ];
    case 'fleet': {
      // The delimiter also hints at the decimal mark, so it stays.
      const sheet = stringify([change.headers, ...change.rows], {
        bom: true,
        quoted: true,
        delimiter: read.findings.fleet?.delimiter ?? ',',
      });
      return [
        { ...inputs, fleet: { name: 'Fleet', file: await files.putBytes(Buffer.from(sheet)) } },
        'the change of the fleet',
      ];
    }
    case 'pin': {
      const { address, position: given } = change;
      const position = typeof given === 'string' ? positionIn(given, 'Coordinates') : given;
      if (position === undefined) throw InputError.at('Coordinates', 'Write them like 52.5163, 13.3777.');
      const others = Object.entries(options.pins ?? {}).filter(([other]) => pinKey(other) !== pinKey(address));
      const pins = Object.fromEntries(position ? [...others, [address, position]] : others);
      return [{ ...inputs, options: { ...options, pins } }, `the pin of ${quote(address)}`];
    }
    case 'add': {
      if (!read.problem || read.findings.faults.length > 0)
        throw InputError.at('', 'Mend the faults in the orders and the fleet first.');
      const addition = readOrderForm(change.order, read.problem, options.serviceTime);
      const { id } = addition.order;
      if (cancelled.includes(id))
        throw InputError.at(
          'Order',
          `${quote(id)} is a cancelled order. Restore it under Orders, or choose another number.`,
        );
      return [{ ...inputs, added: [...added, addition] }, `adding ${quote(id)}`];
    }
    case 'cancel':
      if (!read.problem?.orders.some(({ id }) => id === change.order))
        throw InputError.at('', `There is no order ${quote(change.order)} to cancel.`);
      return [{ ...inputs, cancelled: [...cancelled, change.order] }, `cancelling ${quote(change.order)}`];
    case 'restore': {
      const kept = inputs.kept.filter(({ order }) => order.id !== change.order);
      return [
        { ...inputs, cancelled: cancelled.filter((id) => id !== change.order), kept },
        `restoring ${quote(change.order)}`,
      ];
    }
  }
}
