/** Databases in other formats, which are read through the importers. A run that names none never loads those. */

import { type Diagnostic, InputError } from '../core/diagnostic.ts';
import { detectFormat, holdsReferRecords } from '../core/exchange/detect.ts';
import { FORMAT_NAMES, type ImportFormat } from '../core/exchange/formats.ts';
import type { Context } from './command.ts';

type Importers = typeof import('./imported.ts');

let importers: Importers | undefined;
let refusals = 0;

/** The format of a file that is named as a database, unless GNU refer would find records in it as it is. */
export function foreignFormat(bytes: Uint8Array): ImportFormat | undefined {
  const format = detectFormat(bytes);
  return !format || format === 'refer' || format === 'enw' || holdsReferRecords(bytes) ? undefined : format;
}

/** The library converts a file as it is added, so there a name such as `library.bib` means `library.ref`. */
export function convertedName(name: string, { library, files }: Context): string | undefined {
  const converted = name.replace(/\.(?:bib(?:la)?(?:tex)?|ris|enw|json|nbib|xml|[ct]sv|txt|ciw)$/i, '.ref');
  return library && converted !== name && !files.info(name) && files.info(converted) ? converted : undefined;
}

export async function loadImporters(): Promise<Importers> {
  importers ??= await import('./imported.ts');
  return importers;
}

/** For work that cannot wait for them. Throws an `InputError`, after which `withImporters` tries again. */
export function loadedImporters(file: string, format: ImportFormat): Importers {
  if (importers) return importers;
  refusals++;
  throw new InputError('not-a-database', `this is ${FORMAT_NAMES[format]}; convert it to refer first`, {
    file,
  });
}

/**
 * Runs something that opens databases. Which ones a document names is known only as it is read, so if one turns out
 * to need the importers, they are loaded and `action` starts again. It must have no effect but its reports.
 */
export async function withImporters<T>(context: Context, action: (context: Context) => T): Promise<T> {
  if (importers) return action(context);
  const before = refusals;
  // A pipe can be read only once.
  const read = new Map<string, Uint8Array>();
  const remembering = (name: string): Uint8Array => {
    const bytes = read.get(name) ?? context.files.read(name);
    if (!context.files.info(name)?.size) read.set(name, bytes);
    return bytes;
  };
  const files = { value: Object.create(context.files, { read: { value: remembering } }) };
  let held: Diagnostic[] | undefined = [];
  const report = {
    value: (diagnostic: Diagnostic) => (held ? held.push(diagnostic) : context.report(diagnostic)),
  };
  try {
    const result = action(Object.create(context, { files, report }));
    if (refusals === before) return result;
  } finally {
    if (refusals === before) for (const diagnostic of held) context.report(diagnostic);
    held = undefined;
  }
  await loadImporters();
  return action(Object.create(context, { files }));
}
