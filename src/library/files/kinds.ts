import { detectFormat, type ImportFormat } from '../../core/exchange/detect.ts';
import { textOf } from '../../core/text/clean.ts';
import { isBinary } from '../../core/text/encoding.ts';
import { FILE_KINDS, type FileKind } from '../state.ts';

const HEAD_BYTES = 256 * 1024;
const REQUEST = /^[.'][ \t]*(?:[A-Za-z$(+][A-Za-z\d_]*(?:[ \t]|$)|\\["#])/gm;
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

/** What UTF-8 text is, by its content: one of our kinds, or a format to import. */
export function detectKind(bytes: Uint8Array): FileKind | ImportFormat {
  const format = detectFormat(bytes);
  if (format) return format === 'refer' ? 'database' : format;
  const head = textOf(bytes.subarray(0, HEAD_BYTES));
  if (DEFINES_REFERENCES.test(head) && !hasBody(head)) return 'style';
  const requests = head.match(REQUEST)?.length ?? 0;
  const lines = head.split('\n').length;
  return CITATION.test(head) || requests * 50 >= lines ? 'document' : 'text';
}
