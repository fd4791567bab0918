// What the engine writes: plain text in which Unicode's noncharacters open and close each kind of formatting. They
// are taken out of records and styles, so no text can pass for formatting, and nothing needs escaping until the end.

import { type Run, textOfRuns } from '../../troff/output/tree.ts';

export type Marked = string;

const OPENINGS = {
  '@font-style/italic': { italic: true },
  '@font-style/oblique': { italic: true },
  '@font-style/normal': { italic: false },
  '@font-weight/bold': { bold: true },
  '@font-weight/normal': { bold: false },
  '@font-variant/small-caps': { smallCaps: true },
  '@font-variant/normal': { smallCaps: false },
  // As in troff's own `.ul`.
  '@text-decoration/underline': { italic: true },
  '@vertical-align/sup': { shift: 'super' },
  '@vertical-align/sub': { shift: 'sub' },
  '@vertical-align/baseline': { shift: undefined },
  '@display/left-margin': { display: 'left-margin' },
  '@display/block': { display: 'block' },
  '@display/indent': { display: 'indent' },
} as const;

type Look = Omit<Run, 'text'> & { display?: 'left-margin' | 'block' | 'indent' };

const LOOKS: readonly Look[] = Object.values(OPENINGS);
const FIRST_OPENING = 0xfdd0;
const CLOSING = '\ufde0';
const MARK = /([\ufdd0-\ufde0])/;
const NONCHARACTER = /[\ufdd0-\ufdef]/g;

/** The rows of a citeproc-js output format that write the marks. */
export const MARKING: Readonly<Record<string, string>> = Object.fromEntries(
  Object.keys(OPENINGS).map((key, at) => [
    key,
    `${String.fromCharCode(FIRST_OPENING + at)}%%STRING%%${CLOSING}`,
  ]),
);

export function unmarked(text: string): string {
  return text.replace(NONCHARACTER, '');
}

/** A stretch of an entry that starts on a new line. */
export interface Line {
  /** What stands in the margin, such as a number. */
  tag?: Run[];
  runs: Run[];
  isIndented: boolean;
}

export type Entry = Line[];

function append(runs: Run[], text: string, { italic, bold, smallCaps, shift }: Look): void {
  const last = runs.at(-1);
  const spaced = text.replace(/[\0- \u0085\u2028\u2029]+/g, ' ');
  const piece = !last || last.text.endsWith(' ') ? spaced.replace(/^ /, '') : spaced;
  if (piece === '') return;
  const look = {
    ...(italic && { italic }),
    ...(bold && { bold }),
    ...(smallCaps && { smallCaps }),
    ...(shift && { shift }),
  };
  const isSame = last && JSON.stringify({ ...last, text: undefined }) === JSON.stringify(look);
  if (isSame) last.text += piece;
  else runs.push({ text: piece, ...look });
}

function trimmed(runs: readonly Run[]): Run[] {
  const last = runs.at(-1);
  const text = last?.text.replace(/ $/, '');
  return last && text ? [...runs.slice(0, -1), { ...last, text }] : runs.slice(0, -1);
}

export function entryOf(marked: Marked): Entry {
  let line: Required<Line> = { tag: [], runs: [], isIndented: false };
  const lines = [line];
  const open: Look[] = [];
  marked.split(MARK).forEach((piece, at) => {
    const look = open.at(-1) ?? {};
    if (at % 2 === 0) {
      // The stop that ends an entry may follow its last block.
      const before =
        /^[.,;:]\s*$/.test(piece) && line.tag.length === 0 && lines.findLast(({ runs }) => runs.length > 0);
      append(look.display === 'left-margin' ? line.tag : (before || line).runs, piece, look);
      return;
    }
    if (piece === CLOSING) open.pop();
    else open.push({ ...look, ...LOOKS[piece.charCodeAt(0) - FIRST_OPENING] });
    const { display } = open.at(-1) ?? {};
    // A tag waits for the text beside it.
    if (display === look.display || (line.tag.length > 0 && line.runs.length === 0)) return;
    line = { tag: [], runs: [], isIndented: display === 'indent' };
    lines.push(line);
  });
  return lines.flatMap(({ tag, runs, isIndented }): Line | [] => {
    if (runs.length > 0)
      return { ...(tag.length > 0 && { tag: trimmed(tag) }), runs: trimmed(runs), isIndented };
    return tag.length > 0 ? { runs: trimmed(tag), isIndented } : [];
  });
}

/** All of it on one line, as a citation is. */
export function runsOf(marked: Marked): Run[] {
  const parts = entryOf(marked).flatMap(({ tag, runs }) => (tag ? [tag, runs] : [runs]));
  return parts.flatMap((runs, at) => (at === 0 ? runs : [{ text: ' ' }, ...runs]));
}

/** The tag with the most characters, by which all entries hang. */
export function widestTag(entries: readonly Entry[]): Run[] {
  const length = (runs: readonly Run[]): number => textOfRuns(runs).length;
  return entries.flat().reduce<Run[]>((most, { tag = [] }) => (length(tag) >= length(most) ? tag : most), []);
}

/** Without the English words that citeproc-js writes where a style prints nothing. */
export function withoutPlaceholders(marked: Marked): Marked {
  return marked.replace(/\[(?:NO_PRINTED_FORM|CSL STYLE ERROR: reference with no printed form\.)\]/g, '');
}
