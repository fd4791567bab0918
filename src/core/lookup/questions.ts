/** Takes typed or pasted text apart into things to look up: identifiers, and references that have none. */

import { cleanText, singleSpaced } from '../text/clean.ts';
import type { Identifier } from '../work/links.ts';
import { takeIdentifiers } from '../work/links.ts';

export type Question = Identifier | { kind: 'reference'; value: string };

const LABELS = { doi: '', arxiv: 'arXiv:', pmid: 'PMID ', isbn: 'ISBN ', reference: '' };

/** Longer text is a file's, and is not searched. In characters. */
const LONGEST_LIST = 100_000;
const LIST_MARK = /^(?:\[\d{1,3}\]|\d{1,3}[.)](?= )|[-*•](?= )) */;
const YEAR = /(?<![\w./-])(?:1[6-9]|20)\d\d[a-z]?(?![\w/-])/;

interface Line {
  /** In the order in which they stand. */
  identifiers: Question[];
  /** The rest, if it has any word. */
  prose: string;
}

function readLine(line: string): Line {
  const [all, others] = takeIdentifiers(line, 'all');
  if (!/[\p{L}\d]/u.test(others.replace(/\band\b/g, ''))) return { identifiers: all, prose: '' };
  const [identifiers, rest] = takeIdentifiers(line, 'labelled');
  return { identifiers, prose: singleSpaced(rest) };
}

/** A reference that gives several kinds of identifier gives them for one work. */
function questionsOf({ identifiers, prose }: Line): Question[] {
  if (!prose) return identifiers;
  const best = ['doi', 'arxiv', 'pmid', 'isbn'].find((each) => identifiers.some(({ kind }) => kind === each));
  return best ? identifiers.filter(({ kind }) => kind === best) : [{ kind: 'reference', value: prose }];
}

/** Whether a line goes on with the reference above it, as when that was copied from a PDF. */
function continues(above: Line, line: Line, next?: Line): boolean {
  if (!above.prose || above.identifiers.length > 0) return false;
  if (line.prose)
    return !(
      YEAR.test(above.prose) &&
      YEAR.test(line.prose) &&
      /^\p{Lu}.*,/u.test(line.prose) &&
      /[.\d)]$/.test(above.prose)
    );
  const isListed = next !== undefined && next.identifiers.length > 0 && !next.prose;
  return line.identifiers.length === 1 && YEAR.test(above.prose) && !isListed;
}

/** As it might be typed. */
export function questionText({ kind, value }: Question): string {
  return LABELS[kind] + value;
}

export function keyOf({ kind, value }: Question): string {
  return `${kind} ${value.toLowerCase()}`;
}

/** Each is asked once. References stand apart by blank lines or by numbers, or are a line each with a year in it. */
export function readQuestions(text: string): Question[] {
  const written = cleanText(text)
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060]/g, '')
    .split('\n')
    .map(singleSpaced);
  const lines = written.map((line) => readLine(line.replace(LIST_MARK, '')));
  const entries: Line[] = [];
  lines.forEach((line, at) => {
    const above = entries.at(-1);
    if (above && !LIST_MARK.test(written[at] ?? '') && continues(above, line, lines[at + 1]))
      Object.assign(above, { identifiers: line.identifiers, prose: `${above.prose} ${line.prose}`.trim() });
    else entries.push({ ...line });
  });
  return [...new Map(entries.flatMap(questionsOf).map((each) => [keyOf(each), each])).values()];
}

export function isOnlyIdentifiers(text: string): boolean {
  const isList = (line: string): boolean => {
    const { identifiers, prose } = readLine(line.replace(LIST_MARK, ''));
    return identifiers.length > 0 && !prose;
  };
  return (
    text.length <= LONGEST_LIST &&
    text
      .trim()
      .split(/[\r\n]+/)
      .every(isList)
  );
}

export function hasRightCheckDigit(isbn: string): boolean {
  const digits = Array.from(isbn, (digit) => (digit === 'X' ? 10 : Number(digit)));
  const isLong = digits.length === 13;
  const sum = digits.reduce((total, digit, at) => total + digit * (isLong ? 1 + 2 * (at % 2) : 10 - at), 0);
  return sum % (isLong ? 10 : 11) === 0;
}
