import { parseFields, recordTexts, valuesOf } from '../../records/record.ts';
import { textOf } from '../../text/clean.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import { exportRecords } from '../export.ts';
import { importFiles } from '../import.ts';

export const source = (format, text, name = 'in') => ({ name, format, bytes: encodeUtf8(text) });

export const recordsOf = (text) => [...recordTexts(encodeUtf8(text))];

const SPELLING = '(?:BibTeX|RIS|EndNote|CSL|Crossref|MEDLINE)[ :].*\n';

const withoutSpellings = (text) => text.replace(new RegExp(`^(?:%Y )?${SPELLING}`, 'gm'), '');

/** `text` lacks the lines of `%Y` that only an export to the same format needs; `whole` has them. */
export const importAll = async (files) =>
  (await importFiles(files)).map((file) => ({
    ...file,
    whole: textOf(file.bytes),
    text: withoutSpellings(textOf(file.bytes)),
  }));

/** Imports one text. `problems` has each diagnostic as `line code`. */
export async function imported(format, text) {
  const [{ text: database, whole, report }] = await importAll([source(format, text)]);
  const problems = report.diagnostics.map(({ line, code }) => `${line} ${code}`);
  return { text: database, whole, report, problems, field: (name) => valuesOf(parseFields(database), name) };
}

/** A record on one line, its fields apart by ` | `. */
export const flat = (record) => record.trim().replaceAll('\n', ' | ');

export const exported = (database, format) =>
  [...exportRecords(recordsOf(database), format, () => recordsOf(database))].join('');
