// Under a style, names and pages are put as refer and the macros need them to come to what `core/work` reads.

import { isNameField } from '../../records/record.ts';
import { isSimpleName, misreading, readNames } from '../../work/name-fields.ts';
import { pageRange } from '../../work/wording.ts';

const NAME_OR_PAGES = /^%([AEP])(.*(?:\n(?!\.[[\]])[^%\n].*)*)/gm;
const DASH = /\\-|\\\(en|\\\[en\]|–|--/g;

/** How a style wants names. */
export interface Spelling {
  /** No `MPH` or `Ph.D.` follows a name, though `Jr.` does. */
  omitsDegrees: boolean;
}

export function spellingOf(macros: string): Spelling {
  return { omitsDegrees: /^\.nr ref-no-degrees 1$/m.test(macros) };
}

function withoutDegrees(name: string): string[] {
  const degrees = readNames(name)[0]?.degrees?.split(', ');
  if (!degrees) return [name];
  const bare = name
    .split(',')
    .filter((part, at) => at === 0 || !degrees.includes(part.trim()))
    .join(',');
  // `Stone, Eve, MPH` is clear only now.
  return misreading(bare)?.spellings ?? [bare];
}

/** The values to put in place of a field's. */
export function spellings(name: string, lines: string, { omitsDegrees }: Spelling): string[] {
  if (!isNameField(name) && name !== 'P') return [lines];
  const value = (lines.includes('\n') ? lines.replace(/[ \t]*\n/g, ' ') : lines).trim();
  if (name === 'P') {
    const plain = value.replace(DASH, '-');
    return [pageRange(plain).replaceAll('-', plain === value ? '-' : '\\(en')];
  }
  if (isSimpleName(value)) return [value];
  // A body's words are tied, so that they are neither turned round nor cut to initials. A long one may still break.
  if (readNames(value)[0]?.isBody) return [value.replace(/\\? /g, value.length > 30 ? '\\~\\:' : '\\~')];
  const names = misreading(value)?.spellings ?? [value];
  return omitsDegrees ? names.flatMap(withoutDegrees) : names;
}

/** `%A Hal Dale Jr.` as `%A Hal Dale, Jr.`, a line for each of several names, and `%P pp. 7 - 9` as `%P 7-9`. */
export function respelled(record: string, spelling: Spelling): string {
  return record.replace(NAME_OR_PAGES, (_, name: string, value: string) =>
    spellings(name, value, spelling)
      .map((text) => `%${name} ${text}`)
      .join('\n'),
  );
}
