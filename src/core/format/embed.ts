import { PortableRoff } from './portable.ts';
import { styleMacros, withIncludes } from './style-file.ts';
import { completed, type Style } from './styles.ts';
import type { ReadFile } from './troff/machine.ts';

interface EmbedOptions {
  /** Write all that is not ASCII as `\[uXXXX]`, so that groff needs no preconv. */
  ascii?: boolean;
  /** For the style's `.so` lines. */
  readFile?: ReadFile;
}

/**
 * refer's output after the style's macros, so that `groff -ms` needs nothing else. The output should be made
 * with the extra `{ style: styleCommands(style) }`.
 */
export function embedStyle(output: string, style: Style, { ascii, readFile }: EmbedOptions = {}): string {
  const roff = completed(withIncludes(style, readFile)).map(styleMacros).join('') + output;
  return ascii ? new PortableRoff().rewrite(roff) : roff;
}
