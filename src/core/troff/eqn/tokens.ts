// The words of an equation, with its macros expanded and its commands obeyed.
import { InputError } from '../../diagnostic.ts';
import { LIMITS } from '../../limits.ts';

export interface Token {
  /** `mark` is one of `{ } ~ ^`. The text of the `end` is empty. */
  kind: 'word' | 'quoted' | 'mark' | 'end';
  text: string;
}

/** What one equation leaves for those after it. */
export interface EqnSettings {
  /** With `takesArguments` false, `name(` is no call. */
  macros: Map<string, { text: string; takesArguments: boolean }>;
  /** The two characters around an equation in a line. They are kept while they are off. */
  delimiters: string;
  isDelimiting: boolean;
  /** That of letters. */
  font: string;
}

/** In characters, with macros expanded. */
const LONGEST = 50_000;
const SPACES = /\s*/y;
const WORD = /(?:\\\([^\n]{2}|\\\[[^\]\n]{0,200}\]|\\[^\n]|[^\s{}~^"])+/y;
const QUOTED = /"((?:\\.|[^"\\])*)"?/sy;
const CALL = /([^\s{}~^"(\\]+)\(/y;

export function newSettings(): EqnSettings {
  return { macros: new Map(), delimiters: '', isDelimiting: false, font: 'I' };
}

export function badEquation(message: string): InputError {
  return new InputError('bad-equation', message);
}

export class Tokens {
  /** A command has changed the settings. */
  hasCommands = false;
  /** The innermost macro's text is last. */
  private readonly inputs: { text: string; at: number }[] = [];
  private readonly settings: EqnSettings;
  private length = 0;
  private ahead: Token | undefined;

  constructor(text: string, settings: EqnSettings) {
    this.settings = settings;
    this.push(text);
  }

  peek(): Token {
    this.ahead ??= this.read();
    return this.ahead;
  }

  take(): Token {
    const token = this.peek();
    this.ahead = undefined;
    return token;
  }

  /** The next token as it is written, even if it names a macro. */
  takeRaw(): Token {
    const input = this.skipSpaces();
    if (!input) return { kind: 'end', text: '' };
    const quoted = this.match(QUOTED);
    if (quoted) return { kind: 'quoted', text: (quoted[1] ?? '').replaceAll('\\"', '"') };
    const word = this.match(WORD);
    return word ? { kind: 'word', text: word[0] } : { kind: 'mark', text: input.text.charAt(input.at++) };
  }

  private push(text: string): void {
    this.length += text.length + 1;
    if (this.length > LONGEST) throw badEquation(`it is longer than the limit of ${LONGEST} characters`);
    if (this.inputs.length >= LIMITS.nesting) {
      throw badEquation(
        `its macros are nested past the limit of ${LIMITS.nesting} deep; does one call itself?`,
      );
    }
    this.inputs.push({ text, at: 0 });
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    const input = this.inputs.at(-1);
    if (!input) return null;
    pattern.lastIndex = input.at;
    const found = pattern.exec(input.text);
    if (found) input.at = pattern.lastIndex;
    return found;
  }

  private skipSpaces(): { text: string; at: number } | undefined {
    for (let input = this.inputs.at(-1); input; input = this.inputs.at(-1)) {
      this.match(SPACES);
      if (input.at < input.text.length) return input;
      this.inputs.pop();
    }
    return undefined;
  }

  private read(): Token {
    for (;;) {
      if (this.callWithArguments()) continue;
      const token = this.takeRaw();
      if (token.kind !== 'word') return token;
      const macro = this.settings.macros.get(token.text);
      if (macro) this.push(macro.text);
      else if (this.obey(token.text)) this.hasCommands = true;
      else return token;
    }
  }

  private callWithArguments(): boolean {
    const input = this.skipSpaces();
    if (!input) return false;
    const { at, text } = input;
    const macro = this.settings.macros.get(this.match(CALL)?.[1] ?? '');
    if (!macro?.takesArguments) {
      input.at = at;
      return false;
    }
    const args = [''];
    for (let open = 1, isQuoted = false; input.at < text.length; ) {
      const character = text.charAt(input.at++);
      if (character === '"') isQuoted = !isQuoted;
      if (!isQuoted) open += character === '(' ? 1 : character === ')' ? -1 : 0;
      if (open === 0) break;
      if (character === ',' && open === 1 && !isQuoted) args.push('');
      else args[args.length - 1] += character;
    }
    const uses = macro.text.split(/\$([1-9])/);
    const pieces = uses.map((piece, index) => (index % 2 ? (args[Number(piece) - 1] ?? '') : piece));
    if (pieces.reduce((sum, { length }) => sum + length, 0) > LONGEST) this.length += LONGEST;
    this.push(this.length > LONGEST ? '' : pieces.join(''));
    return true;
  }

  /** The text between the next character and its next occurrence. */
  private delimited(what: string): string {
    const input = this.skipSpaces();
    const end = input?.text.indexOf(input.text.charAt(input.at), input.at + 1) ?? -1;
    if (!input || end < 0) throw badEquation(`the text of ${what} has no closing character`);
    const text = input.text.slice(input.at + 1, end);
    input.at = end + 1;
    return text;
  }

  /** Runs a command, with its arguments. False if the word is none. */
  private obey(word: string): boolean {
    const { settings } = this;
    if (/^(?:[nst]?define|ifdef)$/.test(word)) {
      const name = this.takeRaw().text;
      const text = this.delimited(`${word} ${name}`);
      if (word === 'ifdef') this.push(settings.macros.has(name) || name === 'ps' ? text : '');
      else if (word !== 'ndefine') settings.macros.set(name, { text, takesArguments: word !== 'sdefine' });
    } else if (word === 'delim') {
      this.skipSpaces();
      const pair = this.match(/\S+/y)?.[0] ?? 'off';
      if (pair !== 'off' && pair !== 'on') settings.delimiters = pair.slice(0, 2);
      settings.isDelimiting = pair !== 'off' && settings.delimiters.length === 2;
    } else if (word === 'undef') settings.macros.delete(this.takeRaw().text);
    else if (word === 'gfont') settings.font = this.takeRaw().text;
    else if (/^(?:gsize|grfont|gbfont|space)$/.test(word)) this.takeRaw();
    else if (word === 'set' || word === 'chartype') {
      this.takeRaw();
      this.takeRaw();
    } else return false;
    return true;
  }
}
