import { type Diagnostic, diagnosticOf, InputError } from '../diagnostic.ts';
import { once } from '../once.ts';
import { PortableRoff } from '../styles/portable.ts';
import type { Style } from '../styles/styles.ts';
import { plainText } from '../text/spans.ts';
import { TYPESETTER } from '../troff/device.ts';
import type { Interpreter } from '../troff/interpreter.ts';
import { htmlPage } from '../troff/output/html.ts';
import type { Block, Measure } from '../troff/output/tree.ts';
import { createInterpreter } from '../troff/requests/requests.ts';
import {
  blocksOf,
  type ListForm,
  type ListJob,
  ListWriter,
  placedIn,
  type WrittenPassages,
} from './passages.ts';
import { BibliographySource, type FormatOptions, type Passage, type RecordList } from './source.ts';

export interface Formatted {
  blocks: Block[];
  /** Those about a macro name the style's file and line. */
  diagnostics: Diagnostic[];
}

export type Report = (diagnostic: Diagnostic) => void;

/** Writes one list's passages in another thread, in the order in which it is given them. */
export type ListThread = (job: ListJob) => Promise<WrittenPassages>;

/** How many passages a job has, and its result: undefined if the thread has failed. */
type SentJob = [passages: number, result: Promise<WrittenPassages | undefined>];

const PASSAGES_PER_JOB = 50;
/** Enough that the thread need not wait. With more, this one would only compete with it for the processors. */
const JOBS_AHEAD = 4;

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

/** Blocks, or in their place the limit that was passed. */
function attempt(troff: Interpreter, format: () => Block[]): Formatted {
  try {
    return { blocks: format(), diagnostics: troff.takeDiagnostics() };
  } catch (error) {
    return { blocks: [], diagnostics: [...troff.takeDiagnostics(), diagnosticOf(error)] };
  }
}

function* piecesOf({ text, diagnostics, refusal }: WrittenPassages, report: Report): Generator<string> {
  for (const diagnostic of diagnostics) report(diagnostic);
  yield text;
  if (refusal) throw new InputError(refusal.code, refusal.message, refusal);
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
    const opening = attempt(troff, () => blocksOf(troff, this.source.opening()));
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

  /** The record at `index`, from 0, and its annotation. */
  entry(index: number): Formatted {
    const troff = this.loaded().troff.fork();
    // The records before this one were not run: they took the space below the heading, and moved the counters on.
    if (index > 0) troff.formatter.env.space = 0;
    for (const [name, { value, step }] of troff.registers) {
      const each = step || Number(name === 'N' && value > 0);
      if (each !== 0) troff.setRegister(name, { value: value + each * index });
    }
    const passage = this.source.entry(index);
    const { blocks, diagnostics } = attempt(troff, () => blocksOf(troff, passage));
    return { blocks, diagnostics: diagnostics.map((diagnostic) => placedIn(passage, diagnostic)) };
  }

  /** The first `done` passages are run only for their effect on the later ones. */
  private *written(form: ListForm, report: Report, done = 0): Generator<string> {
    const writer = new ListWriter(form, this.options.readFile);
    let count = 0;
    for (const passage of this.source.passages()) {
      const written = writer.write([passage]);
      if (++count > done) yield* piecesOf(written, report);
    }
  }

  /** The whole list as plain text, a record at a time. */
  text(report: Report): Generator<string> {
    return this.written('text', report);
  }

  /** The whole list as HTML to paste into another program, a record at a time. */
  htmlFragment(report: Report): Generator<string> {
    return this.written('html', report);
  }

  /** The whole list as a web page that also prints well. */
  html(report: Report): Generator<string> {
    return this.page(this.htmlFragment(report));
  }

  private page(body: Iterable<string>): Generator<string> {
    return htmlPage(plainText(this.options.heading || 'Bibliography'), body, this.measure);
  }

  /** Sends the passages to a thread, and gives each job when it is time to wait for it. */
  private *jobs(thread: ListThread, form: ListForm): Generator<SentJob> {
    const pending: SentJob[] = [];
    let passages: Passage[] = [];
    for (const passage of this.source.passages()) {
      // The opening goes at once, so that the style is loaded while the first records are read.
      if (passages.push(passage) < PASSAGES_PER_JOB && passage.kind === 'entry') continue;
      pending.push([passages.length, thread({ form, passages }).catch(() => undefined)]);
      passages = [];
      yield* pending.splice(0, pending.length - JOBS_AHEAD);
    }
    yield* pending;
  }

  /** What `text` or `html` gives, with the roff run in a thread that can read no file. If it fails, this one goes on. */
  async *writtenBy(thread: ListThread, form: ListForm, report: Report): AsyncGenerator<string> {
    const [head = '', tail = ''] = form === 'html' ? this.page([]) : [];
    yield head;
    let done = 0;
    for (const [passages, result] of this.jobs(thread, form)) {
      const written = await result;
      yield* written ? piecesOf(written, report) : this.written(form, report, done);
      if (!written) break;
      done += passages;
    }
    yield tail;
  }

  /** The style and the whole list as ASCII roff, which plain `groff` can typeset. */
  *roff(report: Report): Generator<string> {
    const portable = new PortableRoff();
    for (const diagnostic of this.opening.diagnostics) report(diagnostic);
    for (const passage of this.source.passages(true)) {
      if (passage.kind === 'opening') for (const { text } of passage.preamble) yield portable.rewrite(text);
      yield passage.kind === 'entry' ? portable.rewrite(passage.roff + passage.annotation) : passage.roff;
    }
  }
}
