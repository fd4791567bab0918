import { InputError, unlessRefused } from '../diagnostic.ts';
import { checkSize, LIMITS } from '../limits.ts';
import type { Document } from '../refer/job.ts';
import type { ReadFile } from '../troff/interpreter.ts';
import type { Style } from './styles.ts';

/** A style's lines, each kept if it is on the wanted side of `.R1` and `.R2`, and otherwise replaced. */
function linesOf(text: string, commands: boolean, filler: string): string {
  let inside = false;
  const lines = text.replace(/\n$/, '').split('\n');
  const kept = lines.map((line) => {
    const fence = /^\.R([12])(?: |$)/.exec(line)?.[1];
    if (fence) inside = fence === '1';
    return !fence && inside === commands ? line : filler;
  });
  return `${kept.join('\n')}\n`;
}

/** What a style says to refer, on the lines where it says it. This is what `Extras.style` takes. */
export function styleCommands({ name, text }: Style): Document & { macros: string } {
  return { name, text: linesOf(text, true, ''), macros: text };
}

/** What a style says to troff, on the lines where it says it. */
export function styleMacros({ text }: Style): string {
  return linesOf(text, false, '.');
}

/** A style with the files that it includes put in place. A `.so` that cannot be read stays as it is. */
export function withIncludes(style: Style, readFile: ReadFile | undefined): Style {
  if (!readFile) return style;
  let size = 0;
  const expand = (text: string, depth: number): string => {
    // An empty file costs something too, or a few small ones could include each other for ever.
    size += text.length + 1000;
    checkSize('document', size, { file: style.name });
    return text.replace(/^\.[ \t]*so[ \t]+([^\s\\]+).*/gm, (line, name: string) => {
      if (depth >= LIMITS.includes) {
        const message = `.so is nested past the limit of ${LIMITS.includes} deep`;
        throw new InputError('includes-too-deep', message, { file: name });
      }
      const included = unlessRefused(() => readFile(name));
      if (included === undefined) return line;
      return expand(included, depth + 1).replace(/\n$/, '') || '.';
    });
  };
  return { name: style.name, text: expand(style.text, 0) };
}
