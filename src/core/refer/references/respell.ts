// Under a style, names and pages are put as refer and the macros need them to come to what `core/work` reads.

import { misreading, readNames } from '../../work/name-fields.ts';
import { pageRange } from '../../work/wording.ts';

const NAME_OR_PAGES = /^%([AEP])(.*(?:\n(?!\.[[\]])[^%\n].*)*)/gm;
const DASH = /\\-|\\\(en|\\\[en\]|–|--/g;

function spellings(name: string, value: string): string[] {
  if (name === 'P') {
    const plain = value.replace(DASH, '-');
    return [pageRange(plain).replaceAll('-', plain === value ? '-' : '\\(en')];
  }
  // A body's words are tied, so that they are neither turned round nor cut to initials. A long one may still break.
  if (readNames(value)[0]?.isBody) return [value.replace(/\\? /g, value.length > 30 ? '\\~\\:' : '\\~')];
  return misreading(value)?.spellings ?? [value];
}

/** `%A Hal Dale Jr.` as `%A Hal Dale, Jr.`, a line for each of several names, and `%P pp. 7 - 9` as `%P 7-9`. */
export function respelled(record: string): string {
  return record.replace(NAME_OR_PAGES, (_, name: string, value: string) =>
    spellings(name, value.replace(/[ \t]*\n/g, ' ').trim())
      .map((text) => `%${name} ${text}`)
      .join('\n'),
  );
}
