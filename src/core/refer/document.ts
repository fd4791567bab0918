import type { Document } from './job.ts';
import type { Location, Passage } from './location.ts';
import type { Settings } from './settings.ts';

/** A document is a series of these. `where` covers the piece, but of text only the first line. */
export type Piece = { where: Location } & (
  | { kind: 'text' /** Whole lines, without the last line end. */; text: string }
  | { kind: 'citation'; opening: string; body: string; closing: string; closed: boolean }
  | { kind: 'commands'; body: Passage; closed: boolean }
  | { kind: 'lf'; text: string }
  | { kind: 'so'; text: string; name: string }
);

const MAY_BE_SPECIAL = /\n\.(?:\[|R1|lf|so)/g;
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
    const start = this.at;
    const line = this.readLine();
    if (line === undefined) return undefined;
    const where = this.here();
    if (line.startsWith('.[')) return this.citation(line.slice(2), where);
    if (this.settings.readsCommands && this.isRequest(line, '.R1')) return this.commands(where);
    if (this.isRequest(line, '.lf')) return this.lineNumber(line, where);
    const name = SO_REQUEST.exec(line)?.[1];
    return name
      ? { kind: 'so', text: line, name, where }
      : { kind: 'text', text: this.textFrom(start), where };
  }

  private here(): Location {
    const extent = { file: this.document.name, line: this.count, lastLine: this.count };
    return { file: this.file, line: this.line, extent };
  }

  private readLine(): string | undefined {
    const { text } = this.document;
    if (this.at >= text.length) return undefined;
    const found = text.indexOf('\n', this.at);
    const end = found < 0 ? text.length : found;
    const line = text.slice(this.at, end);
    this.at = end + 1;
    this.count++;
    return line;
  }

  private isRequest(line: string, request: string): boolean {
    return line.startsWith(request) && (this.settings.compatible || line.length === 3 || line[3] === ' ');
  }

  /** Goes on to the next line that may matter. Most of a document is text, so it is never cut into lines. */
  private textFrom(start: number): string {
    const { text } = this.document;
    MAY_BE_SPECIAL.lastIndex = this.at - 1;
    const end = MAY_BE_SPECIAL.exec(text)?.index ?? text.length - Number(text.endsWith('\n'));
    for (let at = this.at - 1; at >= 0 && at < end; at = text.indexOf('\n', at + 1)) this.count++;
    this.at = end + 1;
    return text.slice(start, end);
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

  private citation(opening: string, where: Location): Piece {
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

  private commands(where: Location): Piece {
    const line = this.count + 1;
    const start = { ...where, line: where.line + 1, extent: { ...where.extent, line, lastLine: line } };
    const { body, end } = this.block(where, (text) => this.isRequest(text, '.R2'));
    return { kind: 'commands', body: { text: body, start }, closed: end !== undefined, where };
  }

  private lineNumber(text: string, where: Location): Piece {
    const [, number, file] = LF_REQUEST.exec(text) ?? [];
    if (number !== undefined) this.shift = Number(number) - 1 - this.count;
    this.file = file ?? this.file;
    return { kind: 'lf', text, where };
  }
}
