import { foreignFormat, loadImporters } from '../../commands/other-formats.ts';
import { InputError } from '../../core/diagnostic.ts';
import { cached } from '../../core/lists.ts';
import { type Proof, Prover, withUnresolvedMarked } from '../../core/proof/proof.ts';
import { type LabelPreview, previewLabel } from '../../core/refer/labels/preview.ts';
import { toAsciiRoff } from '../../core/refer/output/ascii.ts';
import { citedDatabase } from '../../core/refer/refer.ts';
import type { Cited } from '../../core/search/filter.ts';
import { referenceSpans, shortName } from '../../core/search/row.ts';
import { styleCommands } from '../../core/styles/style-file.ts';
import { plainText, type Span } from '../../core/text/spans.ts';
import { DEFAULT_STYLE } from '../bibliography/style-choice.ts';
import { chosenStyle } from '../bibliography/styles.ts';
import type { LibraryView } from '../context.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { RecordRef } from '../record-refs.ts';
import type { StoredFile } from '../state.ts';
import { type CleanCopy, cleanCopy } from './clean-copy.ts';
import { commandOf, type ShownCommand } from './command.ts';
import { exportStem, shortfallOf } from './exports.ts';
import { groffCommand } from './groff-command.ts';
import { type Job, planOf, proofStyle } from './job.ts';
import { type OutputPlace, partCount, partOf, placeOf } from './output.ts';
import { type PlacedProblem, problemsOf } from './problems.ts';
import { ProofUpdates } from './proof-updates.ts';
import { cslExtrasOf, Run } from './run.ts';
import {
  type Citing,
  choicesFor,
  citingOf,
  type Suggestion,
  scopeOf,
  searchFor,
  suggestionFor,
} from './suggestions.ts';

const areForeign = new WeakMap<StoredFile, boolean>();

/** A file that is dropped is converted, but one that the Console writes stays as it is, and a job may search it. */
async function loadImportersFor(snapshot: FileSnapshot): Promise<void> {
  for (const file of snapshot.ofKind('text')) {
    if (cached(areForeign, file, () => foreignFormat(snapshot.bytes(file.name)) !== undefined))
      await loadImporters();
  }
}

const MOST_PROBLEMS = 200;
const MOST_MARKS = 2000;
const LABEL_SAMPLES = 4;

/** With one of these, the output is not in the CSL style that was asked for. */
const STYLE_FAULTS = ['unknown-style', 'unknown-locale', 'bad-csl', 'csl-failed', 'no-catalogue'];

export interface Report {
  /** The first of `problemCount`. */
  problems: PlacedProblem[];
  problemCount: number;
  /** The problems of the file that was asked about, as it stood at `revision`. */
  marks: PlacedProblem[];
  revision?: string;
  citations: number;
  command: ShownCommand;
}

export interface CitedWork {
  label: string;
  spans: Span[];
}

export interface Export {
  roff: Blob;
  /** Errors and warnings. */
  problemCount: number;
}

interface Processed {
  key: string;
  run: Run;
  /** What is shown and exported. */
  roff: string;
}

/** What the Document tab asks about a job, answered in a job worker. */
export class DocumentAnswers {
  private readonly library: LibraryView;
  /** The last run, which most questions are about. */
  private readonly latest = new WeakMap<FileSnapshot, Processed>();
  private readonly prover = new Prover();
  private readonly updates = new ProofUpdates();

  constructor(library: LibraryView) {
    this.library = library;
  }

  async report(job: Job, file: string): Promise<Report> {
    const { run } = await this.#process(job);
    const problems = problemsOf(run);
    return {
      problems: problems.slice(0, MOST_PROBLEMS),
      problemCount: problems.length,
      marks: problems.filter(({ extent }) => extent?.file === file).slice(0, MOST_MARKS),
      revision: this.library.snapshot.files.get(file)?.revision,
      citations: run.result.citations.length,
      command: commandOf(run, [...this.library.snapshot.files.keys()]),
    };
  }

  /** A part of the processed roff, or the last if there are fewer. */
  async output(job: Job, wanted: number): Promise<{ text: string; part: number; parts: number }> {
    const { roff } = await this.#process(job);
    const parts = partCount(roff);
    const part = Math.min(wanted, parts - 1);
    return { text: partOf(roff, part), part, parts };
  }

  async place(job: Job, file: string, line: number): Promise<OutputPlace | undefined> {
    const { run, roff } = await this.#process(job);
    const operand = run.plan.operands.find((each) => each.file === file);
    return operand && placeOf(roff, operand.path, line);
  }

