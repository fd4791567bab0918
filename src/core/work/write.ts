/** A `Work` as a refer record: the one place that decides which field each part goes to. */

import { guardValue } from '../records/guard.ts';
import { type Styled, toTroff, unstyled } from '../text/styled.ts';
import { DETAIL_LABELS, type Detail, type DetailLine, joinList, writeDetails } from './details.ts';
import { impliedKind, isItalicField, SHAPES } from './kinds.ts';
import { doiLink } from './links.ts';
import { nameToTroff, readNames, tiedName } from './name-fields.ts';
import { detailName, type Person } from './people.ts';
import { editionText, reportText, sentences } from './wording.ts';
import type { Work } from './work.ts';

const FIELD_ORDER = 'TJBSRVNPICDOUK';

type Fields = Record<string, Styled>;

/** The text of `%O`. */
export function printedNote(work: Work): Styled {
  const { translator } = work.people;
  return sentences([
    editionText(work.edition),
    SHAPES[work.kind] === 'other' ? work.genre : '',
    work.version.replace(/^(?=\d)/, 'Version '),
    translator.length > 0 ? `Translated by ${translator.map(tiedName).join(' and ')}` : '',
    work.note,
  ]);
}

function fieldsOf(work: Work): Fields {
  const shape = SHAPES[work.kind];
  const isInBook = shape === 'in-book' || (shape !== 'in-periodical' && work.isInBook);
  const { keywords } = work;
  return {
    T: work.title,
    [isInBook ? 'B' : 'J']: work.container,
    S: work.series,
    R: shape === 'report' ? reportText(work.kind, work.genre, work.number) : '',
    V: work.volume,
    N: shape === 'report' ? '' : work.number,
    P: work.pages,
    I: work.publisher,
    C: work.place,
    D: work.date.text,
    O: printedNote(work),
    U: work.doi ? doiLink(work.doi) : (work.urls.find((url) => /^\S+$|^http/.test(url)) ?? ''),
    K: keywords.join(keywords.some((keyword) => keyword.includes(', ')) ? '; ' : ', '),
  };
}

/** refer keeps only one `%Q` and puts it first, so a body among other authors is a tied `%A`. */
function soleBody({ people: { author } }: Work): Person | undefined {
  return author.length === 1 && author[0]?.isBody ? author[0] : undefined;
}

/** The names that would not be read back from their fields as they are. */
function unclearNames(work: Work): string[] {
  const named = Object.values(work.people).flat();
  const isClear = (name: Person): boolean => {
    const [read, other] = readNames(nameToTroff(name));
    return !other && read?.family === name.family && read.given === name.given && read.isBody === name.isBody;
  };
  return [...new Set(named.filter((name) => name !== soleBody(work) && !isClear(name)).map(detailName))];
}

function detailLines(work: Work, fields: Fields): DetailLine[] {
  const isImplied = work.kind === 'other' || work.kind === impliedKind((name) => fields[name]);
  const values: Partial<Record<Detail, string | string[]>> = {
    ...work.details,
    kind: isImplied ? '' : work.kind,
    url: work.urls.filter((url) => url !== fields.U),
    genre: SHAPES[work.kind] === 'report' ? '' : unstyled(work.genre),
    name: unclearNames(work),
    otherKeys: joinList(work.otherKeys),
    groups: joinList(work.groups),
    file: work.files,
  };
  const lines: DetailLine[] = [];
  for (const [detail, label] of DETAILS) {
    const value = values[detail];
    if (value)
      for (const each of typeof value === 'string' ? [value] : value) lines.push({ label, value: each });
  }
  return [...lines, ...work.extras];
}

const DETAILS = Object.entries(DETAIL_LABELS) as [Detail, string][];

/** A record that ends in a line end, and in which no text can act as a request. Empty if the work is. */
export function writeRecord(work: Work): string {
  const fields = fieldsOf(work);
  let record = '';
  const add = (name: string, troff: string): void => {
    if (troff) record += `%${name} ${guardValue(name, troff)}\n`;
  };
  const sole = soleBody(work);
  add('L', toTroff(work.key));
  if (sole) add('Q', toTroff(sole.family));
  else for (const name of work.people.author) add('A', nameToTroff(name));
  for (const name of work.people.editor) add('E', nameToTroff(name));
  for (const name of FIELD_ORDER) {
    const text = fields[name];
    if (text)
      add(
        name,
        toTroff(
          text,
          isItalicField(name, (other) => fields[other]),
        ),
      );
  }
  add('X', toTroff(work.abstract));
  add('Y', writeDetails(detailLines(work, fields)));
  add('Z', toTroff(work.annotation));
  return record;
}

/** A record that `writeRecord` made, with more lines in its `%Y`. */
export function withDetailLines(record: string, lines: readonly DetailLine[]): string {
  const troff = guardValue('Y', writeDetails(lines));
  if (!troff) return record;
  const notes = record.search(/^%Z /m);
  const at = notes < 0 ? record.length : notes;
  return `${record.slice(0, at)}${/^%Y /m.test(record) ? '' : '%Y '}${troff}\n${record.slice(at)}`;
}
