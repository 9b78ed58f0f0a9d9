import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };

const GROUND = ['shared/travel/', 'shared/model/'];
const SEARCH = ['shared/methods/', 'shared/engine/', ...GROUND];

/** The runners know no routing. */
const FOR_RUNNERS = [
  'shared/pipeline/',
  'shared/maps/',
  'shared/output/',
  'shared/formats/',
  'shared/http/',
  'package.json',
  ...GROUND,
];

/** What each folder may import besides itself. The plan checker is in the model, and so can reach no engine code. */
const MAY_IMPORT: Record<string, string[]> = {
  'shared/model/': [],
  'shared/http/': [],
  'shared/travel/': ['shared/model/'],
  'shared/maps/': GROUND,
  'shared/engine/': ['shared/model/'],
  'shared/methods/': ['shared/engine/', 'shared/model/'],
  'shared/plan/': SEARCH,
  'shared/replan/': ['shared/plan/', ...SEARCH],
  'shared/pipeline/': ['shared/replan/', 'shared/plan/', ...SEARCH],
  'shared/editing/': ['shared/replan/', 'shared/plan/', 'shared/engine/', ...GROUND],
  'shared/formats/': GROUND,
  'shared/report/': ['shared/formats/types.ts', ...GROUND],
  'shared/output/': ['shared/report/', 'shared/formats/'],
  'library/': ['functions/road/', ...FOR_RUNNERS],
  'console/': ['library/', 'shared/editing/', 'shared/replan/', 'shared/plan/', 'shared/report/', ...FOR_RUNNERS],
  'cli/': ['console/', 'library/', 'shared/report/drivers/', ...FOR_RUNNERS],
  'functions/': FOR_RUNNERS,
  'infra/': ['functions/', 'library/', 'shared/', 'package.json'],
};

const IMPORT =
  /(?:^(?:import|export) (type )?[^';=(]*?from |^import |\b(?:import|require|createRequire\(import\.meta\.url\))\()'([^']+)'/gm;

const imports = globSync('{shared,library,cli,console,functions,infra,bench,scripts,test}/**/*.{ts,tsx}').flatMap(
  (path) => {
    const file = path.replaceAll('\\', '/');
    return [...readFileSync(file, 'utf8').matchAll(IMPORT)].map(([, type, name]) => {
      const isLocal = name.startsWith('.');
      return { file, isLocal, isType: Boolean(type), target: isLocal ? posix.join(posix.dirname(file), name) : name };
    });
  },
);

/** Each as the chain of files that leads back to its first. */
function circlesIn(edges) {
  const byFile = Map.groupBy(edges, ({ file }) => file);
  const seen = new Set();
  const from = (file, chain) => {
    if (chain.includes(file)) return [[...chain.slice(chain.indexOf(file)), file].join(' → ')];
    if (seen.has(file)) return [];
    seen.add(file);
    return (byFile.get(file) ?? []).flatMap(({ target }) => from(target, [...chain, file]));
  };
  return [...byFile.keys()].flatMap((file) => from(file, []));
}

describe('imports', () => {
  it('run one way', () => {
    const product = imports.filter(({ file, isLocal }) => isLocal && !/^(bench|scripts|test)\//.test(file));
    const wrong = product.filter(({ file, target }) => {
      const folder = Object.keys(MAY_IMPORT).find((name) => file.startsWith(name));
      return !folder || ![folder, ...MAY_IMPORT[folder]].some((allowed) => target.startsWith(allowed));
    });
    expect(product).toContainEqual({ file: 'cli/main.ts', isLocal: true, isType: false, target: 'cli/program.ts' });
    expect(wrong).toEqual([]);
  });

  // In the engine a route holds its rules' trackers, and a rule judges a route, so their types must name each other.
  it('go in no circle, but for types in the engine', () => {
    expect(circlesIn(['ab', 'bc', 'cb'].map(([file, target]) => ({ file, target })))).toEqual(['b → c → b']);
    expect(circlesIn(imports.filter(({ file, isType }) => !(isType && file.startsWith('shared/engine/'))))).toEqual([]);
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
