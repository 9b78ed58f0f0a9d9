import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// These two sets start no stack and mock no module, so their files can share a process and its compiled code.
const QUICK = [
  'test/imports.test.ts',
  'test/{model,engine,methods,plan,replan,formats,travel,report,functions}/**/*.test.ts',
];
const SEARCH = ['test/{properties,pipeline,editing}/**/*.test.ts'];
const PRODUCT = { include: ['test/**/*.test.ts'], exclude: [...QUICK, ...SEARCH, 'test/browser/**'] };

process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, 'node_modules/.cache/node');

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: QUICK, isolate: false } },
      { extends: true, test: { name: 'search', include: SEARCH, isolate: false } },
      { extends: true, test: { name: 'product', ...PRODUCT } },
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
