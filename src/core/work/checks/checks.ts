/** The checks of a record. To add one, give it a row in `CHECKS`: the page, addbib and `check` all run this table. */

import { checkBlanks, checkContainer, checkRepeats, checkTyping, needs } from './fields.ts';
import { type Check, type Finding, filledFields } from './finding.ts';
import { checkNames } from './names.ts';
import { checkJoints } from './run-together.ts';
import { checkActive, checkLeading } from './troff.ts';

/** What can be wrong with a record, worst first, by the code of its diagnostic. */
export const CHECKS = {
  'run-together': { title: 'Records run together', find: checkJoints },
  'active-troff': { title: 'Troff that does more than print', find: checkActive },
  'taken-for-request': { title: 'Text taken for a request', find: checkLeading },
  'mistyped-field': { title: 'Mistyped field', find: (fields) => fields.flatMap(checkTyping) },
  'surname-first': { title: 'Surname first', find: checkNames('surname-first', 'initials-last') },
  'several-names': { title: 'Several names on a line', find: checkNames('several-names') },
  'suffix-as-surname': { title: 'Suffix taken for the surname', find: checkNames('no-comma') },
  'repeated-field': { title: 'Repeated field', find: checkRepeats },
  'journal-and-book': { title: 'Both journal and book', find: checkContainer },
  'no-author': {
    title: 'No author',
    find: needs('AQE', 'It has no author (%A), organization (%Q) or editor (%E).'),
  },
  'no-title': { title: 'No title', find: needs('T', 'It has no title (%T).') },
  'no-date': { title: 'No date', find: needs('D', 'It has no date (%D).') },
  'trailing-blanks': { title: 'Trailing blanks', find: checkBlanks },
} satisfies Record<string, { title: string; find: Check }>;

export type CheckCode = keyof typeof CHECKS;
export type CodedFinding = Finding & { code: CheckCode };
export const CHECK_CODES = Object.keys(CHECKS) as CheckCode[];

/** A record is checked again after each round of fixes, since one fix can bring another fault to light. */
const ROUNDS = 3;

/** What is wrong with a record, given its clean text. Records that run together are checked no further. */
export function checkRecord(text: string): CodedFinding[] {
  const fields = filledFields(text);
  const findings: CodedFinding[] = [];
  for (const code of CHECK_CODES) {
    const find: Check = CHECKS[code].find;
    for (const finding of find(fields, text)) findings.push({ code, ...finding });
    if (findings[0]?.code === 'run-together') break;
  }
  return findings;
}

/** A record after all its safe fixes, or those of one check. It may have become several records. */
export function fixSafely(text: string, only?: CheckCode, rounds = ROUNDS): string {
  const due = checkRecord(text).flatMap(({ code, fix }) =>
    fix?.isSafe && (only ?? code) === code ? (fix.applyAll ?? fix.apply) : [],
  );
  const fixed = [...new Set(due)].reduce((now, apply) => apply(now), text);
  if (fixed === text || rounds === 1) return fixed;
  return fixed
    .split(/(?<=\n)\n/)
    .map((record) => fixSafely(record, only, rounds - 1))
    .join('\n');
}
