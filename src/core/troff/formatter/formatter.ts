import type { Device } from '../device.ts';
import type { InputStack } from '../input/stack.ts';
import type { Block, BlockKind, Measure, Run } from '../output/tree.ts';
import { copyEnvironment, type Environment, type Length, newEnvironment } from './environment.ts';
import { finish } from './finish.ts';
import type { RunStyle, RunTarget, RunWriter } from './run-writer.ts';

/** In ens and lines: more than any page holds. */
const MOST = { indent: 100, lineLength: 1000, space: 6 };
/** In basic units: what a register can hold, with room to add to it. */
const MOST_WIDTH = 2 ** 30;
const ENDS_SENTENCE = /[.?!]["')\]*†”’]{0,9} {2}$/;

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, Math.round(value * 100) / 100));
}

function sameStyle(a: RunStyle, b: RunStyle): boolean {
  const sameFont = a.italic === b.italic && a.bold === b.bold && a.mono === b.mono;
  return sameFont && a.size === b.size && a.shift === b.shift && a.target === b.target;
}

function append(runs: Run[], text: string, style: RunStyle): void {
  const last = runs.at(-1);
  if (last && sameStyle(last, style)) last.text += text;
  else runs.push({ text, ...style });
}

/** Collects lines of text into blocks. It breaks no lines and makes no pages. */
export class Formatter implements RunTarget {
  env: Environment;
  pageOffset: Length = { now: 0, before: 0 };
  /** Set by `.tr`. */
  translations = new Map<string, string>();
  /** Names for the next block, the first of which becomes its `id`. */
  readonly anchors: string[] = [];
  /** The `id` that each name came to stand for. */
  readonly ids = new Map<string, string>();
  readonly unknownGlyph: (name: string) => string;
  private environments = new Map<string, Environment>();
  private readonly suspended: Environment[] = [];
  private blocks: Block[] = [];
  private readonly device: Device;
  private readonly input: InputStack;

  constructor(device: Device, input: InputStack, unknownGlyph: (name: string) => string) {
    this.device = device;
    this.input = input;
    this.unknownGlyph = unknownGlyph;
    this.env = newEnvironment(device);
    this.environments.set('0', this.env);
  }

  /** Takes on another formatter's settings, but none of its text. */
  copyFrom(other: Formatter): void {
    this.pageOffset = other.pageOffset;
    this.translations = new Map(other.translations);
    for (const [name, environment] of other.environments) {
      const copy = copyEnvironment(environment);
      this.environments.set(name, copy);
      if (environment === other.env) this.env = copy;
    }
  }

  /** Switches to an environment, or with no name back to the one before. */
  switchTo(name: string): void {
    if (name === '') {
      this.env = this.suspended.pop() ?? this.env;
      return;
    }
    this.suspended.push(this.env);
    this.env = this.environments.get(name) ?? newEnvironment(this.device);
    this.environments.set(name, this.env);
  }

  measure(): Measure {
    const { inch } = this.device;
    return {
      lineLength: clamp((this.env.lineLength.now * 10) / inch, 1, MOST.lineLength),
      pageOffset: clamp((this.pageOffset.now * 10) / inch, 0, MOST.indent),
    };
  }

  break(): void {
    this.env.block = undefined;
    this.env.isContinued = false;
  }

  space(lines: number): void {
    this.break();
    this.env.space = clamp(this.env.space + lines, 0, MOST.space);
  }

  /** Prints a line of text whose strings have been interpolated. */
  line(text: string): void {
    const { env } = this;
    if (!env.isContinued && (env.fills || !env.block) && /^ *$/.test(text)) {
      this.space(1);
      return;
    }
    if (!env.isContinued) this.startLine(text);
    env.isContinued = env.writer.draw(text, this);
    if (!env.isContinued) this.endLine();
  }

  private startLine(text: string): void {
    const { env } = this;
    if (!env.fills) {
      if (env.block) this.write('\n', env.writer);
    } else if (text.startsWith(' ')) {
      this.break();
      const spaces = /^ */.exec(text)?.[0].length ?? 0;
      env.temporaryIndent = (env.temporaryIndent ?? env.indent.now) + (spaces * this.device.en) / 2;
    }
  }

