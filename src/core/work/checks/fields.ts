/** Checks of which fields a record has, and of how their lines are typed. */

import { labelOf } from '../../records/prompts.ts';
import { type Field, lastValue, oneLine } from '../../records/record.ts';
import { trimBlanks } from '../../records/write.ts';
import { type Check, type Finding, type Fix, fixField, quoted } from './finding.ts';

/** The printed fields, of which refer keeps only the last. Keywords are all searched, so they may repeat. */
const SINGLE = 'QTJBSRGMVNPICDHOULX';
const REMARKS = 'HOX';
/** The start of a field with a key next to `%` in its place, or with blanks before it. */
export const MISTYPED = /^(?:[&#$^]|[ \t]+%)(?=[A-Z] \S)/m;

export function checkTyping({ name, value, line: first, endLine }: Field): Finding[] {
  if (endLine === first + 1) return [];
  return value.split('\n').flatMap((text, at, all) => {
    if (at === 0 || !MISTYPED.test(text)) return [];
    const meant = text.replace(MISTYPED, '%');
    const message = `refer takes ${quoted(text)} for more of the %${name} above it.`;
    const apply = (now: string): string => now.replace(`\n${text}`, () => `\n${meant}`);
    const fix = { label: `Write ${quoted(meant)}`, isSafe: false, apply };
    return { line: endLine - all.length + at, message, fix };
  });
}

export function checkRepeats(fields: readonly Field[]): Finding[] {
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
    return { line: same[1]?.line ?? 0, message, fix };
  });
}

export function checkContainer(fields: readonly Field[]): Finding[] {
  const [journal, book] = [lastValue(fields, 'J'), lastValue(fields, 'B')];
  if (!journal || !book) return [];
  const line = fields.find(({ name }) => name === 'B')?.line ?? 0;
  const message = `With the journal ${quoted(journal)}, the book ${quoted(book)} is not printed.`;
  const drop = fixField('Remove %B, which says the same', true, 'B', (all) =>
    all.filter((each) => each !== book),
  );
  return [{ line, message, fix: journal === book ? drop : undefined }];
}

/** The check that a record has one of some fields. */
export function needs(anyOf: string, message: string): Check {
  return (fields) =>
    fields.some(({ name }) => anyOf.includes(name)) ? [] : [{ line: fields[0]?.line ?? 0, message }];
}

export function checkBlanks(_: readonly Field[], text: string): Finding[] {
  if (!/[ \t]$/m.test(text)) return [];
  const lines = text.split('\n').flatMap((line, at) => (/[ \t]$/.test(line) ? at : []));
  const message = `${lines.length === 1 ? 'A line ends' : `${lines.length} lines end`} in blanks, which older versions of refer print.`;
  const apply = (now: string): string =>
    now
      .split('\n')
      .map((line) => trimBlanks(line) || line)
      .join('\n');
  const fix = { label: 'Trim them', isSafe: true, apply };
  return lines.slice(0, 1).map((line) => ({ line, message, fix }));
}
