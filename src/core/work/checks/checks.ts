import { isReversed, splitNames, turnRound, withInitialsFirst } from '../../records/name-lists.ts';
import { labelOf } from '../../records/prompts.ts';
import { type Field, isNameField, lastValue, oneLine, parseFields } from '../../records/record.ts';
import { readValues, trimBlanks, withValues } from '../../records/write.ts';
import { plainText } from '../../text/spans.ts';
import { cutAt, findJoints } from './run-together.ts';

/** What can be wrong with a record, worst first. */
export const CHECKS = {
  'run-together': 'Records run together',
  'mistyped-field': 'Mistyped field',
  'surname-first': 'Surname first',
  'several-names': 'Several names on a line',
  'repeated-field': 'Repeated field',
  'journal-and-book': 'Both journal and book',
  'no-author': 'No author',
  'no-title': 'No title',
  'no-date': 'No date',
  'trailing-blanks': 'Trailing blanks',
} as const;
export type CheckCode = keyof typeof CHECKS;

export interface Fix {
  /** What it does, as an order: `Write “Ada Fenwick”`. */
  label: string;
  /** It loses nothing and rests on no guess, so it may be made unseen. */
  isSafe: boolean;
  /** Mends the record's text, which other fixes may have changed since the check. */
  apply(text: string): string;
}

export interface Finding {
  code: CheckCode;
  /** From 0, within the record. */
  line: number;
  message: string;
  fix?: Fix;
}