  private endLine(): void {
    const { env } = this;
    const { aligned, underlined, writer } = env;
    if (underlined) {
      env.underlined = underlined.lines > 1 ? { ...underlined, lines: underlined.lines - 1 } : undefined;
      if (!env.underlined) writer.setFont(underlined.font);
    }
    if (aligned) {
      env.aligned = aligned.lines > 1 ? { ...aligned, lines: aligned.lines - 1 } : undefined;
      this.break();
    } else if (env.fills && env.block) this.write(' ', writer);
    // A motion that was never undone, as in a drawing, must not lift all the text after it.
    writer.rise = 0;
  }

  write(written: string, writer: RunWriter): void {
    const text = this.translate(written);
    if (text === '') return;
    this.input.budget.output.spend(text.length);
    const block = this.env.block ?? this.open();
    const tab = block.firstIndent < 0 && !block.tag && !block.keepsLines ? text.indexOf('\t') : -1;
    if (tab >= 0) {
      append(block.runs, text.slice(0, tab), writer.style());
      [block.tag, block.runs] = [block.runs, []];
    }
    append(block.runs, text.slice(tab + 1), writer.style());
  }

  /** `\X'label-NAME'` starts a link to the block whose `id` is `ref-NAME`, and `\X'label'` ends it. */
  control(text: string): void {
    const found = /^label(-\w+)?$/.exec(text);
    if (found) this.env.writer.target = found[1] ? `ref${found[1]}` : '';
  }

  /** Adds a block of text that is not troff. */
  source(kind: BlockKind, text: string): void {
    if (text === '') return;
    this.space(1);
    this.input.budget.output.spend(Math.min(text.length, 10_000));
    this.blocks.push({
      kind,
      runs: [{ text, mono: true }],
      indent: 0,
      firstIndent: 0,
      spaceBefore: 1,
      keepsLines: true,
    });
  }

  private translate(text: string): string {
    const { translations } = this;
    if (translations.size === 0) return text;
    let translated = '';
    for (const character of text) translated += translations.get(character) ?? character;
    return translated;
  }

  private open(): Block {
    const { env } = this;
    const { en } = this.device;
    const indent = clamp(env.indent.now / en, 0, MOST.indent);
    const first = clamp((env.temporaryIndent ?? env.indent.now) / en, 0, MOST.indent);
    const block: Block = {
      kind: env.kind,
      runs: [],
      indent,
      firstIndent: first - indent,
      spaceBefore: env.space,
    };
    if (env.lineSpacing > 1) block.lineSpacing = env.lineSpacing;
    if (env.aligned) block.align = env.aligned.align;
    if (!env.fills) block.keepsLines = true;
    for (const name of this.anchors.splice(0)) {
      block.id ??= name;
      this.ids.set(name, block.id);
    }
    if (env.level) block.level = env.level;
    this.input.budget.output.spend(20 + indent + (env.aligned ? MOST.lineLength / 2 : 0));
    this.blocks.push(block);
    env.space = 0;
    env.temporaryIndent = undefined;
    env.block = block;
    return block;
  }

  /** What a text would print, apart from the line. `\&` gives a zero-width space. */
  runsOf(troff: string): Run[] {
    const runs: Run[] = [];
    this.env.writer.copy().draw(troff, {
      write: (text, writer) => append(runs, this.translate(text) || '\u200b', writer.style()),
      unknownGlyph: this.unknownGlyph,
      control: () => {},
    });
    return runs;
  }

  /** The width of a text in basic units, taking each character for an en. */
  width(troff: string): number {
    let text = '';
    for (const run of this.runsOf(troff)) text += run.text;
    const narrow = !this.env.hasSentenceSpace && ENDS_SENTENCE.test(text.slice(-12)) ? 1 : 0;
    return Math.min(MOST_WIDTH, (text.replaceAll('\u200b', '').length - narrow) * this.device.en);
  }

  /** Ends the open blocks, and hands over all that was printed since the last time. */
  take(): Block[] {
    const { blocks } = this;
    this.blocks = [];
    for (const environment of this.environments.values()) environment.block = undefined;
    this.break();
    for (const block of blocks) finish(block, !this.device.isTerminal);
    return blocks.filter((block) => block.runs.length > 0 || block.tag?.length);
  }
}
