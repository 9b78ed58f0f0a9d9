import type { Findings } from '../../../model/findings.ts';
import { didYouMean } from '../../../model/nearest.ts';
import { pathOf, quote } from '../../../model/quoting.ts';
import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { mappingKey } from '../table/header-row.ts';
import { meaningOf } from '../table/headers.ts';
import type { Table } from '../table/index.ts';
import { FLEET_COLUMNS } from './fleet-columns.ts';
import { ORDER_COLUMNS } from './order-columns.ts';

/** `tables` are given where both sheets were read; only then is a mapping that matches nothing worth a word. */
export function checkSettings(settings: SheetSettings, tables: Table[] | undefined, findings: Findings): void {
  const columns = tables?.flatMap(({ known, others }) => [...known, ...others]) ?? [];
  const mappings = (['columns', 'fleetColumns'] as const).flatMap((key) =>
    Object.entries(settings[key] ?? {}).map(([header, target]) => ({ key, header, target })),
  );
  for (const { key, header, target } of mappings) {
    const where = `options, ${pathOf([key, header])}`;
    const column = columns.find((it) => mappingKey(it.header) === mappingKey(header));
    const isKnown = target === null || (column && 'field' in column && column.rank < 0);
    if (!isKnown && !meaningOf(target, ORDER_COLUMNS) && !meaningOf(target, FLEET_COLUMNS)) {
      const hint = didYouMean(target, [...ORDER_COLUMNS.names, ...FLEET_COLUMNS.names]);
      findings.fault(where, `Tandem has no column ${quote(target)}. Write {"your header": "Tandem's column"}.${hint}`);
    } else if (tables && !column) findings.warn(where, where, 'This has no effect: no sheet has this header.');
  }

  const ways = [settings.travel, ...Object.values(settings.profiles ?? {})];
  if (!settings.locations && ways.some((way) => way?.type === 'matrix')) {
    findings.fault('options', 'A matrix needs "locations" beside it, which names its rows and columns in their order.');
  }
}
