import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };

/** The runners know no routing. */
const FOR_RUNNERS = [
  'shared/pipeline/',
  'shared/maps/',
  'shared/formats/',
  'shared/travel/',
  'shared/model/',
  'shared/http/',
  'package.json',
];

/** What each folder may import besides itself. The plan checker is in the model, and so can reach no engine code. */
const MAY_IMPORT: Record<string, string[]> = {
  'shared/model/': [],
  'shared/http/': [],
  'shared/travel/': ['shared/model/'],
  'shared/maps/': ['shared/travel/', 'shared/model/'],
  'shared/engine/': ['shared/model/'],
  'shared/methods/': ['shared/engine/', 'shared/model/'],
  'shared/pipeline/': ['shared/methods/', 'shared/engine/', 'shared/travel/', 'shared/model/'],
  'shared/editing/': ['shared/pipeline/', 'shared/engine/', 'shared/travel/', 'shared/model/'],
  'shared/report/': ['shared/formats/types.ts', 'shared/travel/', 'shared/model/'],
  'shared/formats/': ['shared/report/', 'shared/travel/', 'shared/model/'],
  'library/': ['functions/road/', ...FOR_RUNNERS],
  'console/': ['library/', 'shared/editing/', 'shared/report/', ...FOR_RUNNERS],
  'cli/': ['console/', 'library/', 'shared/report/drivers/', ...FOR_RUNNERS],
  'functions/': FOR_RUNNERS,
  'infra/': ['functions/', 'library/', 'shared/', 'package.json'],
};

const IMPORT =
  /(?:^(?:import|export|\}) [^'\n]*from |^import |\b(?:import|require|createRequire\(import\.meta\.url\))\()'([^']+)'/gm;

const imports = globSync('{shared,library,cli,console,functions,infra,bench,scripts,test}/**/*.{ts,tsx}').flatMap(
  (path) => {
    const file = path.replaceAll('\\', '/');
    return [...readFileSync(file, 'utf8').matchAll(IMPORT)].map(([, name]) => {
      const isLocal = name.startsWith('.');
      return { file, isLocal, target: isLocal ? posix.join(posix.dirname(file), name) : name };
    });
  },
);

describe('imports', () => {
  it('run one way', () => {
    const product = imports.filter(({ file, isLocal }) => isLocal && !/^(bench|scripts|test)\//.test(file));
    const wrong = product.filter(({ file, target }) => {
      const folder = Object.keys(MAY_IMPORT).find((name) => file.startsWith(name));
      return !folder || ![folder, ...MAY_IMPORT[folder]].some((allowed) => target.startsWith(allowed));
    });
    expect(product).toContainEqual({ file: 'cli/main.ts', isLocal: true, target: 'cli/program.ts' });
    expect(wrong).toEqual([]);
  });

  it('keep the engine and the plan checker apart', () => {
    const borrows = imports.filter(
      ({ file, target }) => file.startsWith('shared/engine/') && target.startsWith('shared/model/check/'),
    );
    expect(borrows).toEqual([]);
  });

  it('bring nothing of AWS into shared/', () => {
    const fromAws = imports.filter(
      ({ file, target }) => file.startsWith('shared/') && /^(@?aws|@smithy|constructs)/.test(target),
    );
    expect(fromAws).toEqual([]);
  });

  it('use every dependency but the tools that npm scripts run', () => {
    const isUsed = (name: string) => imports.some(({ target }) => target === name || target.startsWith(`${name}/`));
    const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
    const unused = names.filter((name) => !name.startsWith('@types/') && !isUsed(name));
    expect(unused).toEqual(['@biomejs/biome', 'aws-cdk', 'node', 'tsx', 'typescript']);
  });
});
