import { splitNames, turnRound } from '../records/name-lists.ts';
import { type Field, isNameField, parseFields } from '../records/record.ts';
import { readEscape } from '../text/escapes.ts';
import { glyph, stringGlyph } from '../text/glyphs.ts';
import { composeAccents } from '../troff/accents.ts';

/** `%0` to `%5` would overwrite the macros `[0` to `[5`, and `%F` the label. */
const USABLE_NAME = /^(?![0-5F\\])[!-~]$/;
/** The lines of an annotation that are meant for troff: `.br`, but not `.NET is` or `'tis`. */
const LAYOUT_LINE = /^\.(br|sp|ti|ce|ft|nf|fi|AP)( |$)/;
const PARAGRAPH_LINE = /^\.[LPIX]P *$/;
const FONT_LINE = /^\.([IBR]) (.+)/;
const ESCAPE = /\\(?:\*(?:\(..|[^[])|\([`'^~:,v][A-Za-z]|\[[`'^~:,v][A-Za-z]\]|.|$)/gm;
const REWRITTEN: Readonly<Record<string, string>> = {
  '\\': '',
  '\\\\': '\\e',
  '\\:': '',
  '\\%': '',
  '\t': ' ',
  '\u00a0': '\\~',
};

/** An -ms string or an accented letter as the character itself, since plain groff knows few of them. */
function rewritten(written: string): string {
  const { kind, argument } = readEscape(written, 0);
  const character = kind === '*' ? stringGlyph(argument) : kind === '(' ? glyph(argument) : undefined;
  return character ?? REWRITTEN[written] ?? written;
}

/** troff text that needs no macro package, and that no number of trips through copy mode can change. */
function selfContained(troff: string): string {
  const text = troff.includes('\\') ? composeAccents(troff).replace(ESCAPE, rewritten) : troff;
  return text.replace(/[\t\u00a0\u00ad]/g, (invisible) => REWRITTEN[invisible] ?? '');
}

function annotationLine(line: string): string {
  if (LAYOUT_LINE.test(line)) return line;
  if (PARAGRAPH_LINE.test(line)) return '.AP';
  const font = FONT_LINE.exec(line);
  return font ? `\\f${font[1]}${font[2]}\\fR` : line.trimStart().replace(/^[.'%]/, '\\&$&');
}

/** The people of a name field, each in refer's order. */
function namesIn(line: string): string[] {
  const list = splitNames(line);
  if (list?.reading === 'sure') return list.names;
  // A remark such as "(Ed.)" is tied to the surname, or it would be taken for one.
  const tied = (remark: string): string => remark.replaceAll(' ', '\\~');
  return [(turnRound(line) ?? line).replace(/(?<=[^, ]) \([^()]{1,60}\)$/, tied)];
}

/** `D.E. Knuth` as `D. E. Knuth`, since refer would take `D.E.` for one word. A suffix such as `M.D.` stays. */
function withInitialsApart(name: string): string {
  return name.replace(/^[^,]*/, (person) => person.replace(/(?<=(?:^|[ .-])\p{Lu}\.)(?=\p{Lu})/gu, ' '));
}

function preparedValues({ name, value }: Field, abbreviated: string): string[] {
  const text = selfContained(value);
  if (name === 'X') return [text.split('\n').map(annotationLine).join('\n')];
  const line = text.replaceAll('\n', ' ');
  if (name === 'P') return [line.replace(/\\-|--+/g, '-').replaceAll('–', '\\(en')];
  if (name === 'D') return [line.replace(/^\(([^()]*)\)$/, '$1')];
  if (!isNameField(name)) return [line];
  return abbreviated.includes(name) ? namesIn(line).map(withInitialsApart) : namesIn(line);
}

/**
 * A record as roffbib gives it to refer: none of its text can act as a request, or harm the next record.
 * `abbreviated` names the fields that the style cuts to initials.
 */
export function prepareRecord(record: string, abbreviated: string): string {
  const fields = parseFields(record).filter(({ name }) => USABLE_NAME.test(name));
  return fields
    .flatMap((field) => preparedValues(field, abbreviated).map((value) => `%${field.name} ${value}\n`))
    .join('');
}
