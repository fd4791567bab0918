import { BLOCK_KINDS, type BlockKind } from '../tree.ts';
import type { Machine, Request } from '../troff/machine.ts';

const MARK = /\\X'(?:label|reference)[^']{0,20}'/g;
/** What refer writes where a citation has a footnote. */
const REFERENCE = /^(?:\.ds \[F .*\n)?\.\]-\n(?:\.(?:ds|as|nr|lf) .*\n)*\.\]\[.*\n/gm;

function kindNamed(name: string | undefined): BlockKind {
  return BLOCK_KINDS.find((kind) => kind === name) ?? 'paragraph';
}

/** Shows the lines up to one that calls any of the macros `ends`. Footnotes among them are still made. */
function showSource({ input, reader, printer }: Machine): void {
  const [kind, ...ends] = reader.words();
  let text = '';
  for (let line = reader.rawLine(); line !== ''; line = reader.rawLine()) {
    if (ends.includes(/^\.(\w\w)/.exec(line)?.[1] ?? '')) break;
    if (!line.startsWith('.lf ')) text += line;
  }
  printer.source(kindNamed(kind), text.replace(REFERENCE, '').replace(MARK, '').trimEnd());
  input.push('string', (text.match(REFERENCE) ?? []).join(''));
}

/** What the proof's macro packages need, and troff lacks. */
export const PROOF_REQUESTS: Readonly<Record<string, Request>> = {
  'proof-kind'({ reader, printer }) {
    const [kind, level] = reader.words();
    printer.env.kind = kindNamed(kind);
    printer.env.level = kind === 'heading' ? Math.min(5, Math.max(1, Number(level) || 1)) : undefined;
  },
  'proof-source': showSource,
  'proof-figure': ({ reader, printer }) => printer.source('picture', reader.line('copy').trim()),
};
