import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

/** These need no build. */
const QUICK = [
  'test/imports.test.ts',
  'test/{model,engine,methods,plan,replan,formats,travel,report,functions}/**/*.test.ts',
];
/** These replace a module. All others share their modules, which saves loading them for each file. */
const MOCKING = ['test/cli/usage.test.ts', 'test/library/threads/operations.test.ts'];
const OTHERS = { include: ['test/**/*.test.ts'], exclude: [...QUICK, ...MOCKING, 'test/browser/**'] };

process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, 'node_modules/.cache/node');

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: QUICK, isolate: false } },
      { extends: true, test: { name: 'slow', ...OTHERS, isolate: false } },
      { extends: true, test: { name: 'mocking', include: MOCKING } },
    ],
    globalSetup: 'test/global-setup.ts',
    // Node runs TypeScript itself, and the search is a third faster without Vite's indirect imports.
    experimental: { viteModuleRunner: false },
    // The service's tests wait much of the time.
    maxWorkers: availableParallelism() + 1,
    // These only catch a hang: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
  },
});
