import { type Device, NORMAL_SIZE } from '../device.ts';
import { type InputStack, tooDeep } from '../input/stack.ts';
import type { Block, Element, Measure, Run } from '../output/tree.ts';
import { copyEnvironment, type Environment, type Length, newEnvironment, settingsOf } from './environment.ts';
import { finish } from './finish.ts';
import { ObjectStore } from './objects.ts';
import { type RunStyle, type RunTarget, RunWriter } from './run-writer.ts';

/** In ens and lines: more than any page holds. */
const MOST = { indent: 100, lineLength: 1000, space: 6, lineSpacing: 4 };
/** In basic units: what a register can hold, with room to add to it. */
const MOST_WIDTH = 2 ** 30;
const MOST_ENVIRONMENTS = 1000;
const ENDS_SENTENCE = /[.?!]["')\]*†”’]{0,9} {2}$/;
/** By the value of the register `.j`. */
const ADJUSTED: Readonly<Record<number, Block['align']>> = { 3: 'center', 5: 'right' };

/** Where blocks go for a while: a diversion, a table's cell, a footnote. A string is a line that `\!` passed on. */
export interface Diversion {
  /** Of the macro that it becomes; empty if it becomes none. */
  readonly name: string;
  readonly items: (Block | string)[];
  readonly end: (items: Diversion['items']) => void;
}

/** What the formatter asks of the interpreter. */
interface Definitions {
  /** The text of a special character that troff itself does not know. */
  glyph(name: string): string;
  /** A text with its strings and registers interpolated. */
  expand(text: string): string;
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, Math.round(value * 100) / 100));
}

function sameStyle(a: RunStyle, b: RunStyle): boolean {
  const sameFont = a.italic === b.italic && a.bold === b.bold && a.mono === b.mono;
  const sameLink = a.target === b.target && a.href === b.href;
  return sameFont && sameLink && a.size === b.size && a.shift === b.shift && !a.math && !b.math;
}

function append(runs: Run[], text: string, style: RunStyle): void {
  const last = runs[runs.length - 1];
  if (last && sameStyle(last, style)) last.text += text;
  else runs.push({ text, ...style });
}

/** Collects lines of text into blocks. It breaks no lines and makes no pages. */
export class Formatter implements RunTarget {
  env: Environment;
  pageOffset: Length = { now: 0, before: 0 };
  /** Set by `.tr`. */
  translations = new Map<string, string>();
  /** The font that a position or another name stands for. */
  fonts = new Map<string, string>();
  /** Names for the next block, the first of which becomes its `id`. */
  anchors: string[] = [];
  /** The `id` that each name came to stand for. */
  ids = new Map<string, string>();
  objects = new ObjectStore();
  /** The names of the objects that were diverted, and have not been printed since. */
  held = new Set<string>();
  /** The innermost is last. */
  readonly diversions: Diversion[] = [];
  /** What has been printed and not yet taken. */
  blocks: Block[] = [];
  /** Is told of each block as it is begun. */
  onBlock: ((block: Block) => void) | undefined;
  readonly environments = new Map<string, Environment>();
  /** The names of the environments that were switched to; the present one is last. */
  environmentNames = ['0'];
  private readonly device: Device;
  private readonly input: InputStack;
  private readonly definitions: Definitions;
  /** Draws the texts of which only the characters are wanted, so its font and size do not matter. */
  private readonly spareWriter: RunWriter;

  constructor(device: Device, input: InputStack, definitions: Definitions) {
    this.device = device;
    this.input = input;
    this.definitions = definitions;
    this.spareWriter = new RunWriter(device);
    this.env = newEnvironment(device);
    this.environments.set('0', this.env);
  }

  /** Takes on another formatter's settings, but none of its text. */
  copyFrom(other: Formatter): void {
    this.pageOffset = other.pageOffset;
    this.translations = new Map(other.translations);
    this.fonts = new Map(other.fonts);
    this.anchors = [...other.anchors];
    this.objects = other.objects;
    this.held = new Set(other.held);
    this.environmentNames = [...other.environmentNames];
    for (const [name, environment] of other.environments) {
      const copy = copyEnvironment(environment);
      this.environments.set(name, copy);
      if (environment === other.env) this.env = copy;
    }
  }

