// Which macro package and which preprocessors a paper needs.
import type { ReadFile } from '../troff/interpreter.ts';
import { readSource, type Source } from './source.ts';

export type PackageName = 'ms' | 'me' | 'mm' | 'mom' | 'man';

/** In the order in which groff runs them, each with the macro that starts its blocks. */
const PREPROCESSORS = [
  ['grap', 'G1'],
  ['chem', 'cstart'],
  ['pic', 'PS'],
  ['grn', 'GS'],
  ['tbl', 'TS'],
  ['eqn', 'EQ'],
] as const;

const PREPROCESSED = /^\.(?:G1|cstart|PS|GS|TS|EQ)\b/;

export type Preprocessor = 'soelim' | (typeof PREPROCESSORS)[number][0];

/** The macros that give each package away. Of two packages that a paper is equally like, the first is taken. */
const SIGNS: readonly [PackageName, string[]][] = [
  ['mom', 'START PRINTSTYLE DOCTYPE HEADING PAPER FAMILY PT_SIZE T_MARGIN L_MARGIN TITLE AUTHOR'.split(' ')],
  ['ms', 'NH SH AB AI LP IP QP XP KS KF'.split(' ')],
  ['me', 'pp lp sh uh ip np (q (l (b (f (z +c'.split(' ')],
  ['mm', 'H HU P MT AL BL VL LI LE AS AF SP COVEND LT'.split(' ')],
];

/** The package that groff's `-m` loads by a name, as in `-ms`, `-m ms` and `-mspdf`. */
export function packageNamed(name: string): PackageName | undefined {
  const found = /^m?(s|e|m|om|an)(?:pdf|doc|se)?$/.exec(name)?.[1];
  return found ? (`m${found}` as PackageName) : undefined;
}

/** The package that a paper seems to be written for; undefined if it shows no sign of any. */
export function packageOf({ lines, calls }: Source): PackageName | undefined {
  for (const { text } of calls.has('mso') ? lines : []) {
    const loaded = packageNamed(/^\.mso (\w+)\.tmac/.exec(text)?.[1] ?? '');
    if (loaded) return loaded;
  }
  // In -ms, .TH has no arguments, and ends a table's heading.
  if (calls.has('TH') && lines.some(({ text }) => /^\.TH +\S+ +"?\d/.test(text))) return 'man';
  const ending = /\.(\w+)$/.exec(lines.at(-1)?.file ?? '')?.[1];
  let [best, most]: [PackageName | undefined, number] = [undefined, 0];
  for (const [name, signs] of SIGNS) {
    const count = signs.filter((sign) => calls.has(sign)).length + (name === ending ? 1.5 : 0);
    if (count > most) [best, most] = [name, count];
  }
  return best ?? (calls.has('TL') || calls.has('PP') ? 'ms' : undefined);
}

/** Whether a paper shows more of a package than `.PP`, which private macros often have too. */
export function isLikeAPackage({ calls }: Source): boolean {
  return (
    calls.has('TH') || calls.has('TL') || SIGNS.some(([, signs]) => signs.some((sign) => calls.has(sign)))
  );
}

export interface Needs {
  /** Undefined for a paper that brings its own macros, or uses none. */
  package?: PackageName;
  preprocessors: Preprocessor[];
}

/** What groff needs to typeset a paper, or refer's output of it. `readFile` serves `.so`. */
export function needsOf(roff: string, readFile?: ReadFile): Needs {
  const source = readSource(roff, readFile);
  const { calls, lines, included } = source;
  const draws = calls.has('G1') || calls.has('cstart');
  const used = PREPROCESSORS.filter(([name, start]) => calls.has(start) || (name === 'pic' && draws));
  // troff reads an included file itself, which is too late for a preprocessor.
  const isLate = lines.some(({ file, text }) => PREPROCESSED.test(text) && included.includes(file));
  const preprocessors = used.map(([name]) => name);
  return { package: packageOf(source), preprocessors: isLate ? ['soelim', ...preprocessors] : preprocessors };
}
