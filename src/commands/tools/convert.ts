import { diagnosticOf, InputError } from '../../core/diagnostic.ts';
import { detectFormat } from '../../core/exchange/detect.ts';
import { exportRecords } from '../../core/exchange/export.ts';
import { EXPORT_FORMATS, FORMAT_NAMES, type ImportFormat } from '../../core/exchange/formats.ts';
import { Import, type ImportReport, type ImportSource } from '../../core/exchange/import.ts';
import { exportAdvice } from '../../core/exchange/unsupported-formats.ts';
import { checkSize } from '../../core/limits.ts';
import { recordTexts } from '../../core/records/record.ts';
import { ItemCursor, nextLine } from '../../core/records/scan.ts';
import { textOf } from '../../core/text/clean.ts';
import { encodeUtf8, isPdf } from '../../core/text/encoding.ts';
import { plural } from '../../core/text/plural.ts';
import { writeRecord } from '../../core/work/write.ts';
import type { Command, Context } from '../command.ts';
import { type Arguments, UsageError } from '../options.ts';
import { decodeOperand, forEachOperand, readRawOperand } from '../read.ts';

type InputFormat = ImportFormat | 'refer';
type Source = Omit<ImportSource, 'format'> & { format: InputFormat };

const FROM = Object.keys(FORMAT_NAMES) as InputFormat[];
const TO = EXPORT_FORMATS.map(({ format }) => format);

function choice<Name extends string>(
  args: Arguments,
  flag: string,
  names: readonly Name[],
): Name | undefined {
  const value = args.value(flag);
  const name = names.find((known) => known === value?.toLowerCase());
  if (value !== undefined && !name)
    throw new UsageError(`${flag} takes one of ${names.join(', ')}, not '${value}'`);
  return name;
}

/** The record of the paper in a PDF. */
async function pdfSource(name: string, raw: Uint8Array, context: Context): Promise<Source> {
  const { readPdf } = await import('../../core/exchange/pdf/read.ts');
  const { work, diagnostics } = await readPdf(raw, name);
  for (const diagnostic of diagnostics) context.report(diagnostic);
  const record = writeRecord(name === '-' ? { ...work, files: [] } : work);
  return { name, bytes: encodeUtf8(record), format: 'refer' };
}

async function readSource(name: string, chosen: InputFormat | undefined, context: Context): Promise<Source> {
  const raw = await readRawOperand(name, context);
  if (isPdf(raw)) return pdfSource(name, raw, context);
  const bytes = await decodeOperand(raw, name, context);
  const format = chosen ?? detectFormat(bytes);
  if (format) return { name, bytes, format };
  if (textOf(bytes).trim() === '') {
    context.report({ file: name, severity: 'warning', code: 'no-records', message: 'this file is empty' });
    return { name, bytes, format: 'refer' };
  }
  const known = Object.values(FORMAT_NAMES).join(', ');
  const message =
    exportAdvice(bytes) ?? `this is in none of the formats ${known} (--from names the format, if it is)`;
  throw new InputError('unknown-format', message, { file: name });
}

/** The records of a refer database. One that is past the limit is refused by its line, and the others go on. */
function* recordsWithinLimit(
  bytes: Uint8Array,
  refuse: (line: number, error: unknown) => void,
): Generator<string> {
  let [line, counted] = [1, 0];
  for (const cursor = new ItemCursor(bytes); cursor.nextRecord(); ) {
    try {
      checkSize('record', cursor.end - cursor.start, {});
      yield textOf(bytes.subarray(cursor.start, cursor.end));
    } catch (error) {
      for (; counted < cursor.start; line++) counted = nextLine(bytes, counted);
      refuse(line, error);
    }
  }
}

function summary({ name, format }: ImportSource, { entries, records, unplaced }: ImportReport): string {
  const counts = `${name}: ${plural(records, 'record')} from ${plural(entries, `${FORMAT_NAMES[format]} entry`, `${FORMAT_NAMES[format]} entries`)}\n`;
  const fields = unplaced.map(({ field, count }) => `${field} (${count})`).join(', ');
  return counts + (fields && `${name}: kept in %Y: ${fields}\n`);
}

export const convert: Command = {
  name: 'convert',
  summary:
    'Convert references between refer, BibTeX, RIS, EndNote, CSL-JSON, CSV and others, or read them from PDFs.',
  operands: '[file...]',
  options: [
    { flag: '--to', value: 'FORMAT', help: `write ${TO.join(', ')}; refer is the default` },
    { flag: '--from', value: 'FORMAT', help: `read ${FROM.join(', ')}; by default the content tells` },
  ],
  async run(args, context) {
    const to = choice(args, '--to', TO) ?? 'refer';
    const from = choice(args, '--from', FROM);
    const sources: Source[] = [];
    let status = await forEachOperand(args.operands, context, async (name) =>
      sources.push(await readSource(name, from, context)),
    );
    if (sources.length === 0) return status;

    const foreign = sources.filter((source): source is ImportSource => source.format !== 'refer');
    const job = new Import(foreign);
    for (const _ of job.prepare());
    function* records(): Generator<string> {
      let next = 0;
      for (const { name, format, bytes } of sources) {
        if (format !== 'refer') {
          for (const record of job.conversions[next++]?.records() ?? []) if (record) yield record;
        } else
          yield* recordsWithinLimit(bytes, (line, error) => {
            context.report(diagnosticOf(error, { file: name, line }));
            status = 1;
          });
      }
    }
    function* again(): Generator<string> {
      for (const { bytes } of sources) yield* recordTexts(bytes);
    }
    for (const piece of exportRecords(records(), to, foreign.length > 0 ? undefined : again))
      context.write(piece);
    for (const conversion of job.conversions) {
      const report = conversion.report();
      for (const diagnostic of report.diagnostics) context.report(diagnostic);
      context.say(summary(conversion.file, report));
      if (report.records === 0 && report.entries > 0) status = 1;
    }
    return status;
  },
};