/** The printed fields, of which refer keeps only the last. Keywords are all searched, so they may repeat. */
const SINGLE = 'QTJBSRGMVNPICDHOULX';
const REMARKS = 'HOX';
/** The start of a field with a key next to `%` in its place, or with blanks before it. */
const MISTYPED = /^(?:[&#$^]|[ \t]+%)(?=[A-Z] \S)/m;
const QUOTED_LENGTH = 70;
/** A record is checked again after each round of fixes, since one fix can bring another fault to light. */
const ROUNDS = 3;

function filledFields(text: string): Field[] {
  return parseFields(text).filter(({ value }) => value !== '');
}

function quoted(troff: string): string {
  const text = [...plainText(oneLine(troff))];
  return `“${text.slice(0, QUOTED_LENGTH).join('')}${text.length > QUOTED_LENGTH ? '…' : ''}”`;
}

function fixField(label: string, isSafe: boolean, name: string, change: (values: string[]) => string[]): Fix {
  const apply = (text: string): string =>
    withValues(text, new Map([[name, change((readValues(text).get(name) ?? []).map(oneLine))]]));
  return { label, isSafe, apply };
}

/** What is wrong with the value of a name field, and the names that should stand in its place, if that is clear. */
interface NameFault {
  code: 'surname-first' | 'several-names';
  names?: string[];
  isSafe: boolean;
}

function faultIn(written: string): NameFault | undefined {
  if (MISTYPED.test(written)) return undefined;
  const value = oneLine(written);
  if (isReversed(value)) {
    const turned = turnRound(value);
    return { code: 'surname-first', names: turned ? [turned] : undefined, isSafe: turned !== undefined };
  }
  const list = splitNames(value);
  if (list) {
    const names = list.reading === 'unclear' ? undefined : list.names;
    return { code: 'several-names', names, isSafe: list.reading === 'sure' };
  }
  const guess = withInitialsFirst(value);
  return guess ? { code: 'surname-first', names: [guess], isSafe: false } : undefined;
}

function checkName({ name, value, line }: Field): Finding[] {
  const fault = faultIn(value);
  if (!fault) return [];
  const { code, names, isSafe } = fault;
  const mistake = value.includes(',')
    ? 'what follows the comma for a suffix like “Jr.”'
    : 'the initials for the surname.';
  const [message, verb] =
    code === 'surname-first'
      ? [`In ${quoted(value)}, refer takes ${mistake}`, 'Write']
      : [`refer takes ${quoted(value)} for one person. Each needs a %${name} line.`, 'Split into'];
  if (!names) return [{ code, line, message }];
  const replace = (values: string[]): string[] =>
    values.flatMap((each) => (each === oneLine(value) ? names : each));
  return [
    { code, line, message, fix: fixField(`${verb} ${names.map(quoted).join(', ')}`, isSafe, name, replace) },
  ];
}

/** Makes all the safe fixes to names in one pass, since a paper may have thousands of authors. */
function fixNames(text: string, isWanted: (code: CheckCode) => boolean): string {
  const mend = (value: string): string[] => {
    const fault = faultIn(value);
    return fault?.names && fault.isSafe && isWanted(fault.code) ? fault.names : [value];
  };
  const lists = [...readValues(text)].filter(([name]) => isNameField(name));
  return withValues(text, new Map(lists.map(([name, values]) => [name, values.flatMap(mend)])));
}

function checkTyping({ name, value, line: first, endLine }: Field): Finding[] {
  if (endLine === first + 1) return [];
  return value.split('\n').flatMap((text, at, all) => {
    if (at === 0 || !MISTYPED.test(text)) return [];
    const meant = text.replace(MISTYPED, '%');
    const message = `refer takes ${quoted(text)} for more of the %${name} above it.`;
    const apply = (now: string): string => now.replace(`\n${text}`, () => `\n${meant}`);
    const fix = { label: `Write ${quoted(meant)}`, isSafe: false, apply };
    return { code: 'mistyped-field', line: endLine - all.length + at, message, fix };
  });
}

function checkRepeats(fields: readonly Field[]): Finding[] {
  const names = fields.map(({ name }) => name).join('');
  const repeated = [...SINGLE].filter((name) => names.indexOf(name) !== names.lastIndexOf(name));
  return repeated.map((name): Finding => {
    const same = fields.filter((field) => field.name === name);
    const message = `%${name} (${labelOf(name).toLowerCase()}) is given ${same.length} times, and refer keeps only the last, ${quoted(lastValue(same, name))}.`;
    let fix: Fix | undefined;
    if (new Set(same.map(({ value }) => oneLine(value))).size === 1) {
      fix = fixField('Keep one', true, name, (values) => [...new Set(values)]);
    } else if (REMARKS.includes(name))
      fix = fixField('Join them', false, name, (values) => [values.join('\n')]);
    return { code: 'repeated-field', line: same[1]?.line ?? 0, message, fix };
  });
}

function checkContainer(fields: readonly Field[]): Finding[] {
  const [journal, book] = [lastValue(fields, 'J'), lastValue(fields, 'B')];
  if (!journal || !book) return [];
  const line = fields.find(({ name }) => name === 'B')?.line ?? 0;
  const message = `With the journal ${quoted(journal)}, the book ${quoted(book)} is not printed.`;
  const drop = fixField('Remove %B, which says the same', true, 'B', (all) =>
    all.filter((each) => each !== book),
  );
  return [{ code: 'journal-and-book', line, message, fix: journal === book ? drop : undefined }];
}

const NEEDED: readonly [code: CheckCode, anyOf: string, message: string][] = [
  ['no-author', 'AQE', 'It has no author (%A), organization (%Q) or editor (%E).'],
  ['no-title', 'T', 'It has no title (%T).'],
  ['no-date', 'D', 'It has no date (%D).'],
];

function checkMissing(fields: readonly Field[]): Finding[] {
  const lacking = NEEDED.filter(([, anyOf]) => !fields.some(({ name }) => anyOf.includes(name)));
  return lacking.map(([code, , message]) => ({ code, line: fields[0]?.line ?? 0, message }));
}

function checkBlanks(text: string): Finding[] {
  if (!/[ \t]$/m.test(text)) return [];
  const lines = text.split('\n').flatMap((line, at) => (/[ \t]$/.test(line) ? at : []));
  const message = `${lines.length === 1 ? 'A line ends' : `${lines.length} lines end`} in blanks, which older versions of refer print.`;
  const apply = (now: string): string =>
    now
      .split('\n')
      .map((line) => trimBlanks(line) || line)
      .join('\n');
  const fix = { label: 'Trim them', isSafe: true, apply };
  return lines.slice(0, 1).map((line) => ({ code: 'trailing-blanks', line, message, fix }));
}

function checkJoints(text: string, fields: readonly Field[]): Finding[] {
  const { lines, isSure } = findJoints(text, fields);
  return lines.slice(0, 1).map((line) => {
    const message = `This looks like ${lines.length + 1} records with no blank line between them.`;
    const label = `Start a new record at ${quoted(text.split('\n')[line] ?? '')}`;
    const apply = (now: string): string => cutAt(now, findJoints(now, filledFields(now)).lines).join('\n');
    return { code: 'run-together', line, message, fix: { label, isSafe: isSure, apply } };
  });
}

/** What is wrong with a record, given its clean text. Records that run together are checked no further. */
export function checkRecord(text: string): Finding[] {
  const fields = filledFields(text);
  const joints = checkJoints(text, fields);
  if (joints.length > 0) return joints;
  return [
    fields.flatMap(checkTyping),
    fields.filter(({ name }) => isNameField(name)).flatMap(checkName),
    checkRepeats(fields),
    checkContainer(fields),
    checkMissing(fields),
    checkBlanks(text),
  ].flat();
}

/** A record after all its safe fixes, or those of one check. It may have become several records. */
export function fixSafely(text: string, only?: CheckCode, rounds = ROUNDS): string {
  const isWanted = (code: CheckCode): boolean => (only ?? code) === code;
  const due = checkRecord(text).filter(({ code, fix }) => fix?.isSafe && isWanted(code));
  const others = due.filter(({ code }) => code !== 'surname-first' && code !== 'several-names');
  const fixed = others.reduce(
    (now, { fix }) => fix?.apply(now) ?? now,
    others.length < due.length ? fixNames(text, isWanted) : text,
  );
  if (fixed === text || rounds === 1) return fixed;
  return fixed
    .split(/(?<=\n)\n/)
    .map((record) => fixSafely(record, only, rounds - 1))
    .join('\n');
}
