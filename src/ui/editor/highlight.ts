import { type Extension, RangeSetBuilder, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, type EditorView, ViewPlugin } from '@codemirror/view';
import { type Mode, modeAfter, tokensOf } from './syntax.ts';

/** How far above a line its block may start, so that no keystroke costs more in a longer text. In lines. */
const LONGEST_BLOCK = 500;
/** Only the start of a longer line is coloured. In UTF-16 units. */
const LONGEST_LINE = 5000;

const BLOCK_LINE = Decoration.line({ class: 'roff-block' });

/** The mode that holds before a line of roff. */
export function modeBefore(text: Text, line: number): Mode {
  let mode: Mode = 'roff';
  for (const above of text.iterLines(Math.max(line - LONGEST_BLOCK, 1), line)) mode = modeAfter(above, mode);
  return mode;
}

function decorate({ state: { doc }, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  const [first, last] = [doc.lineAt(viewport.from).number, doc.lineAt(viewport.to).number];
  let mode = modeBefore(doc, first);
  for (let number = first; number <= last; number++) {
    const { from, text } = doc.line(number);
    const next = modeAfter(text, mode);
    if (mode !== 'roff' || next !== 'roff') builder.add(from, from, BLOCK_LINE);
    for (const [kind, start, end] of tokensOf(text.slice(0, LONGEST_LINE), mode)) {
      if (end > start) builder.add(from + start, from + end, Decoration.mark({ class: `roff-${kind}` }));
    }
    mode = next;
  }
  return builder.finish();
}

/** Colours the lines on screen. */
export function highlighting(): Extension {
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update(update): void {
        if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
