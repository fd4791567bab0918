// Runs a bibliography's roff a passage at a time. Passages are plain data, so this can be another thread's work.

import { type Diagnostic, diagnosticOf } from '../diagnostic.ts';
import { TERMINAL, TYPESETTER } from '../troff/device.ts';
import type { Interpreter, ReadFile } from '../troff/interpreter.ts';
import { toHtml } from '../troff/output/html.ts';
import { toText } from '../troff/output/text.ts';
import type { Block, BlockKind } from '../troff/output/tree.ts';
import { createInterpreter } from '../troff/requests/requests.ts';
import type { Passage } from './source.ts';

export type ListForm = 'text' | 'html';

/** The next passages of a list. */
export interface ListJob {
  form: ListForm;
  passages: Passage[];
}

export interface WrittenPassages {
  text: string;
  diagnostics: Diagnostic[];
  /** The limit that was passed, where the list ends. */
  refusal?: Diagnostic;
}

function print(troff: Interpreter, roff: string, kind: BlockKind): Block[] {
  troff.formatter.env.kind = kind;
  if (roff !== '') troff.run(roff);
  return troff.formatter.take();
}

/** Past a limit, throws an `InputError`. */
export function blocksOf(troff: Interpreter, passage: Passage): Block[] {
  if (passage.kind === 'closing') return print(troff, passage.roff, 'paragraph');
  if (passage.kind === 'opening') {
    for (const { text, file } of passage.preamble) troff.run(text, file);
    return [...troff.formatter.take(), ...print(troff, passage.roff, 'heading')];
  }
  const blocks = print(troff, passage.roff, 'paragraph');
  if (blocks.length === 0)
    troff.report('warning', 'nothing-printed', 'the style prints none of its fields', {});
  return blocks.concat(print(troff, passage.annotation, 'annotation'));
}

/** What no line of the style is to blame for is in the record, as is nearly every unknown character. */
export function placedIn(passage: Passage, diagnostic: Diagnostic): Diagnostic {
  if (passage.kind !== 'entry' || (diagnostic.file && diagnostic.code !== 'unknown-glyph')) return diagnostic;
  return { ...diagnostic, message: `reference ${passage.index + 1}: ${diagnostic.message}` };
}

/** Writes a whole list, whose passages are run in order through one interpreter as groff would. */
export class ListWriter {
  private readonly form: ListForm;
  private readonly troff: Interpreter;
  /** No space stands above the first line. */
  private isAtTop = true;

  constructor(form: ListForm, readFile?: ReadFile) {
    this.form = form;
    this.troff = createInterpreter(form === 'text' ? TERMINAL : TYPESETTER, readFile);
  }

  write(passages: readonly Passage[]): WrittenPassages {
    const { troff } = this;
    const written: WrittenPassages = { text: '', diagnostics: [] };
    try {
      for (const passage of passages) {
        if (passage.kind === 'opening') written.diagnostics.push(...passage.diagnostics);
        written.text += this.drawn(blocksOf(troff, passage));
        for (const found of troff.takeDiagnostics()) written.diagnostics.push(placedIn(passage, found));
      }
    } catch (error) {
      written.refusal = diagnosticOf(error);
    }
    return written;
  }

  private drawn(blocks: Block[]): string {
    if (this.isAtTop && blocks[0]) blocks[0].spaceBefore = 0;
    this.isAtTop &&= blocks.length === 0;
    return this.form === 'text' ? toText(blocks, this.troff.formatter.measure()) : toHtml(blocks);
  }
}
