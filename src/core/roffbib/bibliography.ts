import { type Diagnostic, diagnosticOf } from '../diagnostic.ts';
import { once } from '../once.ts';
import { PortableRoff } from '../styles/portable.ts';
import type { Style } from '../styles/styles.ts';
import { plainText } from '../text/spans.ts';
import { type Device, TERMINAL, TYPESETTER } from '../troff/device.ts';
import type { Interpreter } from '../troff/interpreter.ts';
import { htmlPage, toHtml } from '../troff/output/html.ts';
import { toText } from '../troff/output/text.ts';
import type { Block, BlockKind, Measure } from '../troff/output/tree.ts';
import { createInterpreter } from '../troff/requests/requests.ts';
import { BibliographySource, type FormatOptions, type RecordList } from './source.ts';

export interface Formatted {
  blocks: Block[];
  /** Those about a macro name the style's file and line. */
  diagnostics: Diagnostic[];
}

export type Report = (diagnostic: Diagnostic) => void;
type Draw = (blocks: readonly Block[], measure: Measure) => string;

/** A bibliography in any kind of style. The methods that take `report` give the whole list, in pieces. */
export interface FormattedList {
  readonly count: number;
  readonly opening: Formatted;
  readonly measure: Measure;
  entry(index: number): Formatted;
  text(report: Report): Iterable<string>;
  htmlFragment(report: Report): Iterable<string>;
  html(report: Report): Iterable<string>;
  roff(report: Report): Iterable<string>;
}

function print(troff: Interpreter, roff: string, kind: BlockKind): Block[] {
  troff.formatter.env.kind = kind;
  if (roff !== '') troff.run(roff);
  return troff.formatter.take();
}

/** Blocks, or in their place the limit that was passed. */
function attempt(troff: Interpreter, format: () => Block[]): Formatted {
  try {
    return { blocks: format(), diagnostics: troff.takeDiagnostics() };
  } catch (error) {
    return { blocks: [], diagnostics: [...troff.takeDiagnostics(), diagnosticOf(error)] };
  }
}

/** What no line of the style is to blame for is in the record. */
function ofRecord(diagnostic: Diagnostic, index: number): Diagnostic {
  return diagnostic.file
    ? diagnostic
    : { ...diagnostic, message: `reference ${index + 1}: ${diagnostic.message}` };
}

/**
 * A list of records in a style. It reads a record only when that one or a neighbour is asked for. The
 * constructor and the whole-list methods throw an `InputError` past a limit; `opening` and `entry` report it.
 */
export class Bibliography implements FormattedList {
  private readonly source: BibliographySource;
  private readonly options: FormatOptions;
  /** The style as it stands before the first record. A whole list is run from a fresh start instead. */
  private readonly loaded = once(() => {
    const troff = createInterpreter(TYPESETTER, this.options.readFile);
    const opening = attempt(troff, () => this.open(troff));
    opening.diagnostics.unshift(...this.source.diagnostics);
    return { troff, opening };
  });

  constructor(records: RecordList, style: Style, options: FormatOptions = {}) {
    this.source = new BibliographySource(records, style, options);
    this.options = options;
  }

  /** The heading and all else above the list, with what is wrong in the style as it is loaded. */
  get opening(): Formatted {
    return this.loaded().opening;
  }

  get measure(): Measure {
    return this.loaded().troff.formatter.measure();
  }

  get count(): number {
    return this.source.records.length;
  }

  private open(troff: Interpreter): Block[] {
    for (const { text, file } of this.source.preamble(false)) troff.run(text, file);
    return [...troff.formatter.take(), ...print(troff, this.source.opening, 'heading')];
  }

  private format(troff: Interpreter, index: number): Block[] {
    const { reference, annotation } = this.source.entry(index);
    const blocks = print(troff, reference, 'paragraph');
    if (blocks.length === 0) {
      troff.report('warning', 'nothing-printed', 'the style prints none of its fields', {});
    }
    return blocks.concat(print(troff, annotation, 'annotation'));
  }

  /** The record at `index`, from 0, and its annotation. */
  entry(index: number): Formatted {
    const troff = this.loaded().troff.fork();
    // The records before this one were not run: they took the space below the heading, and moved the counters on.
    if (index > 0) troff.formatter.env.space = 0;
    for (const [name, { value, step }] of troff.registers) {
      const each = step || Number(name === 'N' && value > 0);
      if (each !== 0) troff.setRegister(name, { value: value + each * index });
    }
    const { blocks, diagnostics } = attempt(troff, () => this.format(troff, index));
    return { blocks, diagnostics: diagnostics.map((diagnostic) => ofRecord(diagnostic, index)) };
  }

  /** The opening, each entry and the close, run in order through one interpreter as groff would. */
  private *inOrder(troff: Interpreter, report: Report): Generator<Block[]> {
    const reported = (blocks: Block[], index?: number): Block[] => {
      for (const found of troff.takeDiagnostics())
        report(index === undefined ? found : ofRecord(found, index));
      return blocks;
    };
    for (const diagnostic of this.source.diagnostics) report(diagnostic);
    yield reported(this.open(troff));
    for (let index = 0; index < this.source.records.length; index++) {
      yield reported(this.format(troff, index), index);
    }
    yield reported(print(troff, this.source.closing, 'paragraph'));
  }

  /** The whole list in pieces, with no space above its first line. */
  private *drawn(device: Device, report: Report, draw: Draw): Generator<string> {
    const troff = createInterpreter(device, this.options.readFile);
    let isAtTop = true;
    for (const blocks of this.inOrder(troff, report)) {
      if (isAtTop && blocks[0]) blocks[0].spaceBefore = 0;
      isAtTop &&= blocks.length === 0;
      yield draw(blocks, troff.formatter.measure());
    }
  }

  /** The whole list as plain text, a record at a time. */
  text(report: Report): Generator<string> {
    return this.drawn(TERMINAL, report, toText);
  }

  /** The whole list as HTML to paste into another program, a record at a time. */
  htmlFragment(report: Report): Generator<string> {
    return this.drawn(TYPESETTER, report, toHtml);
  }

  /** The whole list as a web page that also prints well. */
  html(report: Report): Generator<string> {
    const title = plainText(this.options.heading || 'Bibliography');
    return htmlPage(title, this.htmlFragment(report), this.measure);
  }

  /** The style and the whole list as ASCII roff, which plain `groff` can typeset. */
  *roff(report: Report): Generator<string> {
    const portable = new PortableRoff();
    for (const diagnostic of this.opening.diagnostics) report(diagnostic);
    for (const { text } of this.source.preamble(true)) yield portable.rewrite(text);
    yield this.source.opening;
    for (let index = 0; index < this.source.records.length; index++) {
      const { reference, annotation } = this.source.entry(index);
      yield portable.rewrite(reference + annotation);
    }
    yield this.source.closing;
  }
}
