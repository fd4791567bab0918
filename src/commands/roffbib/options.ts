import type { FormatOptions } from '../../core/roffbib/source.ts';
import { STYLE_NAMES } from '../../core/styles/style-names.ts';
import { TERMINAL } from '../../core/troff/device.ts';
import { readNumber } from '../../core/troff/numbers.ts';
import { CSL_OPTIONS } from '../csl-options.ts';
import { type Arguments, type OptionSpec, UsageError } from '../options.ts';

/** nroff's and Berkeley's flags for a printer or a terminal that is not there. */
export const IDLE_OPTIONS: readonly OptionSpec[] = [
  { flag: '-o', value: 'PAGES', help: 'print only these pages (no effect)' },
  { flag: '-s', value: 'N', optional: true, help: 'stop after every N pages (no effect)' },
  { flag: '-T', value: 'DEVICE', help: 'the terminal or typesetter (no effect)' },
  { flag: '-e', help: 'space words equally (no effect)' },
  { flag: '-h', help: 'use tabs for speed (no effect)' },
  { flag: '-i', help: 'read standard input after the files (no effect)' },
  { flag: '-q', help: 'read insertions quietly (no effect)' },
  { flag: '-Q', help: 'queue for the typesetter (no effect)' },
  { flag: '-V', help: 'queue for the Versatec (no effect)' },
];

export const ROFFBIB_OPTIONS: readonly OptionSpec[] = [
  { flag: '--style', value: 'NAME', help: `a built-in style: ${STYLE_NAMES.join(', ')}` },
  { flag: '-m', value: 'FILE', help: 'use this macro file as the style' },
  ...CSL_OPTIONS,
  { flag: '-H', value: 'HEADING', help: 'print a heading above the list' },
  { flag: '-x', help: 'leave out the annotations (%X)' },
  {
    flag: '-r',
    value: 'Xn',
    help: 'set a register: N first number, V double spacing, L line length, O page offset',
  },
  { flag: '--roff', help: 'write roff that needs no other file' },
  { flag: '--html', help: 'write a web page' },
  { flag: '-n', value: 'N', help: 'the number of the first page (with --roff)' },
  ...IDLE_OPTIONS,
];

/** `N1`, `L6i` or, for a longer name, `name=value`. */
function registerOf(text: string): [string, string] {
  const [, name, value = ''] = /^([^\s\\=]+)=(.*)$/.exec(text) ?? /^([^\s\\])(.*)$/.exec(text) ?? [];
  if (!name || readNumber(value, 'u', TERMINAL)?.end !== value.length) {
    throw new UsageError(`-r takes a register's name and a number, as in -rN1 or -rL6i, not '${text}'`);
  }
  // troff would count a bare number in its tiny basic units; columns are what is meant.
  if (/^[LO]$/.test(name) && /^\d{1,3}$/.test(value)) return [name, `${value}n`];
  return [name, value];
}

/** What the flags ask of the formatter. Throws a `UsageError` for a bad value. */
export function formatOptionsOf(args: Arguments): FormatOptions {
  const heading = args.value('-H');
  const firstPage = args.integer('-n');
  return {
    annotations: !args.has('-x'),
    registers: Object.fromEntries(args.values('-r').map(registerOf)),
    ...(heading !== undefined && { heading }),
    ...(firstPage !== undefined && { firstPage }),
  };
}
