// Valhalla is an optional peer dependency, so it is found when it is first needed and never bundled.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Actor } from '@valhallajs/valhallajs';
import { InputError } from '../../model/errors.ts';

export const VALHALLA_PACKAGE = '@valhallajs/valhallajs';

export interface Valhalla {
  version: string;
  /** The package's folder. */
  folder: string;
  /** Loads the native library. */
  actor(config: object): Actor;
}

/** Beside Tandem, or else in the project that the user is in. */
export function findValhalla(): Valhalla {
  for (const from of [import.meta.url, join(process.cwd(), 'index.js')]) {
    const load = createRequire(from);
    let entry: string;
    try {
      entry = load.resolve(VALHALLA_PACKAGE);
    } catch {
      continue;
    }
    const folder = dirname(entry);
    const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return { version, folder, actor: (config) => new (load(entry).Actor)(config) };
  }
  throw InputError.at(
    'map',
    `The roads of a map need Valhalla, which is not installed. Run "npm install ${VALHALLA_PACKAGE}", with -g if Tandem is installed with it.`,
  );
}