  /** The work that the citation on a line cites. */
  async citedAt(job: Job, file: string, line: number): Promise<CitedWork | undefined> {
    const { result, fileOf } = (await this.#process(job)).run;
    const cited = result.citations.find(
      (at) => at.line <= line && line <= at.lastLine && fileOf(at.file) === file,
    );
    if (!cited || cited.status === 'unresolved') return undefined;
    return { label: plainText(cited.label), spans: referenceSpans(cited.record) };
  }

  async choices(job: Job, query: string): Promise<Suggestion[]> {
    return choicesFor(this.library, scopeOf((await this.#process(job)).run), query);
  }

  async search(job: Job, words: string, cited?: Cited): Promise<Suggestion[]> {
    return searchFor(this.library, scopeOf((await this.#process(job)).run), words, cited);
  }

  async suggestion(job: Job, record: RecordRef): Promise<Suggestion> {
    return suggestionFor(scopeOf((await this.#process(job)).run), record);
  }

  async citing(job: Job): Promise<Citing> {
    return citingOf(job, (await this.#process(job)).run);
  }

  /** What a label expression makes of the first works cited, or of samples. `record` only names each. */
  async labels(job: Job, expression: string): Promise<LabelPreview> {
    const records = (await this.#process(job)).run.result
      .cited()
      .slice(0, LABEL_SAMPLES)
      .map(({ text }) => text);
    const { samples, fault } = previewLabel(expression, records.length > 0 ? records : undefined);
    return {
      fault,
      samples: samples.map(({ record, label }) => ({ record: shortName(record), label: plainText(label) })),
    };
  }

  async #proof(job: Job): Promise<Proof> {
    await loadImportersFor(this.library.snapshot);
    const csl = await cslExtrasOf(this.library, job);
    const { snapshot } = this.library;
    const plan = planOf(job, snapshot.files.keys());
    const choice = csl ? DEFAULT_STYLE : proofStyle(job, plan);
    const style = chosenStyle(snapshot, choice);
    const { result, readFile } = new Run(this.library, job, {
      links: true,
      ...(csl ?? { style: styleCommands(style) }),
    });
    // Where no style is chosen or embedded, groff's own macros will print the references.
    const isStyled = choice !== DEFAULT_STYLE || plan.args.has('--style');
    const options = { style: isStyled ? style : undefined, packages: job.packages, readFile };
    return this.prover.prove(withUnresolvedMarked(result), options);
  }

  /**
   * A `ProofUpdate`: the proof, without the blocks that the page has in the update of revision `known`. It is JSON,
   * which the library's worker passes on without having to build it.
   */
  async proofUpdate(job: Job, known?: string): Promise<string> {
    return JSON.stringify(this.updates.of(await this.#proof(job), known));
  }

  async export(job: Job): Promise<Export> {
    const { run, roff } = await this.#processWell(job);
    const problemCount = run.result.diagnostics.filter(({ severity }) => severity !== 'note').length;
    return { roff: new Blob([roff]), problemCount };
  }

  async groffCommand(job: Job): Promise<string> {
    const { run, roff } = await this.#process(job);
    return groffCommand(run, roff, job.packages);
  }

  /** `shortfall` is the end of a message that says what it lacks. */
  async cleanCopy(job: Job): Promise<CleanCopy & { shortfall: string }> {
    const { run } = await this.#processWell(job);
    const proof = await this.#proof(job);
    if (proof.blocks.length === 0) throw new InputError('nothing-written', 'there is nothing to export yet');
    return { ...cleanCopy(proof, exportStem(run.plan)), shortfall: shortfallOf(proof) };
  }

  /** The records that the job cites, as a database. */
  async cited(job: Job): Promise<Blob> {
    const database = citedDatabase((await this.#processWell(job)).run.result);
    if (database === '') throw new InputError('nothing-cited', 'no record of a database is cited yet');
    return new Blob([database]);
  }

  async #processWell(job: Job): Promise<Processed> {
    const processed = await this.#process(job);
    const { fault } = processed.run.plan;
    if (fault) throw new InputError('bad-options', `mend the options first: ${fault}`);
    const unusable = processed.run.result.diagnostics.find(({ code }) => STYLE_FAULTS.includes(code));
    if (unusable) throw new InputError(unusable.code, unusable.message, unusable);
    return processed;
  }

  async #process(job: Job): Promise<Processed> {
    await loadImportersFor(this.library.snapshot);
    const csl = await cslExtrasOf(this.library, job);
    const { snapshot } = this.library;
    const key = JSON.stringify([job, csl?.refusal]);
    const latest = this.latest.get(snapshot);
    if (latest?.key === key) return latest;
    const run = new Run(this.library, job, csl);
    const { output } = run.result;
    const roff = run.plan.args.has('--ascii') ? toAsciiRoff(output) : output;
    this.latest.set(snapshot, { key, run, roff });
    return { key, run, roff };
  }
}
