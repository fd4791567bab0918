// Runs a paper a part at a time, so that after an edit only the parts that it changes are run again.
import { type Diagnostic, diagnosticOf } from '../diagnostic.ts';
import type { Interpreter } from '../troff/interpreter.ts';
import type { Block } from '../troff/output/tree.ts';
import { recover } from './fallback.ts';

/** In characters: short enough to run in a moment, and long enough that a paper has few states to keep. */
const PART_LENGTH = 4000;
/** After so many refusals, the rest of a paper is given up. */
const MOST_REFUSALS = 20;
/** The codes of the diagnostics that stand in the proof itself, where something is cut or guessed. */
const IN_SIGHT =
  /^(?:unreadable-include|unended-\w+|bad-table|bad-equation|guessed-macro|proof-cut|macros?-[bt].*|includes-too-deep)$/;

/** A stretch of a paper that starts and ends between blocks. Each `at` is an index in its text. */
export interface Part {
  readonly text: string;
  /** As it stood before the text. It is never run, only forked. */
  readonly start: Interpreter;
  readonly printed: readonly { block: Block; at: number }[];
  readonly diagnostics: readonly { diagnostic: Diagnostic; at: number }[];
  /** The `id` that each anchor came to stand for. */
  readonly ids: ReadonlyMap<string, string>;
}

function noticeBlock(message: string): Block {
  const text = message.charAt(0).toUpperCase() + message.slice(1) + (/[.?]$/.test(message) ? '' : '.');
  return { kind: 'notice', runs: [{ text }], indent: 0, firstIndent: 0, spaceBefore: 1 };
}

/** Text that macros diverted for a trap on the page, such as their own footnotes, is printed at the end. */
function printHeldText(troff: Interpreter): void {
  const { formatter, names, registers } = troff;
  if (formatter.held.size === 0) return;
  for (const [name, macro] of [...names].sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (typeof macro === 'function' || name.startsWith('proof-')) continue;
    const held = (macro.text.match(/(?<=^\\\[)object:\d+(?=\]$)/gm) ?? []).filter((one) =>
      formatter.held.has(one),
    );
    if (held.length === 0) continue;
    if (!registers.has('proof-has-traps')) {
      troff.report('warning', 'unused-diversion', `the text that is diverted to ${name} is never printed`);
      continue;
    }
    const message = `the paper's macros hold what follows for a place on the page, in the diversion ${name}`;
    troff.report('note', 'placed-text', message);
    formatter.blocks.push(noticeBlock(message));
    troff.run(`'proof-start paragraph 1\n'nf\n${held.map((one) => `\\[${one}]\n`).join('')}`);
  }
}

/** One run of the interpreter, from the start of some part onwards. */
class Run {
  private readonly troff: Interpreter;
  private readonly loaded: Interpreter;
  private readonly text: string;
  /** The index of the line that is being run. */
  private line: number;
  /** What had been printed before that line. */
  private before = { blocks: 0, runs: 0, text: '', environments: 1 };
  private readonly positions = new Map<Block, number>();
  private diagnostics: { diagnostic: Diagnostic; at: number }[] = [];

  constructor(start: Interpreter, loaded: Interpreter, text: string, from: number) {
    this.troff = start.fork();
    this.loaded = loaded;
    this.text = text;
    this.line = from;
    this.troff.formatter.onBlock = (block) => this.positions.set(block, this.line);
    this.troff.input.push('file', text).at = from;
  }

  isLike(other: Interpreter): boolean {
    return this.troff.isLike(other);
  }

  /** Runs up to the first line at which a part may end and `ends` says that it should. */
  part(ends: (at: number) => boolean): Part {
    const { troff, text, line: from } = this;
    const { formatter, input } = troff;
    troff.reported.clear();
    const start = troff.fork();
    this.mark();
    this.guarded(() =>
      troff.resume(() => {
        const at = input.outermost?.at ?? 0;
        if (text[at - 1] !== '\n') return false;
        this.noteDiagnostics();
        this.line = at;
        this.mark();
        return formatter.isBetweenBlocks && ends(at);
      }),
    );
    const isLast = !input.top();
    if (isLast) this.finish();
    const part = {
      text: text.slice(from, isLast ? undefined : this.line),
      start,
      printed: formatter
        .take()
        .map((block) => ({ block, at: (this.positions.get(block) ?? this.line) - from })),
      diagnostics: this.diagnostics.map(({ diagnostic, at }) => ({ diagnostic, at: at - from })),
      ids: formatter.ids,
    };
    [this.diagnostics, formatter.ids] = [[], new Map()];
    return part;
  }

