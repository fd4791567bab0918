import type { Interpreter, Request } from '../troff/interpreter.ts';
import { BLOCK_KINDS, type BlockKind } from '../troff/output/tree.ts';

const MARK = /\\X'label[^']{0,20}'/g;
/** What refer writes where a citation has a footnote. */
const REFERENCE =
  /^(?:\.ds \[F .*\n)?\.(?:proof)?\]-\n(?:\.(?:ds|as|nr|proof-anchor) .*\n){0,999}\.(?:proof)?\]\[.*\n/gm;

/** A line of an equation that prints nothing. */
const EQN_SETTING = /^\s*(?:$|[.#]|(?:[nst]?define|delim|gsize|gr?font|set)\b)/;

function kindNamed(name: string | undefined): BlockKind {
  return BLOCK_KINDS.find((kind) => kind === name) ?? 'paragraph';
}

/** Shows the lines up to one that calls any of the macros `ends`. Footnotes among them are still made. */
function showSource({ input, reader, formatter }: Interpreter): void {
  const [kind, ...ends] = reader.words();
  let text = '';
  for (let line = reader.rawLine(); line !== ''; line = reader.rawLine()) {
    if (ends.includes(/^\.(\w\w)/.exec(line)?.[1] ?? '')) break;
    if (!line.startsWith('.lf ')) text += line;
  }
  const source = text.replace(REFERENCE, '').replace(MARK, '').trimEnd();
  const isSettings = kind === 'equation' && source.split('\n').every((line) => EQN_SETTING.test(line));
  if (!isSettings) formatter.source(kindNamed(kind), source);
  input.push('string', (text.match(REFERENCE) ?? []).join(''));
}

/** What the proof's macro packages need, and troff lacks. */
export const PROOF_REQUESTS: Readonly<Record<string, Request>> = {
  'proof-kind'({ reader, formatter }) {
    const [kind, level] = reader.words();
    formatter.env.kind = kindNamed(kind);
    formatter.env.level = kind === 'heading' ? Math.min(5, Math.max(1, Number(level) || 1)) : undefined;
  },
  /** Names the next block. The rest of its line is run as a line. */
  'proof-anchor'({ reader, formatter }) {
    const name = reader.word();
    reader.skipSpaces();
    reader.skip('\n');
    if (/^\w+$/.test(name)) formatter.anchors.push(`ref-${name}`);
  },
  'proof-source': showSource,
  'proof-figure': ({ reader, formatter }) => formatter.source('picture', reader.line('copy').trim()),
};
