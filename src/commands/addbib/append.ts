import { InputError } from '../../core/diagnostic.ts';
import { detectFormat } from '../../core/exchange/detect.ts';
import { FORMAT_NAMES } from '../../core/exchange/formats.ts';
import { checkSize } from '../../core/limits.ts';
import { appendix } from '../../core/records/patch.ts';
import { toAsciiRoff } from '../../core/refer/output/ascii.ts';
import { lineEndOf } from '../../core/text/bytes.ts';
import { encodeUtf8, fromUtf8, toUtf8 } from '../../core/text/encoding.ts';
import type { Context } from '../command.ts';
import { readUtf8 } from '../read.ts';

const TAIL_BYTES = 4096;

/** Refuses, before anything is typed, a file that records would spoil. One that does not exist will do. */
export function checkDatabase(file: string, context: Context): void {
  const format = context.files.info(file) && detectFormat(readUtf8(file, context));
  if (!format || format === 'refer') return;
  const message = `this is ${FORMAT_NAMES[format]}, not a refer database; convert it first with: convert --to refer`;
  throw new InputError('not-a-database', message, { file });
}

/** Adds a record to the file as it is now, in its own encoding and with its own line ends. */
export function appendRecord(file: string, record: string, { files }: Context): void {
  checkSize('record', encodeUtf8(record).length, { file });
  const { bytes, encoding, guessed } = toUtf8(files.info(file) ? files.read(file) : new Uint8Array());
  const text = appendix(bytes.subarray(-TAIL_BYTES), record, lineEndOf(bytes));
  // troff's escapes are right in any code page, so they are safe where the code page is only a guess.
  const encoded = guessed && !encoding.startsWith('utf-') ? undefined : fromUtf8(encodeUtf8(text), encoding);
  files.append(file, encoded ?? encodeUtf8(toAsciiRoff(text)));
}
