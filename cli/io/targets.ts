// Where results go. All of this is checked before any work, so that a typing slip costs no search.
import { accessSync, constants, fstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { STANDARD_INPUT } from '../../library/files.ts';
import { causeOf } from '../../library/system-error.ts';
import { FORMATS, type Format, formatOfFile } from '../../shared/formats/catalog.ts';
import { InputError } from '../../shared/model/errors.ts';
import { printable } from '../../shared/model/quoting.ts';
import { listed } from '../../shared/model/wording.ts';

export interface Target {
  format: Format;
  /** Absent for standard output. */
  path?: string;
  /** The drivers' pages go into a folder, one by one. */
  isFolder?: boolean;
}

/** The files first, so that they are safe whatever becomes of standard output. */
export function targetsOf(
  { format, out = [], drivers }: { format: Format; out?: string[]; drivers?: string },
  formats: Format[],
  inputs: string[],
): Target[] {
  const taken = new Set<string>();
  const files = out.map((path): Target => {
    const refusal = (message: string): InputError => InputError.at(`--out ${printable(path)}`, message);
    const format = formatOfFile(path);
    if (!format || !formats.includes(format)) {
      const extensions = formats.map((name) => FORMATS[name].extensions[0]);
      throw refusal(`The extension picks the format. End the name in ${listed(extensions, 'or')}.`);
    }
    const obstacle = obstacleTo(path);
    if (obstacle) throw refusal(`This cannot be written: ${obstacle}.`);
    if (inputs.some((input) => isSameFile(path, input)))
      throw refusal('This is one of the inputs. Choose another name.');
    if (taken.has(realPathOf(path))) throw refusal('This file is named twice.');
    taken.add(realPathOf(path));
    return { format, path };
  });
  return [...files, ...(drivers === undefined ? [] : [folderTarget(drivers)]), { format }];
}

function folderTarget(path: string): Target {
  let existing = resolve(path);
  while (!statsOf(existing)) existing = dirname(existing);
  try {
    if (!statSync(existing).isDirectory()) throw new Error(`${printable(existing)} is a file`);
    accessSync(existing, constants.W_OK);
  } catch (error) {
    throw InputError.at(`--drivers ${printable(path)}`, `This folder cannot be written: ${causeOf(error)}.`);
  }
  return { format: 'drivers', path, isFolder: true };
}

/** With links followed. The file itself need not exist. */
export function realPathOf(path: string): string {
  return statsOf(path) ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
}

function obstacleTo(path: string): string | undefined {
  if (!statsOf(dirname(path))?.isDirectory()) return `there is no folder ${printable(dirname(path))}`;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return 'it is a folder';
    if (stats) accessSync(path, constants.W_OK);
    if (!stats || stats.isFile()) accessSync(dirname(realPathOf(path)), constants.W_OK);
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

/** By identity, since a file has many names: links, another case, or `< file`. */
function isSameFile(output: string, input: string): boolean {
  const [a, b] = [statsOf(output), input === STANDARD_INPUT ? fstatSync(0) : statsOf(input)];
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