  private mark(): void {
    const { blocks, env, environmentNames } = this.troff.formatter;
    const runs = env.block?.runs ?? [];
    this.before = {
      blocks: blocks.length,
      runs: runs.length,
      text: runs.at(-1)?.text ?? '',
      environments: environmentNames.length,
    };
  }

  private note(diagnostic: Diagnostic): void {
    // A bad number costs no words.
    const severity = diagnostic.code === 'bad-number' ? 'note' : diagnostic.severity;
    this.diagnostics.push({ diagnostic: { ...diagnostic, severity }, at: this.line });
    if (!IN_SIGHT.test(diagnostic.code)) return;
    const notice = noticeBlock(diagnostic.message);
    this.positions.set(notice, this.line);
    this.troff.formatter.blocks.push(notice);
  }

  private noteDiagnostics(): void {
    for (const diagnostic of this.troff.takeDiagnostics()) this.note(diagnostic);
  }

  /** Goes on after each line that passes a limit, without what that line printed. */
  private guarded(resume: () => void): void {
    const { troff, text } = this;
    for (;;) {
      try {
        resume();
        return;
      } catch (error) {
        const diagnostic = diagnosticOf(error);
        this.discardLine();
        const isLast = (troff.registers.get('proof-runaways')?.value ?? 0) >= MOST_REFUSALS;
        if (isLast) troff.input.clear();
        const line = text.slice(this.line, text.indexOf('\n', this.line));
        const remedy = isLast ? 'The proof ends here.' : recover(troff, line, this.loaded);
        this.note({ ...diagnostic, message: `${diagnostic.message.replace(/(?<!\?)$/, '.')} ${remedy}` });
      }
    }
  }

  private discardLine(): void {
    const { formatter } = this.troff;
    const { before } = this;
    this.endDiversions();
    const made = formatter.blocks.splice(before.blocks);
    while (formatter.environmentNames.length > before.environments) formatter.switchTo('');
    const { block } = formatter.env;
    if (!block || made.includes(block)) {
      formatter.break();
      return;
    }
    block.runs.splice(before.runs);
    const last = block.runs.at(-1);
    if (last) last.text = before.text;
  }

  private endDiversions(): void {
    const { formatter } = this.troff;
    for (const diversion of formatter.diversions.toReversed()) formatter.endDiversion(diversion);
  }

  /** What happens at the end of the input. */
  private finish(): void {
    const { troff } = this;
    const steps = [
      () => troff.run(`.${troff.traps.end ?? ''}\n`),
      () => {
        const open = troff.formatter.diversions.find(({ name }) => name !== '' && !name.startsWith('proof-'));
        if (open) troff.setRegister('proof-has-traps', { value: 1 });
        this.endDiversions();
        troff.run('.if d proof-finish .proof-finish\n');
      },
      () => printHeldText(troff),
    ];
    for (const step of steps) {
      try {
        step();
      } catch (error) {
        this.note(diagnosticOf(error));
      }
      troff.input.clear();
      this.noteDiagnostics();
    }
  }
}

/** The parts of a text that `loaded` runs. Those of `known`, from an earlier text, are used where they still hold. */
export function runParts(text: string, loaded: Interpreter, known: readonly Part[]): Part[] {
  const parts: Part[] = [];
  let at = 0;
  // The last part holds what happened at the end of the input.
  for (const part of known.slice(0, -1)) {
    if (!text.startsWith(part.text, at) || at + part.text.length === text.length) break;
    parts.push(part);
    at += part.text.length;
  }
  /** The known parts that the text still ends in, by where each starts now. */
  const tails = new Map<number, number>();
  for (let index = known.length - 1, end = text.length; index >= parts.length; index--) {
    const part = known[index] as Part;
    if (!text.endsWith(part.text, end)) break;
    end -= part.text.length;
    tails.set(end, index);
  }
  const run = new Run(known[parts.length]?.start ?? loaded, loaded, text, at);
  do {
    const tail = known.slice(tails.get(at) ?? known.length);
    if (tail[0] && run.isLike(tail[0].start)) return parts.concat(tail);
    const from = at;
    const part = run.part((line) => line - from >= PART_LENGTH || tails.has(line));
    parts.push(part);
    at += part.text.length;
  } while (at < text.length);
  return parts;
}
