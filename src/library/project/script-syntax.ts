// Cuts a shell script into pipelines. Conditions are passed over, so every branch of an `if` is read.

export interface Stage {
  /** A command as written, or the redirections after a group. */
  text: string;
  /** The commands of a group, a loop or a function. */
  body?: Statement[];
  /** What opened the body: `(`, `{` or `do`. */
  opener?: string;
}

export interface Statement {
  /** From 1. */
  line: number;
  stages: Stage[];
  /** It is the label of a branch of `case`, and its stages are the patterns. */
  isLabel?: boolean;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', do: 'done' };
const DEEPEST = 40;
const KEYWORDS = /(?:[ \t]|\\\n|(?:if|then|else|elif|fi|while|until|time|!)(?=[\s;]|$))*/y;
const BRACKET = /[()]|(?:[{}]|do|done)(?=[\s;|&<>)]|$)/y;
const FUNCTION = /(?:function[ \t]+([\w-]+)(?:[ \t]*\(\))?|([\w-]+)[ \t]*\(\))\s*/y;
/** A quotation, an escape, a redirection with `&`, or one character. */
const PART = /'[^']*'|"(?:[^"\\]|\\.)*"|`[^`]*`|\\.|[<>]&|&>|./sy;
const HERE_DOCUMENT = /(<<-?[ \t]*['"\\]?(\w+)['"]?)(.*\n)([\s\S]*?)^\t*\2$/gm;

class Parser {
  private readonly text: string;
  private at = 0;
  private line = 1;

  constructor(text: string) {
    this.text = text;
  }

  /** The statements up to and including `closer`. */
  list(closer: string | undefined, depth: number): Statement[] {
    const statements: Statement[] = [];
    let stages: Stage[] = [];
    let { line } = this;
    while (this.at < this.text.length) {
      this.take(KEYWORDS);
      if (stages.length === 0) line = this.line;
      const name = this.take(FUNCTION)?.slice(1).join('');
      if (name) statements.push({ line, stages: [{ text: `function ${name}` }] });
      const opener = this.take(BRACKET)?.[0];
      if (opener !== undefined && opener === closer) break;
      const inner = depth < DEEPEST && CLOSERS[opener ?? ''];
      const body = inner ? this.list(inner, depth + 1) : undefined;
      const text = this.command();
      if (body || text !== '') stages.push({ text, body, opener });
      const end = this.take(closer === ')' ? /\|\|?|&&?|[;\n]/y : /\|\|?|&&?|[;\n)]/y)?.[0];
      if (end === '|' || (end === '\n' && !body && text === '')) continue;
      if (stages.length > 0) statements.push({ line, stages, isLabel: end === ')' });
      stages = [];
    }
    return stages.length > 0 ? [...statements, { line, stages }] : statements;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    this.at += found?.[0].length ?? 0;
    if (found?.[0].includes('\n')) this.line += found[0].split('\n').length - 1;
    return found;
  }

  /** Reads up to an operator that is not within `$(...)`. */
  private command(): string {
    let text = '';
    let isWordStart = true;
    for (let open = 0; this.at < this.text.length; ) {
      const char = this.text.charAt(this.at);
      if (open === 0 && /[;\n|&)]/.test(char) && !this.text.startsWith('&>', this.at)) break;
      if (char === '#' && isWordStart) this.take(/[^\n]*/y);
      else {
        open += Number(char === '(') - Number(char === ')');
        const part = this.take(PART)?.[0] ?? '';
        text += part === '\\\n' ? '' : part;
        isWordStart = /\s/.test(char);
      }
    }
    return text.trim();
  }
}

export function parseScript(script: string): Statement[] {
  const text = script.replace(
    HERE_DOCUMENT,
    (_, _start, _name, rest: string, lines: string) => rest + lines.replace(/.+/g, ''),
  );
  return new Parser(text).list(undefined, 0);
}

/** Where the bracket at `open` is closed; the end of the text if it never is. */
export function closingOf(text: string, open: number): number {
  const [opener, closer] = text[open] === '(' ? '()' : '{}';
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    depth += Number(text[at] === opener) - Number(text[at] === closer);
    if (depth === 0) return at;
  }
  return text.length;
}
