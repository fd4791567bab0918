import type { Diagnostic } from '../../diagnostic.ts';
import { problem } from '../entries/draft.ts';

/** A piece of a value: TeX, or the name of a `@string`. */
export type Piece = string | { name: string };

export interface RawField {
  /** In lower case. */
  name: string;
  pieces: Piece[];
  line: number;
}

export interface RawEntry {
  /** In lower case. A `@preamble` or `@comment` has one field without a name. */
  type: string;
  key: string;
  line: number;
  fields: RawField[];
}

// Scopus and Web of Science put blanks in some names: `funding_text 1`.
const FIELD_NAME = /([^\s=,{}()"#%@]+(?:[ \u00a0]\w+){0,3})\s*=/y;
/** A field with nothing in it that needs care, as most are. */
const PLAIN_FIELD = /([\w-]+) *= *(?:\{([^\\{}]*)\},|"([^\\{}"]*)",(?=\s{0,40}[\w-]{1,40} {0,40}=))/y;
const NEXT_FIELD = /\n[ \t]*[a-z][\w-]*[ \t]*=[ \t]*[{"\w]/gi;
const BARE = /[^\s,#{}()"=]+/y;
const KEY = /[^,=\n{}]*(?:\{[^,=\n{}]*\}[^,=\n{}]*){0,20}(?=,)|[^,=\s{})]*(?=\s*[})]|\s*\n)/y;
const DELIMITER = /[\\{}"]/g;

/** Reads one entry. `text` runs from after its opening bracket, at most to the next entry. */
export class EntryReader {
  at = 0;
  readonly warnings: Diagnostic[] = [];
  private readonly entry: RawEntry = { type: '', key: '', line: 0, fields: [] };
  private readonly text: string;
  private readonly closer: string;
  private readonly lineAt: (offset: number) => number;
  /** A value never closed, so no later one is looked for beyond its line's field. */
  private isUnbalanced = false;
  /** `\}` is taken for a character, until that leaves a value open. */
  private honoursEscapes = true;
  private nextFieldAt = -1;

  constructor(text: string, closer: string, lineAt: (offset: number) => number) {
    this.text = text;
    this.closer = closer;
    this.lineAt = lineAt;
  }

  read(type: string, line: number): RawEntry {
    const { entry } = this;
    entry.type = type;
    entry.line = line;
    if (type !== 'preamble') entry.key = this.key();
    entry.fields = type === 'preamble' ? [{ name: '', line, pieces: this.value('') }] : this.fields();
    return entry;
  }

  private warn(offset: number, message: string): void {
    const { type, key, line } = this.entry;
    const at = offset < this.text.length ? this.lineAt(offset) : line;
    if (this.warnings.length < 3)
      this.warnings.push(problem('warning', at, 'bad-syntax', `${key || `@${type}`}: ${message}`));
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Passes over blanks, `%` comments and the character `also`. */
  private skip(also = ' '): void {
    for (const { text } = this; this.at < text.length; ) {
      const code = text.charCodeAt(this.at);
      if (code === 0x25) this.match(/.*/y);
      else if (code <= 0x20 || code === 0xa0 || code === also.charCodeAt(0)) this.at++;
      else return;
    }
  }

  private nextField(from: number): number {
    if (this.nextFieldAt < from) {
      NEXT_FIELD.lastIndex = from;
      this.nextFieldAt = NEXT_FIELD.exec(this.text)?.index ?? this.text.length;
    }
    return this.nextFieldAt;
  }

  private key(): string {
    this.skip();
    const start = this.at;
    const isKeyless = this.match(/[\w-]+\s*=/y) !== null;
    this.at = start;
    return isKeyless ? '' : (this.match(KEY)?.[0].trim() ?? '');
  }

  private fields(): RawField[] {
    const fields: RawField[] = [];
    for (this.skip(','); this.at < this.text.length; this.skip(',')) {
      const start = this.at;
      const plain = this.isUnbalanced ? null : this.match(PLAIN_FIELD);
      if (plain) {
        const name = plain[1]?.toLowerCase() ?? '';
        fields.push({ name, line: this.lineAt(start), pieces: [plain[2] ?? plain[3] ?? ''] });
        continue;
      }
      if (this.text[start] === this.closer && !this.isFollowedByField()) {
        this.at++;
        return fields;
      }
      const name = this.match(FIELD_NAME)?.[1]?.toLowerCase();
      if (name) fields.push({ name, line: this.lineAt(start), pieces: this.value(name) });
      else this.passOver();
    }
    if (!this.isUnbalanced) this.warn(this.at, `its closing ${this.closer} is missing`);
    return fields;
  }

  /** A brace too many ends an entry early, and the fields after it would be lost. */
  private isFollowedByField(): boolean {
    return /^[})][ \t]*,\s*[\w-]+\s*=/.test(this.text.slice(this.at, this.at + 200));
  }

  private passOver(): void {
    const start = this.at;
    const text = this.match(/.[^,\n]*/sy)?.[0] ?? '';
    if (text.length > 1 && text.trimEnd().endsWith(this.closer) && this.text[this.at] !== ',')
      this.at = start + text.trimEnd().length - 1;
    this.warn(start, `'${text.trim().slice(0, 40)}' is not a field, and was passed over`);
  }

  private value(name: string): Piece[] {
    const pieces: Piece[] = [];
    do {
      this.skip('#');
      const char = this.text[this.at];
      if (char === '{' || char === '"') pieces.push(this.delimited(name, char));
      else pieces.push(...this.bare());
      this.skip();
    } while (this.text[this.at] === '#');
    return pieces;
  }

  /** A number or a `@string`'s name; or words that lack their braces, up to the end of the line. */
  private bare(): Piece[] {
    const word = this.match(BARE)?.[0];
    if (word === undefined) return [];
    const more = this.match(/(?:[ \t]+[^\s,#{}()"=%]+){1,100}(?=[ \t]*[,}\n])/y)?.[0] ?? '';
    return more || /^\d[\d\W]*$|:\/\//.test(word) ? [word + more] : [{ name: word }];
  }

  /** Where the value that opens here closes, before `limit`; -1 if it does not. */
  private close(opener: string, limit: number): number {
    let depth = 0;
    DELIMITER.lastIndex = this.at + 1;
    while (DELIMITER.test(this.text) && DELIMITER.lastIndex <= limit) {
      const at = DELIMITER.lastIndex - 1;
      const char = this.text[at];
      if (char === '\\' && this.honoursEscapes) DELIMITER.lastIndex++;
      else if (char === '{') depth++;
      else if (char === '}' && --depth < 0) return opener === '{' ? at : -1;
      else if (char === '"' && opener === '"' && depth === 0) {
        if (this.canEndValue(at + 1)) return at;
        if (this.nextField(this.at) < at) return -1;
      }
    }
    return -1;
  }

  /** Whether a value may end before `at`, which tells a closing quote from one within the text. */
  private canEndValue(at: number): boolean {
    return /^[ \t]*(?:[#%})\n]|$|,\s*(?:[%})]|$|[^\s=,]+\s*=))/.test(this.text.slice(at, at + 200));
  }

  private delimited(name: string, opener: string): string {
    const start = this.at;
    const limit = this.isUnbalanced ? this.nextField(start) : this.text.length;
    let end = this.close(opener, limit);
    // BibTeX itself counts a brace after a backslash, as in a Windows path that ends in one.
    if (!this.isSoundEnd(end)) {
      this.honoursEscapes = false;
      end = this.close(opener, limit);
    }
    if (this.isSoundEnd(end)) {
      this.at = end + 1;
      return this.text.slice(start + 1, end);
    }
    this.isUnbalanced = true;
    this.warn(start, `the ${opener} that opens ${name || 'it'} is never closed`);
    this.at = this.nextField(start);
    return this.text
      .slice(start + 1, this.at)
      .trimEnd()
      .replace(/["}]?,?\s{0,40}[})]?$/, '');
  }

  /** Whether a value closes at `end`, and has not taken the entry's own closing brace and with it the later fields. */
  private isSoundEnd(end: number): boolean {
    if (end < 0) return false;
    if (this.text[end + 1] === ',') return true;
    return (
      /^\s*[,#})]|^\s*[\w-]+\s*=/.test(this.text.slice(end + 1, end + 200)) || this.nextField(this.at) >= end
    );
  }
}
