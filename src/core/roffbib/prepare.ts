import { splitNames, turnRound } from '../records/name-lists.ts';
import { type Field, isNameField, parseFields } from '../records/record.ts';
import { readEscape } from '../text/escapes.ts';
import { glyph, stringGlyph } from '../text/glyphs.ts';
import { composeAccents } from '../troff/accents.ts';

const ESCAPE = /\\(?:\*(?:\(..|[^[])|\([`'^~:,v][A-Za-z]|\[[`'^~:,v][A-Za-z]\]|.)/g;
const REWRITTEN: Readonly<Record<string, string>> = {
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

/** troff text that needs no macro package. */
function selfContained(troff: string): string {
  const text = troff.includes('\\') ? composeAccents(troff).replace(ESCAPE, rewritten) : troff;
  return text.replace(/[\t\u00a0\u00ad]/g, (invisible) => REWRITTEN[invisible] ?? '');
}

/** Every paragraph of an annotation is set alike. */
function annotationLine(line: string): string {
  return /^\.[LPIX]P *$/.test(line) ? '.AP' : line.replace(/^\s+(?=[.'])|^\s*(?=%)/, '\\&').trimStart();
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
 * A record as roffbib gives it to refer, which makes it harmless.
 * `abbreviated` names the fields that the style cuts to initials.
 */
export function prepareRecord(record: string, abbreviated: string): string {
  // `%F` would overwrite the label.
  const fields = parseFields(record).filter(({ name }) => name !== 'F' && name !== '%');
  return fields
    .flatMap((field) => preparedValues(field, abbreviated).map((value) => `%${field.name} ${value}\n`))
    .join('');
}
