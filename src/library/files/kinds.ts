import { detectFormat } from '../../core/exchange/detect.ts';
import type { ImportFormat } from '../../core/exchange/formats.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import { textOf } from '../../core/text/clean.ts';
import { isBinary } from '../../core/text/encoding.ts';
import { isCslFile } from '../bibliography/style-choice.ts';
import { FILE_KINDS, type FileKind } from '../state.ts';

const HEAD_BYTES = 256 * 1024;
const REQUEST = /^[.'][ \t]*(?:[A-Za-z$(+][A-Za-z\d_]*(?:[ \t]|$)|\\["#])/gm;
const CSL_STYLE = /<style\b[^>]*xbiblio\/csl/;
const CITATION = /^\.(?:\[|R1\b)/m;
const DEFINES_REFERENCES = /^\.[ \t]*(?:de1?|am1?|ds)[ \t]+(?:\][-[<>]|\[[0-5]\b|ref[-*])/m;
const STARTS_TEXT = /^\.(?:\[$|(?:TL|[LP]P|[NS]H|[lp]p)\b)/;

/** Whether roff has a paragraph or a citation outside its macro definitions. */
function hasBody(roff: string): boolean {
  let isInMacro = false;
  return roff.split('\n').some((line) => {
    isInMacro = isInMacro ? !/^\.[ \t]*\./.test(line) : /^\.[ \t]*(?:de|am|ig)/.test(line);
    return !isInMacro && STARTS_TEXT.test(line);
  });
}

export function isKind(value: unknown): value is FileKind {
  return FILE_KINDS.some((kind) => kind === value);
}

/** Whether raw bytes belong to an index. These have no mark of their own, so the name must agree too. */
export function isIndexFile(name: string, raw: Uint8Array): boolean {
  if (/\.i[ab]?$/.test(name)) return isBinary(raw) || (name.endsWith('.ib') && raw.at(-1) === 0xff);
  return /\.i[cdm]$/.test(name) && detectFormat(raw) === undefined;
}

/** What a file with nothing in it yet is meant to be. Databases go by many names, and often have no extension. */
function kindByName(name: string): FileKind {
  if (/\.(?:m[sem]|mom|man|[gnt]?roff|tr?|\d)$/i.test(name)) return 'document';
  if (/\.(?:tmac|csl)$/i.test(name)) return 'style';
  return isBuildScript(name) || /(?:\.(?:txt|md|tex|py)|(?:^|\/)(?:readme|todo|news))$/i.test(name)
    ? 'text'
    : 'database';
}

/** Whether a file's name is that of a Makefile or a shell script. */
export function isBuildScript(name: string): boolean {
  return /(?:^|\/)(?:(?:gnu|bsd)?makefile|mkfile|justfile)(?:\.\w+)?$|\.(?:mk|mak|sh|bash|rc)$/i.test(name);
}

/** What UTF-8 text is, by its content: one of our kinds, or a format to import. */
export function detectKind(bytes: Uint8Array, name = ''): FileKind | ImportFormat {
  if (!new ItemCursor(bytes).next()) return kindByName(name);
  // A script may hold roff or records, as a here-document, and is neither.
  if (isBuildScript(name) || (bytes[0] === 0x23 && bytes[1] === 0x21)) return 'text';
  if (/\.csl$/i.test(name) && !/^\s*[[{]/.test(textOf(bytes.subarray(0, 100)))) return 'style';
  if (isCslFile(name) && CSL_STYLE.test(textOf(bytes.subarray(0, 2000)))) return 'style';
  const format = detectFormat(bytes);
  if (format) return format === 'refer' ? 'database' : format;
  const head = textOf(bytes.subarray(0, HEAD_BYTES));
  if (!/^[ \t]*[^#\s]/m.test(head)) return kindByName(name);
  if (DEFINES_REFERENCES.test(head) && !hasBody(head)) return 'style';
  const requests = head.match(REQUEST)?.length ?? 0;
  const lines = head.split('\n').length;
  return CITATION.test(head) || requests * 50 >= lines ? 'document' : 'text';
}
