// The command that makes a PDF of a job's export.

import { unlessRefused } from '../../core/diagnostic.ts';
import { needsOf, type Preprocessor, packageNamed } from '../../core/proof/needs.ts';
import { readSource } from '../../core/proof/source.ts';
import { fileOperand, shellLine, shellWord } from '../../core/text/quote.ts';
import { exportStem, roffName } from './exports.ts';
import type { Run } from './run.ts';

const PREPROCESSOR_FLAGS: Readonly<Record<Preprocessor, string>> = {
  soelim: '-s',
  grap: '-G',
  chem: '-j',
  pic: '-p',
  grn: '-g',
  tbl: '-t',
  eqn: '-e',
};
const NOT_ASCII = /[^\0-\x7f]/;

/** `roff` is the run's export, and `packages` are the values of `-m` that a build file gives, if there is one. */
export function groffCommand({ plan, readFile }: Run, roff: string, packages?: readonly string[]): string {
  const read = (path: string): string | undefined => unlessRefused(() => readFile(path));
  const ownFiles = (packages ?? []).flatMap((name) =>
    [`${name}.tmac`, `tmac.${name}`].filter((file) => !packageNamed(name) && read(file) !== undefined),
  );
  const { calls, included, lines } = readSource(roff, readFile);
  const { package: guessed, preprocessors } = needsOf(roff, readFile);
  // A paper that sets its own page traps brings all its macros. Any other needs a package, if only for its margins.
  const fallback = guessed?.slice(1) ?? (calls.has('wh') ? [] : 's');
  const names = packages ?? [fallback].flat();
  const loadsOwn = ownFiles.length > 0 || lines.some(({ file }) => /\.tmac$|(?:^|\/)tmac\./.test(file));
  // groff converts its input before it reads an included file.
  const includesUnicode = included.some((path) => NOT_ASCII.test(read(path) ?? ''));
  const isMom = names.some((name) => packageNamed(name) === 'mom');
  // Only the PostScript device can place an EPS picture, and only an unsafe run can measure a PDF one.
  const isPostScript = calls.has('PSPIC');
  const usesPdfmom = isMom && !isPostScript;
  const flags = [
    ...(includesUnicode || NOT_ASCII.test(roff) ? ['-Kutf8'] : []),
    ...preprocessors.flatMap((name) =>
      name === 'soelim' && includesUnicode ? [] : PREPROCESSOR_FLAGS[name],
    ),
    ...(calls.has('PDFPIC') ? ['-U'] : []),
    ...(loadsOwn ? ['-M.'] : []),
    ...names.flatMap((name) => (usesPdfmom && packageNamed(name) === 'mom' ? [] : `-m${name}`)),
    ...(usesPdfmom || isPostScript ? [] : ['-Tpdf']),
  ];
  const input = fileOperand(roffName(plan));
  const stages = [
    includesUnicode && ['soelim', input],
    [usesPdfmom ? 'pdfmom' : 'groff', ...flags, ...(includesUnicode ? [] : [input])],
    isPostScript && ['ps2pdf', '-'],
  ];
  const pipeline = stages.flatMap((words) => (words ? shellLine(words) : []));
  return `${pipeline.join(' | ')} > ${shellWord(`${exportStem(plan)}.pdf`)}`;
}
