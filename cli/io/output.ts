import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { causeOf, codeOf } from '../../library/system-error.ts';
import type { Format } from '../../shared/formats/catalog.ts';
import { realPathOf, type Target } from './targets.ts';

export type Content = string | Uint8Array;
type Render = (format: Format) => Content | Promise<Content>;

/** Tries every target, whatever becomes of the others, and then throws if any failed. */
export async function deliver(targets: Target[], render: Render): Promise<void> {
  const rendered = new Map<Format, Content>();
  const failures: string[] = [];
  for (const { format, path, isFolder } of targets) {
    try {
      const content = rendered.get(format) ?? (await render(format));
      rendered.set(format, content);
      if (path && isFolder) await replacePages(path, content as Uint8Array);
      else if (path) replaceFile(path, content);
      else await print(content);
    } catch (error) {
      failures.push(`${path ?? 'Standard output'} was not written: ${causeOf(error)}`);
    }
  }
  if (failures.length > 0) throw new Error(failures.join('\n'));
}

/** A plan took time to find, so where a target fails it is kept as JSON somewhere else. */
export async function deliverPlan(targets: Target[], render: Render): Promise<void> {
  try {
    await deliver(targets, render);
  } catch (error) {
    const rescued = await rescue(render).catch(() => undefined);
    throw rescued ? new Error(`${causeOf(error)}\nThe plan is kept in ${rescued}`) : error;
  }
}

export function print(content: Content): Promise<void> {
  return new Promise((resolve, reject) => {
    // A reader that has seen enough, such as `head`, is no failure.
    process.stdout.write(content, (error) => (error && codeOf(error) !== 'EPIPE' ? reject(error) : resolve()));
  });
}

async function rescue(render: Render): Promise<string> {
  const content = await render('json');
  const path = join(mkdtempSync(join(tmpdir(), 'tandem-')), 'plan.json');
  writeFileSync(path, content);
  return path;
}

/** A page of an earlier plan would send out a driver who now has no route, so those go. Other files stay. */
async function replacePages(folder: string, archive: Uint8Array): Promise<void> {
  const [{ unzipSync }, { DRIVERS_PAGE_MARK }] = await Promise.all([
    import('fflate'),
    import('../../shared/report/drivers/page.ts'),
  ]);
  const pages = new Map(Object.entries(unzipSync(archive)).map(([name, page]) => [basename(name), page]));
  mkdirSync(folder, { recursive: true });
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    const isLeftOver = entry.isFile() && entry.name.endsWith('.html') && !pages.has(entry.name);
    if (isLeftOver && readFileSync(path).includes(DRIVERS_PAGE_MARK)) rmSync(path);
  }
  for (const [name, page] of pages) replaceFile(join(folder, name), page);
}

/** Renamed into place, so that a failure leaves the old file whole and no reader sees half of the new one. */
function replaceFile(path: string, content: Content): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    writeFileSync(path, content);
    return;
  }
  const destination = realPathOf(path);
  const draft = join(dirname(destination), `.tandem-${process.pid}.tmp`);
  try {
    writeFileSync(draft, content, { mode: old?.mode });
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, destination);
  } finally {
    rmSync(draft, { force: true });
  }
}
