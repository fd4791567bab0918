/** One troff escape. `kind` is the character after the backslash, or `(` for any special character. */
export interface Escape {
  kind: string;
  /** The name or argument, without its brackets or delimiters. */
  argument: string;
  /** The index just after the escape, in UTF-16 units. */
  end: number;
}

const NAME = /\(([^\n]{2})|\[([^\]\n]{0,200})\]|([^\n])/uy;
const SIZE = /[-+]?(?:\([-+]?\d\d|\[[^\]\n]{0,40}\]|'[^'\n]{0,40}')|[-+]\d|[1-3]\d|\d/y;
const DELIMITED = /([^\n])([^\n]{0,400}?)\1/y;
const COMMENT = /[^\n]*/y;
const TAKES_NAME = '*fFgkmMnVY$';
const TAKES_DELIMITED = 'AbBCDhHlLNoRSvwxXZ';

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Reads the escape whose backslash is at `at`. A malformed one has an empty argument. */
export function readEscape(text: string, at: number): Escape {
  const point = text.codePointAt(at + 1);
  if (point === undefined) return { kind: '', argument: '', end: at + 1 };
  const kind = String.fromCodePoint(point);
  const after = at + 1 + kind.length;
  if (kind === '(' || kind === '[') {
    const name = matchAt(NAME, text, at + 1);
    return { kind: '(', argument: name?.[1] ?? name?.[2] ?? '', end: at + 1 + (name?.[0].length ?? 1) };
  }
  if (TAKES_NAME.includes(kind)) {
    const first = text.charAt(after);
    // Most are like `\fI`, which needs no search.
    if (first >= 'A' && first <= 'Z') return { kind, argument: first, end: after + 1 };
    const from = kind === 'n' && /[-+]/.test(text.charAt(after)) ? after + 1 : after;
    const name = matchAt(NAME, text, from);
    return { kind, argument: name?.[1] ?? name?.[2] ?? name?.[3] ?? '', end: from + (name?.[0].length ?? 0) };
  }
  if (TAKES_DELIMITED.includes(kind)) {
    const found = matchAt(DELIMITED, text, after);
    const end = after + (found?.[0].length ?? 0);
    return { kind: kind === 'C' ? '(' : kind, argument: found?.[2] ?? '', end };
  }
  const pattern = kind === 's' ? SIZE : kind === '"' || kind === '#' ? COMMENT : undefined;
  const argument = (pattern && matchAt(pattern, text, after)?.[0]) ?? '';
  return {
    kind,
    argument: kind === 's' ? argument.replace(/[([\]']/g, '') : argument,
    end: after + argument.length,
  };
}

const PRINTED: Readonly<Record<string, string>> = {
  e: '\\',
  E: '\\',
  '\\': '\\',
  '-': '-',
  _: '_',
  "'": '´',
  '`': '`',
  ' ': '\u00a0',
  '~': '\u00a0',
  '0': '\u00a0',
  t: '\t',
};
const SILENT = `&)/,|^%:!?{}acdprsuzO"#\n${TAKES_NAME}${TAKES_DELIMITED}`;

/** What an escape prints by itself. Special characters and strings need `glyphs.ts`, and give nothing here. */
export function escapeText(kind: string): string {
  return PRINTED[kind] ?? (kind === '(' || SILENT.includes(kind) ? '' : kind);
}

/** Plain text written so that troff prints it as it is, in a string or on a text line. */
export function escapeTroff(text: string): string {
  if (!/\\|^[.'%"]/m.test(text)) return text;
  return text.replaceAll('\\', '\\e').replace(/^(?=[.'%"])/gm, '\\&');
}
