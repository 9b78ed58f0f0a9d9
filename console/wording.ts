// The readers tell how to mend a fault with a flag or an options file. Here there are forms for that.
import type { Fault } from '../shared/model/errors.ts';
import { SETTING_NAMES, SETTINGS, type SettingName } from './settings.ts';

const CHOOSE = 'Choose what it holds under Columns.';

const CURES: [written: RegExp, here: string][] = [
  [/Give them in a second file.*/, 'Drop the sheet of your fleet, or fill in the form under Fleet.'],
  [/Say which is which in the options.*/, 'Choose which is which under Columns.'],
  [/Add the column address, or lat and lon, or map your own.*/, 'Under Columns, choose those that hold them.'],
  [/To use it, write .* map it to null\./, CHOOSE],
  [/Rename one, or map it to null under "columns" in the options\./, 'Under Columns, make one of them a note.'],
  [/map it (to null or to profit )?under "columns" in the options/, 'choose what it holds under Columns'],
  [/with --service-time or "serviceTime" in the options/, 'under Settings'],
  [/Mend it, or give its place under "pins" in the options/, 'Mend it, or give it a place under Addresses'],
  [/give its place under "pins" in the options/, 'place a pin under Addresses'],
  [
    /give an OpenStreetMap extract with --map FILE.*/,
    'start Tandem with a map: tandem serve --map FILE. Or give each a place under Addresses.',
  ],
  [
    /For real times, give a matrix or use road travel\./,
    'For real times, start Tandem with a map: tandem serve --map FILE.',
  ],
  [/^travel: This is an estimate/, 'Travel times are estimates'],
  [/ Nearest: .* at -?[\d.]+, -?[\d.]+\./, ''],
  [/Save it as text in UTF-8\./, 'Drop a sheet that was saved as .xlsx or CSV.'],
  [/Allow more time\./, 'Search for longer.'],
];

const SETTING = new RegExp(`"(${SETTING_NAMES.join('|')})"(: "\\w+")? in the options`, 'g');

export function inPagesWords(message: string): string {
  return CURES.reduce((text, [written, here]) => text.replace(written, here), message).replace(
    SETTING,
    (_, name: SettingName) => `"${SETTINGS[name].label}" under Settings`,
  );
}

export const faultsInPagesWords = (faults: Fault[]): Fault[] =>
  faults.map(({ where, message }) => ({ where, message: inPagesWords(message) }));
