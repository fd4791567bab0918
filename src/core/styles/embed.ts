import { PortableRoff } from './portable.ts';
import { styleMacros } from './style-file.ts';
import { completed, type Style } from './styles.ts';

interface EmbedOptions {
  /** Write all that is not ASCII as `\[uXXXX]`, so that groff needs no preconv. */
  ascii?: boolean;
}

/**
 * refer's output after the style's macros, so that `groff -ms` needs nothing else. The output should be made
 * with the extra `{ style: styleCommands(style) }`.
 */
export function embedStyle(output: string, style: Style, { ascii }: EmbedOptions = {}): string {
  const roff = completed(style).map(styleMacros).join('') + output;
  const portable = new PortableRoff();
  return ascii ? portable.rewrite(roff) : portable.fallbacks(roff) + roff;
}
