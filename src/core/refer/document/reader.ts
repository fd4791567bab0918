// Reads a document: text, citations, `.R1` blocks, `.lf` and `.so`.

import type { Document } from '../job.ts';
import type { Settings } from '../settings.ts';
import type { Location, Passage } from './location.ts';

/** A document is a series of these. */
export type Piece =
  | { kind: 'text' /** Whole lines, without the last line end. */; text: string; where: Location }
  | { kind: 'citation'; opening: string; body: string; closing: string; closed: boolean; where: Location }
  | { kind: 'commands'; body: Passage; closed: boolean; where: Location }
  | { kind: 'lf'; text: string }
  | { kind: 'so'; text: string; name: string; where: Location };

const MAY_BE_SPECIAL = /\.(?:\[|R1|lf|so)/y;
const LF_REQUEST = /^\.lf *(\d+)(?: +([^ \\]+))? *$/;
const SO_REQUEST = /^\.so[ \t]+(\S+)/;

/** Cuts a document into pieces, as they are asked for: a command may change how the rest is read. */
export class DocumentReader {
  /** The file that `.lf` lines say is being read. */
  file: string;
  private readonly document: Document;
  private readonly settings: Settings;
  private at = 0;
  /** How many lines have been read. */
  private count = 0;
  /** What `.lf` lines add to a line's number. */
  private shift = 0;

  constructor(document: Document, settings: Settings) {
    this.document = document;
    this.settings = settings;
    this.file = document.name;
  }

  /** The number of the last line read, as `.lf` lines have it. */
  get line(): number {
    return this.count + this.shift;
  }

  next(): Piece | undefined {
    const { text } = this.document;
    const start = this.at;
    if (start >= text.length) return undefined;
    const isRequest = text[start] === '.';
    this.passLine();
    if (isRequest && text[start + 1] === '[') return this.citation(text.slice(start + 2, this.at - 1));
    return (isRequest && this.request(text.slice(start, this.at - 1))) || this.textFrom(start);
  }

  private request(line: string): Piece | undefined {
    if (this.settings.readsCommands && this.isRequest(line, '.R1')) return this.commands();
    if (this.isRequest(line, '.lf')) return this.lineNumber(line);
    const name = SO_REQUEST.exec(line)?.[1];
    return name ? { kind: 'so', text: line, name, where: this.here() } : undefined;
  }

  private here(): Location {
    const extent = { file: this.document.name, line: this.count, lastLine: this.count };
    return { file: this.file, line: this.line, extent };
  }

  /** Afterwards the line's end is just before `at`, even if the document lacks it. */
  private passLine(): void {
    const { text } = this.document;
    this.at = text.indexOf('\n', this.at) + 1 || text.length + 1;
    this.count++;
  }

  private isRequest(line: string, request: string): boolean {
    return line.startsWith(request) && (this.settings.compatible || line.length === 3 || line[3] === ' ');
  }

  /** Goes on to the next line that may matter. Most of a document is text, so it is never cut into lines. */
  private textFrom(start: number): Piece {
    const { text } = this.document;
    const where = this.here();
    for (; this.at < text.length; this.passLine()) {
      MAY_BE_SPECIAL.lastIndex = this.at;
      if (text[this.at] === '.' && MAY_BE_SPECIAL.test(text)) break;
    }
    return { kind: 'text', text: text.slice(start, this.at - 1), where };
  }

  private readLine(): string | undefined {
    const { text } = this.document;
    const start = this.at;
    if (start >= text.length) return undefined;
    this.passLine();
    return text.slice(start, this.at - 1);
  }

  /** Reads through the line that ends a block, and stretches `where` to it. */
  private block(where: Location, isEnd: (line: string) => boolean): { body: string; end?: string } {
    const start = this.at;
    let stop = start;
    let end = this.readLine();
    for (; end !== undefined && !isEnd(end); end = this.readLine()) stop = this.at;
    where.extent.lastLine = this.count;
    return { body: this.document.text.slice(start, stop), end };
  }

  private citation(opening: string): Piece {
    const where = this.here();
    const { body, end } = this.block(where, (line) => line.startsWith('.]'));
    return {
      kind: 'citation',
      opening,
      body,
      closing: end?.slice(2) ?? '',
      closed: end !== undefined,
      where,
    };
  }

  private commands(): Piece {
    const where = this.here();
    const line = this.count + 1;
    const start = { ...where, line: where.line + 1, extent: { ...where.extent, line, lastLine: line } };
    const { body, end } = this.block(where, (text) => this.isRequest(text, '.R2'));
    return { kind: 'commands', body: { text: body, start }, closed: end !== undefined, where };
  }

  private lineNumber(text: string): Piece {
    const [, number, file] = LF_REQUEST.exec(text) ?? [];
    if (number !== undefined) this.shift = Number(number) - 1 - this.count;
    this.file = file ?? this.file;
    return { kind: 'lf', text };
  }
}

/** What stands between a citation's `.[` and `.]` lines. */
export interface CitationBody {
  /** Those of `#`, `[` and `]` that it has. */
  flags: string;
  /** The keywords, on one line. */
  query: string;
  /** The lines from the first that starts with `%`. */
  fields: string;
}

const FLAGS = /^[#[\]\s]*/;

export function isListRequest(body: string): boolean {
  return body.trim() === '$LIST$';
}

export function parseCitation(body: string): CitationBody {
  const percent = body.startsWith('%') ? 0 : body.indexOf('\n%') + 1 || body.length;
  const head = body.slice(0, percent);
  const lead = FLAGS.exec(head)?.[0] ?? '';
  return {
    flags: ['#', '[', ']'].filter((flag) => lead.includes(flag)).join(''),
    query: head.slice(lead.length).trim().replaceAll('\n', ' '),
    fields: body.slice(percent),
  };
}
