// refer's main loop: it copies text, resolves citations, obeys commands and follows included files.

import { InputError } from '../diagnostic.ts';
import type { Database } from '../index/database.ts';
import { scanDatabase } from '../index/hunt/scan-database.ts';
import { checkSize, LIMITS } from '../limits.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { plural } from '../text/plural.ts';
import { Checks } from './checks.ts';
import { obey, stylePassage } from './commands/obey.ts';
import type { CitationStyle } from './document/citation-style.ts';
import { type Cited, cite, finished, type Parts } from './document/cite.ts';
import { Databases, recordOf } from './document/databases.ts';
import { type Location, type Passage, passageOf } from './document/location.ts';
import { DocumentReader, isListRequest, type Piece } from './document/reader.ts';
import type { Document, Extras, Job, Result } from './job.ts';
import { Output } from './output/output.ts';
import { ReferenceList } from './references/reference-list.ts';
import { Reporter } from './reporter.ts';

/** What reading a file counts for at the least, in bytes, so that the limit on a document ends any loop. */
const COST_OF_A_FILE = 1000;
/** A line of a citation can cost a kilobyte of memory, and the largest document has room for sixteen million. */
const MAX_CITATION_LINES = 1_000_000;
const NESTED_CITATION = /^\.\[/m;

type Line = Pick<Location, 'file' | 'line'>;

export interface StyleExtras extends Extras {
  /** Makes what writes the citations and lists, if refer is not to. */
  citationStyle?(parts: Parts, links: boolean): CitationStyle;
}

class Run {
  private readonly job: Job;
  private readonly parts: Parts;
  private readonly style: CitationStyle | undefined;
  private readonly cited: Cited[] = [];
  /** Lines were left out, so troff must be told where the next one is from. */
  private outOfStep = false;
  private citationLines = 0;
  private includeDepth = 0;
  private includedSize = 0;

  constructor(job: Job & StyleExtras) {
    const settings = { ...job.settings };
    const reporter = new Reporter();
    const checks = new Checks(settings, reporter, job.host);
    const databases = new Databases(job.host, settings, reporter);
    const output = new Output(settings, job.links ?? false);
    const references = new ReferenceList(settings, output, checks);
    this.job = job;
    this.parts = { settings, reporter, checks, databases, output, references };
    this.style = job.citationStyle?.(this.parts, job.links ?? false);
  }

  result(): Result {
    const { settings, reporter, references, output, databases } = this.parts;
    reporter.attempt(() => this.readAll());
    if (!output.isTooLarge) reporter.attempt(() => (this.style ? this.style.finish() : references.flush()));
    return {
      output: output.text(),
      diagnostics: reporter.problems,
      citations: this.cited.map(finished),
      references: output.references,
      cited: () => databases.citedRecords(),
      searched: () => ({
        databases: databases.searched(),
        search: settings.search,
        areNamed: databases.namesAny,
      }),
      failed: reporter.failed,
    };
  }

  private readAll(): void {
    const { settings, databases, output, references } = this.parts;
    const { style, documents } = this.job;
    for (const name of settings.databases) databases.add(name);
    if (style) {
      this.obey(stylePassage(style));
      references.keepAccumulating();
    }
    for (const document of documents) {
      if (settings.bibliographyOnly) this.addAll(scanDatabase(document.name, encodeUtf8(document.text)));
      else {
        checkSize('document', document.text.length, { file: document.name });
        output.lf(1, document.name);
        this.read(document);
        this.outOfStep = false;
        output.release();
      }
    }
  }

  private read(document: Document): void {
    const reader = new DocumentReader(document, this.parts.settings);
    for (let piece = reader.next(); piece; piece = reader.next()) {
      if (piece.kind === 'text') this.copy(piece.text, piece.where);
      else if (piece.kind === 'lf') this.parts.output.copyLf(piece.text);
      else if (piece.kind === 'so') this.source(piece);
      else {
        if (piece.kind === 'citation') this.citation(piece, reader);
        else this.commands(piece, reader);
        this.outOfStep = true;
      }
    }
  }

  /** Writes the held line, since no more citations can attach to it. */
  private release({ line, file }: Line): void {
    this.parts.output.release();
    if (this.outOfStep) this.parts.output.lf(line, file);
    this.outOfStep = false;
  }

  private copy(text: string, where: Location): void {
    this.parts.checks.checkText(text, where);
    this.style?.sawText(text);
    this.release(where);
    this.parts.output.hold(text);
  }

  private citation(piece: Piece & { kind: 'citation' }, reader: DocumentReader): void {
    const { settings, reporter, references } = this.parts;
    if (!piece.closed) reporter.error('unclosed-citation', 'this .[ has no .] line to close it', piece.where);
    else if (NESTED_CITATION.test(piece.body)) {
      reporter.error('unclosed-citation', 'this .[ has no .] line before the next .[', piece.where);
    }
    checkSize('record', piece.body.length, piece.where);
    if (!isListRequest(piece.body)) {
      this.countLines(piece.where);
      this.parts.checks.prose.passCitation();
      this.cited.push(cite(piece, this.parts, this.style));
      return;
    }
    this.release(reader);
    if (this.style) this.style.writeList();
    else if (settings.accumulate) references.flush(piece.where);
    else {
      const message = "$LIST$ has nothing to list; use -e, or put 'accumulate' between .R1 and .R2";
      reporter.warn('not-accumulating', message, piece.where);
    }
  }

  private countLines(where: Location): void {
    this.citationLines += where.extent.lastLine - where.extent.line + 1;
    if (this.citationLines <= MAX_CITATION_LINES) return;
    const message = `the citations take more than ${plural(MAX_CITATION_LINES, 'line')}, which is the limit for one run`;
    throw new InputError('too-many-citations', message, where);
  }

  private commands(piece: Piece & { kind: 'commands' }, reader: DocumentReader): void {
    const { reporter, references } = this.parts;
    if (!piece.closed)
      reporter.error('unclosed-commands', 'this .R1 has no .R2 line to close it', piece.where);
    this.release(reader);
    references.flush(piece.where);
    references.forgetNumbers();
    this.obey(piece.body);
  }

  private obey(passage: Passage): void {
    const { settings, reporter, databases } = this.parts;
    obey(passage, {
      settings,
      reporter,
      onCommand: (name, where) => this.style?.sawCommand(name, where),
      actionsAt: (where) => ({
        addDatabases: (names) => {
          for (const name of names) databases.add(name, where);
        },
        writeBibliography: (names) => this.bibliography(names, where),
        include: (name) => this.within(name, where, (text) => this.obey(passageOf(name, text))),
      }),
    });
  }

  private bibliography(names: readonly string[], where: Location): void {
    const { settings, databases, references, output } = this.parts;
    const isDirect = !settings.accumulate && !this.style;
    if (isDirect) output.request('.]<');
    for (const database of names.flatMap((name) => databases.open(name, where) ?? []))
      this.addAll(database, where);
    this.style?.writeList();
    references.flush(where);
    if (isDirect) output.request('.]>');
  }

  private addAll(database: Database, where?: Location): void {
    for (const hit of database.records()) {
      const size = hit.bytes.length;
      if (size > LIMITS.record) checkSize('record', size, { file: hit.file, line: database.lineOf(hit) });
      if (this.style) this.style.addListed(recordOf(hit).text);
      else this.parts.references.addListed(recordOf(hit), where);
    }
  }

  /** A `.so` line: with `soelim`, the file between the `.lf` lines that soelim would write. */
  private source({ text, name, where }: Piece & { kind: 'so' }): void {
    const { settings, checks, output } = this.parts;
    const lf = (line: number, file: string): void => {
      if (settings.dialect === 'gnu') output.copyLf(`.lf ${line} ${file}`);
    };
    if (!settings.soelim) checks.checkSourced(name, where);
    const expanded =
      settings.soelim &&
      this.within(name, where, (included) => {
        lf(1, name);
        this.read({ name, text: included });
        lf(where.line + 1, where.file);
      });
    if (!expanded) this.copy(text, where);
  }

  /** Hands an included file's text to `use`, within the limits. False if it cannot be read. */
  private within(name: string, where: Location, use: (text: string) => void): boolean {
    if (this.includeDepth >= LIMITS.includes) {
      const message = `${name} is included more than ${LIMITS.includes} deep, which is the limit; does it include itself?`;
      throw new InputError('include-too-deep', message, where);
    }
    const text = this.parts.reporter.attempt(() => this.job.host.readText(name), where);
    this.includedSize += Math.max(text?.length ?? 0, COST_OF_A_FILE);
    checkSize('document', this.includedSize, where);
    if (text === undefined) return false;
    this.includeDepth++;
    use(text);
    this.includeDepth--;
    return true;
  }
}

/** It throws nothing: what goes wrong is in the result. */
export function runRefer(job: Job & StyleExtras): Result {
  return new Run(job).result();
}

/** The records that a run cited, as the text of a database. */
export function citedDatabase({ cited }: Pick<Result, 'cited'>): string {
  return cited()
    .map(({ text }) => (text.endsWith('\n') ? text : `${text}\n`))
    .join('\n');
}
