// What `--csl` and `--locale` mean, for refer and roffbib alike. Styles are kept, since the page and the module run a
// tool again and again.

import { InputError } from '../core/diagnostic.ts';
import { checkSize } from '../core/limits.ts';
import { Catalogue } from '../core/styles/csl/catalogue.ts';
import { type CslStyle, loadStyle } from '../core/styles/csl/style.ts';
import type { Context } from './command.ts';
import { readText } from './read.ts';

interface Kept {
  name: string;
  locale: string | undefined;
  /** The files that were looked for, with the texts of those that were there. */
  files: Map<string, string | undefined>;
  style: Promise<CslStyle>;
}

const MOST_KEPT = 8;

let kept: Kept[] = [];
let catalogue: Catalogue | undefined;

export function catalogueOf({ readCatalogue }: Context): Catalogue {
  if (!readCatalogue)
    throw new InputError('no-catalogue', 'the catalogue of styles cannot be read from here');
  catalogue ??= new Catalogue(readCatalogue);
  return catalogue;
}

function readIfThere(file: string, context: Context): string | undefined {
  const info = context.files.info(file);
  if (!info || info.isDirectory) return undefined;
  // A file that only shares a style's name may be anything, such as a program called `nature`.
  if (!/[./]/.test(file) && context.files.read(file).find((byte) => byte > 0x20 && byte < 0x80) !== 0x3c)
    return undefined;
  checkSize('document', info.size, { file });
  return readText(file, context);
}

/** It is the same object for as long as the files that it came from stay the same. Rejects with an `InputError`. */
export function cslStyleOf(name: string, locale: string | undefined, context: Context): Promise<CslStyle> {
  const isCurrent = (entry: Kept): boolean =>
    entry.name === name &&
    entry.locale === locale &&
    [...entry.files].every(([file, text]) => readIfThere(file, context) === text);
  const load = (): Kept => {
    const files: Kept['files'] = new Map();
    const readFile = (file: string): string | undefined =>
      files.set(file, readIfThere(file, context)).get(file);
    const style = loadStyle(name, locale, { catalogue: catalogueOf(context), readFile });
    style.catch(() => {
      kept = kept.filter((other) => other.style !== style);
    });
    return { name, locale, files, style };
  };
  const entry = kept.find(isCurrent) ?? load();
  kept = [entry, ...kept.filter((other) => other !== entry)].slice(0, MOST_KEPT);
  return entry.style;
}
