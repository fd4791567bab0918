/** Databases in other formats, which are read through the importers. A run that names none never loads those. */

import { type Diagnostic, InputError } from '../core/diagnostic.ts';
import { detectFormat, holdsReferRecords } from '../core/exchange/detect.ts';
import { FORMAT_NAMES, type ImportFormat } from '../core/exchange/formats.ts';
import type { Context } from './command.ts';
import { needed } from './read.ts';

type Importers = typeof import('./imported.ts');

let importers: Importers | undefined;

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
  needed.push(loadImporters);
  throw new InputError('not-a-database', `this is ${FORMAT_NAMES[format]}; convert it to refer first`, {
    file,
  });
}

/**
 * Runs something that opens databases. Which ones a document names is known only as it is read, so if one turns out
 * to need the importers or a code page, they are loaded and `action` starts again. It must have no effect but its reports.
 */
export async function withImporters<T>(context: Context, action: (context: Context) => T): Promise<T> {
  needed.length = 0;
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
    if (needed.length === 0) return result;
  } finally {
    if (needed.length === 0) for (const diagnostic of held) context.report(diagnostic);
    held = undefined;
  }
  for (const load of needed.splice(0)) await load();
  return withImporters(Object.create(context, { files }), action);
}
