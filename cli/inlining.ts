import { setFlagsFromString } from 'node:v8';

/**
 * By default V8 compiles the whole engine into each operator that calls it. That takes over a second of processor time, and
 * the search runs no faster for it. The flag holds for the whole process, so the library leaves it alone.
 */
export function limitInlining(): void {
  setFlagsFromString('--max-inlined-bytecode-size=100');
}
