import { LIMITS } from '../../limits.ts';
import type { Diversion } from '../formatter/formatter.ts';
import { Macro } from '../input/macro.ts';
import { tooDeep } from '../input/stack.ts';
import type { Interpreter, Request } from '../interpreter.ts';
import { type Block, textOfRuns } from '../output/tree.ts';

/** Sets `dn` and `dl` to about the height and the width of diverted blocks. */
function measure(troff: Interpreter, blocks: readonly Block[]): void {
  const { en, line } = troff.device;
  const room = Math.max(en, troff.formatter.env.lineLength.now);
  let [lines, width] = [0, 0];
  for (const { runs, spaceBefore, table } of blocks) {
    lines += spaceBefore + (table?.rows.length ?? 0);
    for (const { length } of textOfRuns(runs).split('\n')) {
      lines += Math.ceil((length * en) / room) || 1;
      width = Math.max(width, Math.min(room, length * en));
    }
  }
  troff.setRegister('dn', { value: Math.min(2 ** 30, Math.round(lines * line)) });
  troff.setRegister('dl', { value: width });
}

/** A diversion becomes a macro, with a line for each of its blocks. */
function keep(troff: Interpreter, name: string, items: Diversion['items']): void {
  const { objects, held } = troff.formatter;
  let text = troff.macro(name)?.text ?? '';
  for (const item of items) {
    const object = typeof item === 'string' ? undefined : objects.nameOf(item);
    if (object) held.add(object);
    text += object ? `\\[${object}]\n` : `${item}\n`;
  }
  troff.names.set(name, new Macro(text));
  const blocks = items.filter((item) => typeof item !== 'string');
  measure(troff, blocks);
}

function divert(appends: boolean): Request {
  return (troff) => {
    const { formatter } = troff;
    const [name] = troff.reader.words();
    if (name) {
      if (formatter.diversions.length >= LIMITS.nesting) throw tooDeep();
      if (!appends) troff.names.set(name, new Macro(''));
      formatter.divert(name, (items) => keep(troff, name, items));
    } else {
      const open = formatter.diversions.findLast((diversion) => diversion.name !== '');
      if (open) formatter.endDiversion(open);
    }
  };
}

/** The requests that hold text back until a macro asks for it. */
export const DIVERSIONS: Readonly<Record<string, Request>> = {
  di: divert(false),
  da: divert(true),
  box: divert(false),
  boxa: divert(true),
};
