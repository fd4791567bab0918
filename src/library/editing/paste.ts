import { InputError } from '../../core/diagnostic.ts';
import { detectFormat } from '../../core/exchange/detect.ts';
import { FORMAT_NAMES } from '../../core/exchange/formats.ts';
import type { ImportReport } from '../../core/exchange/import.ts';
import { exportAdvice } from '../../core/exchange/unsupported-formats.ts';
import type { Pause } from '../../core/pause.ts';
import { recordTexts } from '../../core/records/record.ts';
import { cleanText, textOf } from '../../core/text/clean.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { plural } from '../../core/text/plural.ts';
import type { Library } from '../library.ts';
import { type Confirm, changeIfConfirmed } from './confirm.ts';
import { duplicatesOf } from './lookups.ts';
import { appendRecords } from './rewrite.ts';

/** What pasted text would add. */
export interface PastePreview {
  format: string;
  report: ImportReport;
  /** The first records, and for each the file that seems to have it already. */
  first: { text: string; alreadyIn?: string }[];
}

interface Converted extends Omit<PastePreview, 'first'> {
  /** A refer database. */
  text: string;
}

const PREVIEWED = 20;

async function convert(pasted: string, pause: Pause): Promise<Converted> {
  const clean = cleanText(pasted);
  // Text copied from a web page or a manual is often indented as a whole.
  const indent = /^(?:[ \t]*\n)*([ \t]*)%/.exec(clean)?.[1] ?? '';
  const text = indent ? clean.replace(new RegExp(`(?<![^\n])${indent}`, 'g'), '') : clean;
  await pause();
  const bytes = encodeUtf8(text);
  const format = detectFormat(bytes);
  if (!format) {
    const known = Object.values(FORMAT_NAMES).join(', ');
    throw new InputError(
      'unrecognised-text',
      exportAdvice(bytes) ?? `this is in none of the formats that can be read: ${known}`,
    );
  }
  if (format === 'refer') {
    let records = 0;
    for (const _ of recordTexts(bytes)) records++;
    const report = { entries: records, records, diagnostics: [], unplaced: [] };
    return { format, report, text: `${text.trim()}\n` };
  }
  const { importFiles } = await import('../../core/exchange/import.ts');
  const [imported] = await importFiles([{ name: '', bytes, format }], pause);
  if (!imported) throw new Error('a file was not imported');
  await pause();
  return { format: FORMAT_NAMES[format], report: imported.report, text: textOf(imported.bytes) };
}

/** Pasted text as a refer database. */
export async function pastedRecords(pasted: string, pause: Pause): Promise<Uint8Array> {
  return encodeUtf8((await convert(pasted, pause)).text);
}

export function previewPaste(library: Library, pasted: string): Promise<PastePreview> {
  return library.tasks.run('Reading', async ({ pause }) => {
    const { format, report, text: database } = await convert(pasted, pause);
    const first: PastePreview['first'] = [];
    for (const text of recordTexts(encodeUtf8(database))) {
      if (
        first.push({ text, alreadyIn: duplicatesOf(library.references.collection, text)[0]?.file }) ===
        PREVIEWED
      )
        break;
      await pause();
    }
    return { format, report, first };
  });
}

/** Gives the number of records added. */
export function addPasted(library: Library, pasted: string, file: string, confirm: Confirm): Promise<number> {
  return library.tasks.run('Adding references', async ({ pause }) => {
    const { text, report } = await convert(pasted, pause);
    if (report.records === 0) throw new InputError('no-records', 'there are no references in it to add');
    const label = `Paste ${plural(report.records, 'reference')}`;
    await changeIfConfirmed(library, label, confirm, (draft) => appendRecords(draft, file, [text]));
    return report.records;
  });
}
