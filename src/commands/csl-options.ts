import { type Arguments, type OptionSpec, UsageError } from './options.ts';

export const CSL_OPTIONS: readonly OptionSpec[] = [
  { flag: '--csl', value: 'STYLE', help: 'follow a CSL style: a .csl file, or a name such as apa or nature' },
  { flag: '--locale', value: 'TAG', help: "the language of the CSL style's words and dates, such as de-DE" },
];

/** Throws a `UsageError` if the flags name two styles, or a language for none. */
export function checkCslFlags(args: Arguments): void {
  const other = ['--style', '-m'].find((flag) => args.has(flag));
  if (args.has('--csl') && other) throw new UsageError(`give --csl or ${other}, not both`);
  if (args.has('--locale') && !args.has('--csl')) throw new UsageError('--locale needs --csl');
}