  /** All that `copyFrom` takes, as a text to compare. */
  settings(): string {
    const environments = Array.from(this.environments, ([name, env]) => [name, settingsOf(env)]);
    const tables = [[...this.translations], [...this.fonts], [...this.held]];
    return JSON.stringify([this.pageOffset, this.anchors, this.environmentNames, environments, tables]);
  }

  /** No block or diversion is open, so nothing that has been printed can change any more. */
  get isBetweenBlocks(): boolean {
    if (this.env.block || this.diversions.length > 0) return false;
    return [...this.environments.values()].every(({ block, isContinued }) => !block && !isContinued);
  }

  /** Switches to an environment, or with no name back to the one before. */
  switchTo(name: string): void {
    const names = this.environmentNames;
    if (name !== '' && Math.max(names.length, this.environments.size) >= MOST_ENVIRONMENTS) throw tooDeep();
    if (name !== '') names.push(name);
    else if (names.length > 1) names.pop();
    const present = names.at(-1) as string;
    const known = this.environments.get(present);
    this.env = known ?? newEnvironment(this.device);
    if (!known) this.environments.set(present, this.env);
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

  divert(name: string, end: Diversion['end']): Diversion {
    const diversion = { name, items: [], end };
    this.diversions.push(diversion);
    return diversion;
  }

  endDiversion(diversion: Diversion): void {
    const at = this.diversions.lastIndexOf(diversion);
    if (at >= 0) this.diversions.splice(at, 1);
    for (const env of this.environments.values()) if (env.diversion === diversion) env.block = undefined;
    diversion.end(diversion.items);
  }

  /** Prints a line of text whose strings have been interpolated. */
  line(text: string): void {
    const { env } = this;
    if (text.startsWith('\\!')) {
      this.diversions.at(-1)?.items.push(text.slice(2).replaceAll('\\\\', '\\'));
      return;
    }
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
      if (this.openBlock()) this.write('\n', env.writer);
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
    // A motion that was never undone, as in a drawing, must not lift all the text after it.
    writer.rise = 0;
    if (aligned) {
      env.aligned = aligned.lines > 1 ? { ...aligned, lines: aligned.lines - 1 } : undefined;
      this.break();
    } else if (env.fills && this.openBlock()) this.write(' ', writer);
  }

  write(written: string, writer: RunWriter): void {
    const text = this.translate(written);
    if (text === '') return;
    this.input.budget.output.spend(text.length);
    const block = this.openBlock() ?? this.open();
    const style = writer.style(this.fonts);
    const takesTag = block.kind === 'equation' || (block.firstIndent < 0 && !block.keepsLines);
    const tab = takesTag && !block.tag ? text.indexOf('\t') : -1;
    if (tab >= 0) {
      append(block.runs, text.slice(0, tab), style);
      [block.tag, block.runs] = [block.runs, []];
    } else if (block.keepsLines && this.env.tabStop > 0 && text.includes('\t')) {
      block.tabWidth = clamp(this.env.tabStop / this.device.en, 1, MOST.indent);
    }
    append(block.runs, text.slice(tab + 1), style);
  }

  /** `\X'label-NAME'` starts a link to the block whose `id` is `ref-NAME`, and `\X'label'` ends it. */
  control(text: string): void {
    const found = /^label(-\w+)?$/.exec(text);
    if (found) this.env.writer.target = found[1] ? `ref${found[1]}` : '';
  }

  unknownGlyph(name: string): string {
    const object = this.objects.get(name);
    if (!object) return this.definitions.glyph(name);
    this.held.delete(name);
    this.input.budget.output.spend(this.objects.sizeOf(name));
    if ('runs' in object) this.reprint(structuredClone(object));
    else if (!object.math || !object.text.includes('\\')) this.add([object]);
    else this.add([{ text: this.drawn(object.text), math: this.withEscapesDrawn(object.math) }]);
    return '';
  }

  private add(runs: readonly Run[]): void {
    const block = this.openBlock() ?? this.open();
    for (const run of runs) append(block.runs, run.text, run);
  }

  /** The words of an equation may name strings, whose values are known only now. */
  private drawn(troff: string): string {
    if (!troff.includes('\\')) return troff;
    return this.charactersOf(this.definitions.expand(troff)).replaceAll('\u200b', '');
  }

  private withEscapesDrawn(element: Element): Element {
    const children = element.children.map((child) =>
      typeof child === 'string' ? this.drawn(child) : this.withEscapesDrawn(child),
    );
    return { ...element, children };
  }

  /** Diverted text is filled anew, as in troff, unless filling is off. */
  private reprint(block: Block): void {
    const { env } = this;
    const isText = !block.table && block.kind !== 'picture' && !block.tag && !block.id;
    if (!isText || !env.fills) this.place(block);
    else {
      if (block.spaceBefore > 0) this.space(block.spaceBefore);
      this.add(block.runs.map((run) => ({ ...run, text: run.text.replaceAll('\n', ' ') })));
    }
  }

  /** Prints a block that is complete, at the present indent. */
  place(block: Block): void {
    const { env } = this;
    this.break();
    block.indent = clamp(block.indent + env.indent.now / this.device.en, 0, MOST.indent);
    block.spaceBefore = Math.max(block.spaceBefore, env.space);
    if (block.kind === 'paragraph') block.kind = env.kind;
    if (env.aligned) block.align ??= env.aligned.align;
    this.emit(block);
  }

  private translate(text: string): string {
    const { translations } = this;
    if (translations.size === 0) return text;
    if (translations.size === 1) for (const [from, to] of translations) return text.replaceAll(from, to);
    let translated = '';
    for (const character of text) translated += translations.get(character) ?? character;
    return translated;
  }

  /** A block that was begun outside the present diversion waits for that to end. */
  private openBlock(): Block | undefined {
    const { env, diversions } = this;
    return env.diversion === diversions.at(-1) ? env.block : undefined;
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
    const align = env.aligned?.align ?? (env.fills ? ADJUSTED[env.adjustment] : undefined);
    if (align) block.align = align;
    const single = (this.device.line * Math.max(env.writer.size, env.writer.normalSize)) / NORMAL_SIZE;
    // In halves, for only wide spacing is worth showing.
    const lineSpacing =
      env.lineSpacing * Math.max(1, Math.floor((env.verticalSpacing.now / single) * 2 + 0.7) / 2);
    if (lineSpacing > 1) block.lineSpacing = Math.min(MOST.lineSpacing, lineSpacing);
    if (!env.fills) block.keepsLines = true;
    if (env.level) block.level = env.level;
    this.emit(block);
    env.block = block;
    env.diversion = this.diversions.at(-1);
    return block;
  }

  private emit(block: Block): void {
    for (const name of this.anchors.splice(0)) {
      block.id ??= name;
      this.ids.set(name, block.id);
    }
    this.input.budget.output.spend(20 + block.indent + (block.align ? MOST.lineLength / 2 : 0));
    (this.diversions.at(-1)?.items ?? this.blocks).push(block);
    this.onBlock?.(block);
    if (this.env.startsPage) block.startsPage = true;
    this.env.startsPage = false;
    this.env.space = 0;
    this.env.temporaryIndent = undefined;
  }

  /** Draws a text apart from the line. */
  private draw(troff: string, by: RunWriter, write: RunTarget['write']): void {
    by.draw(troff, {
      write: (text, writer) => write(this.translate(text) || '\u200b', writer),
      unknownGlyph: (name) => this.objects.textOf(name) ?? this.definitions.glyph(name),
      control: () => {},
    });
  }

  /** What a text would print. `\&` gives a zero-width space. */
  runsOf(troff: string): Run[] {
    const runs: Run[] = [];
    this.draw(troff, this.env.writer.copy(), (text, writer) => append(runs, text, writer.style(this.fonts)));
    return runs;
  }

  /** The characters that a text would print. `\&` gives a zero-width space. */
  charactersOf(troff: string): string {
    if (!troff.includes('\\')) return this.translate(troff);
    let text = '';
    this.draw(troff, this.spareWriter, (piece) => {
      text += piece;
    });
    return text;
  }

  /** The width of a text in basic units, taking each character for an en. */
  width(troff: string): number {
    const text = this.charactersOf(troff);
    const isNarrowed =
      !this.env.hasSentenceSpace && text.endsWith('  ') && ENDS_SENTENCE.test(text.slice(-12));
    let ens = text.length - Number(isNarrowed);
    for (let at = text.indexOf('\u200b'); at >= 0; at = text.indexOf('\u200b', at + 1)) ens--;
    return Math.min(MOST_WIDTH, ens * this.device.en);
  }

  /** Ends the open blocks, and hands over all that was printed since the last time. */
  take(): Block[] {
    const { blocks } = this;
    this.blocks = [];
    for (const environment of this.environments.values()) environment.block = undefined;
    this.break();
    return finish(blocks, !this.device.isTerminal);
  }
}
