import { diagnosticOf, InputError } from '../core/diagnostic.ts';
import { exportAdvice } from '../core/exchange/unsupported-formats.ts';
import { checkSize } from '../core/limits.ts';
import { textOf } from '../core/text/clean.ts';
import {
  declaredEncoding,
  ENCODINGS,
  type Encoding,
  isBinary,
  isLoaded,
  loadEncoding,
  toUtf8,
} from '../core/text/encoding.ts';
import type { Context } from './command.ts';
import { UsageError } from './options.ts';

/** The encoding that REFER_ENCODING names for files that are not Unicode. */
export function legacyEncoding({ env }: Context): Encoding | undefined {
  return ENCODINGS.find((known) => known === env.REFER_ENCODING?.toLowerCase());
}

/** The one door for a tool's input: refuses binary data, converts to UTF-8, and reports a guessed encoding. */
function decodeInput(raw: Uint8Array, file: string, context: Context, declared?: Encoding): Uint8Array {
  checkSize('file', raw.length, { file });
  const { bytes, encoding, guessed } = toUtf8(raw, undefined, context.isUtf8);
  if (isBinary(bytes))
    throw new InputError('binary-file', exportAdvice(raw) ?? 'this is a binary file, not text', { file });
  if (!guessed) return bytes;
  const chosen = legacyEncoding(context) ?? declared;
  if (context.env.REFER_ENCODING && !chosen)
    throw new UsageError(`REFER_ENCODING must be one of ${ENCODINGS.join(', ')}`);
  try {
    if (chosen) return toUtf8(raw, chosen).bytes;
  } catch (error) {
    const { code, message } = diagnosticOf(error);
    throw new InputError(code, message, { file });
  }
  const reading = encoding === 'utf-8' ? 'its stray bytes as windows-1252' : `it as ${encoding}`;
  const message = `not valid UTF-8; reading ${reading} (set REFER_ENCODING to choose another encoding)`;
  context.report({ file, severity: 'note', code: 'encoding-guessed', message });
  return bytes;
}

/** The bytes that some files have in all. One that is not there counts for none. */
export function totalSize(names: readonly string[], { files }: Context): number {
  return names.reduce((sum, name) => sum + (files.info(name)?.size ?? 0), 0);
}

function readRaw(file: string, { files }: Context): Uint8Array {
  checkSize('file', files.info(file)?.size ?? 0, { file });
  return files.read(file);
}

/** Loads what work that cannot wait has gone without, such as the code page that an XML file declares. */
export const needed: (() => Promise<unknown>)[] = [];

/** A file as UTF-8 bytes. */
export function readUtf8(file: string, context: Context): Uint8Array {
  const raw = readRaw(file, context);
  const declared = declaredEncoding(raw);
  if (!declared || isLoaded(declared)) return decodeInput(raw, file, context, declared);
  needed.push(() => loadEncoding(declared));
  return decodeInput(raw, file, context);
}

/** A file's clean text. */
export function readText(file: string, context: Context): string {
  return textOf(readUtf8(file, context));
}

/** An operand as it was saved; `-` is standard input. */
export async function readRawOperand(name: string, context: Context): Promise<Uint8Array> {
  return name === '-' ? context.input.all() : readRaw(name, context);
}

/** An operand as UTF-8 bytes. */
export async function readOperand(name: string, context: Context): Promise<Uint8Array> {
  return decodeOperand(await readRawOperand(name, context), name, context);
}

export async function decodeOperand(raw: Uint8Array, name: string, context: Context): Promise<Uint8Array> {
  const declared = declaredEncoding(raw);
  await loadEncoding(declared);
  return decodeInput(raw, name, context, declared);
}

/** Acts on each operand, or on standard input, and reports and goes on past those that fail. Gives the exit status. */
export async function forEachOperand(
  operands: readonly string[],
  context: Context,
  act: (name: string) => unknown,
): Promise<number> {
  let status = 0;
  for (const name of operands.length > 0 ? operands : ['-']) {
    try {
      await act(name);
    } catch (error) {
      context.report(diagnosticOf(error));
      status = 1;
    }
  }
  return status;
}
