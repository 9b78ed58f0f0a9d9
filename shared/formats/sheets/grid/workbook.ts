import { posix } from 'node:path';
import { InputError } from '../../../model/errors.ts';
import { quote } from '../../../model/quoting.ts';
import type { InputFile } from '../../types.ts';
import { damaged, openArchive } from './archive.ts';
import { readNumberFormats } from './number-formats.ts';
import type { Grid } from './types.ts';
import { readWorksheet, type WorkbookContext } from './worksheet.ts';
import { elements, isTrue, unescapeText, walkXml } from './xml.ts';

/**
 * Reads xlsx from its XML. The ready-made readers that are small enough to bundle do not tell of merged cells, hidden
 * rows, formulas without a value, or the number format that gives an id its leading zeros.
 */
export async function readWorkbook(file: InputFile, mostRows: number): Promise<Grid[]> {
  const { text: readPart, pieces, keep } = await openArchive(file);
  const workbook = await readPart('xl/workbook.xml');
  if (workbook === undefined) {
    throw InputError.at(
      file.name,
      'This is a zip archive but no .xlsx workbook (.ods, .xlsb and .numbers are not read). Save it as .xlsx or CSV.',
    );
  }
  const links = elements(await readPart('xl/_rels/workbook.xml.rels'), file.name, 'Relationship');
  const paths = new Map(links.map(({ Id, Target = '' }) => [Id, posix.resolve('/xl', Target).slice(1)]));
  const readLinked = (id: string | undefined): Promise<string | undefined> => readPart(paths.get(id) ?? '');
  const idOf = (kind: string): string | undefined => links.find(({ Type }) => Type?.endsWith(`/${kind}`))?.Id;

  const context: WorkbookContext = {
    mostRows,
    keep,
    stringAt: sharedStrings(await readLinked(idOf('sharedStrings')), file.name),
    formats: readNumberFormats(await readLinked(idOf('styles')), file.name),
    from1904: elements(workbook, file.name, 'workbookPr').some(({ date1904 }) => isTrue(date1904)),
  };
  const grids: Grid[] = [];
  for (const { name: sheet = '', id, state = 'visible' } of elements(workbook, file.name, 'sheet')) {
    const xml = pieces(paths.get(id) ?? '');
    if (xml === undefined) throw damaged(file.name);
    const name = `${file.name} sheet ${quote(sheet)}`;
    grids.push({ name, sheet, hidden: state !== 'visible', ...(await readWorksheet(xml, name, context)) });
  }
  if (grids.length === 0) throw damaged(file.name);
  return grids;
}

/** Each is parsed when it is first needed: of a sheet that is too long, most never are. */
function sharedStrings(xml: string | undefined, fileName: string): (index: number) => string | undefined {
  const items = xml?.match(/<(?:\w+:)?si(?:\s[^>]*)?\/>|<(?:\w+:)?si[\s>].*?(?:<\/(?:\w+:)?si\s*>|$)/gs) ?? [];
  const strings: string[] = [];
  return (index) => {
    if (items[index] !== undefined) strings[index] ??= textOf(items[index], fileName);
    return strings[index];
  };
}

function textOf(item: string, fileName: string): string {
  const runs: string[] = [];
  walkXml(item, fileName, {
    close(tag, text) {
      if (tag === 't') runs.push(text);
      // A phonetic guide to the text before it, which is no part of the value.
      if (tag === 'rPh') runs.pop();
    },
  });
  return unescapeText(runs.join(''));
}
