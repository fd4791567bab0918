import { InputError, type Place } from '../../diagnostic.ts';
import { LIMITS } from '../../limits.ts';
import { Budget } from './budget.ts';
import type { Macro, Origin } from './macro.ts';

/** A file, macro, string or loop that is being read. */
export interface Frame {
  /** An `accent` is a string's escape that has been put back, to be read as text. */
  readonly kind: 'file' | 'macro' | 'string' | 'loop' | 'accent';
  readonly text: string;
  /** The text's length, which is slow to ask of strings that are stored in many ways. */
  readonly end: number;
  at: number;
  /** In order. A string has none, and neither have the product's own macros, whose lines help nobody. */
  origins?: readonly Origin[] | undefined;
  /** The last origin worked out, so that no line is counted twice. */
  counted?: Origin | undefined;
  /** The name it was called by, then its arguments. */
  args?: string[] | undefined;
  isPageTrap?: boolean;
  /** The one that was called. */
  macro: Macro | undefined;
  /** From `Macro.linesToRun`. */
  lines: unknown[] | undefined;
}

/** A macro's frame, with room for the strings that it reads, takes a few levels of the stack. */
const MOST_FRAMES = LIMITS.nesting * 4;

/** The line that is being read, if the frame was written in a file. */
export function originOf(frame: Frame): Origin | undefined {
  const { text, at, counted } = frame;
  const written = frame.origins?.findLast((origin) => origin.at <= at);
  const from = counted && written && counted.at >= written.at && counted.at <= at ? counted : written;
  if (!from) return undefined;
  let { line } = from;
  for (let index = from.at; index < at; index++) if (text.charCodeAt(index) === 10) line++;
  frame.counted = { at, file: from.file, line };
  return frame.counted;
}

/** troff's input stack: whatever is interpolated is read before the rest of what named it. */
export class InputStack {
  budget = new Budget();
  private readonly frames: Frame[] = [];
  /** How much of the outermost frame has been credited to the budget. */
  private earned = 0;

  get depth(): number {
    return this.frames.length;
  }

  /** The frame that holds the next character; undefined at the end of all input. */
  top(): Frame | undefined {
    const { frames } = this;
    for (let last = frames.length - 1; last >= 0; last--) {
      const frame = frames[last] as Frame;
      if (frame.at < frame.end) return frame;
      frames.pop();
    }
    return undefined;
  }

  /** The text that was given to be run, while any of it is left. */
  get outermost(): Frame | undefined {
    return this.frames[0];
  }

  /** The innermost macro was called, and not interpolated as a string. */
  get isCalled(): boolean {
    return this.frames.findLast(({ args }) => args)?.kind === 'macro';
  }

  get isInPageTrap(): boolean {
    return this.frames.some((frame) => frame.isPageTrap);
  }

  clear(): void {
    this.frames.length = 0;
  }

  push(kind: Frame['kind'], text: string, origins?: readonly Origin[], args?: string[]): Frame {
    if (this.frames.length === 0) this.earned = 0;
    else {
      this.checkDepth(kind);
      this.budget.steps.spend(1);
      this.budget.text.spend(text.length);
    }
    const frame: Frame = {
      kind,
      text,
      end: text.length,
      at: 0,
      origins,
      counted: undefined,
      args,
      isPageTrap: false,
      macro: undefined,
      lines: undefined,
    };
    this.frames.push(frame);
    return frame;
  }

  /** Pushes a macro whose lines are to be run. */
  call(kind: Frame['kind'], macro: Macro, args?: string[]): Frame {
    const frame = this.push(kind, macro.text, macro.origins, args);
    frame.macro = macro;
    frame.lines = macro.linesToRun();
    return frame;
  }

  private checkDepth(kind: Frame['kind']): void {
    const limit = kind === 'file' ? LIMITS.includes : LIMITS.nesting;
    if (this.depth < limit) return;
    if (this.depth < MOST_FRAMES && this.frames.filter((frame) => frame.kind === kind).length < limit) return;
    if (kind !== 'file') throw tooDeep();
    throw new InputError('includes-too-deep', `.so is nested past the limit of ${limit} deep`);
  }

  /** Charges for one line, and credits what has been read of the outermost input. */
  step(): void {
    const at = this.frames[0]?.at ?? 0;
    if (at > this.earned) this.budget.earn(at - this.earned);
    this.earned = at;
    this.budget.steps.spend(1);
  }

  /** The arguments of the innermost macro, after its name. */
  args(): string[] {
    for (let last = this.frames.length - 1; last >= 0; last--) {
      const args = this.frames[last]?.args;
      if (args) return args;
    }
    return [''];
  }

  /** Drops all that stands above the innermost frame of a kind, and gives that frame. */
  unwindTo(kind: Frame['kind']): Frame | undefined {
    const index = this.frames.findLastIndex((frame) => frame.kind === kind);
    while (index >= 0 && this.frames.length > index + 1) this.frames.pop();
    return this.frames[index];
  }

  /** Drops the frame that a loop was read from, so that its next round stands no deeper. */
  dropFinishedLoop(): void {
    const frame = this.frames.at(-1);
    if (frame?.kind === 'loop' && frame.at === frame.end) this.frames.pop();
  }

  /** Gives up the line of the outermost input that is being run, and all that it called. */
  abandonLine(): void {
    const [outermost] = this.frames;
    this.frames.length = Math.min(1, this.depth);
    this.budget = new Budget();
    if (outermost && outermost.text[outermost.at - 1] !== '\n') {
      outermost.at = outermost.text.indexOf('\n', outermost.at) + 1 || outermost.text.length;
    }
  }

  /** The line that is being read, in the innermost frame that was written in a file. */
  origin(): Origin | undefined {
    for (let last = this.frames.length - 1; last >= 0; last--) {
      const origin = originOf(this.frames[last] as Frame);
      if (origin) return origin;
    }
    return undefined;
  }

  /** The line that was read last, even if its line feed has been taken. */
  place(): Place {
    const frame = this.frames.findLast((candidate) => candidate.origins?.length);
    const origin = frame && originOf(frame);
    if (!origin) return {};
    return { file: origin.file, line: origin.line - (frame.text[frame.at - 1] === '\n' ? 1 : 0) };
  }

  /** Numbers the innermost file's next line, as `.lf` does. */
  renumber(line: number, file: string | undefined): void {
    const frame = this.frames.findLast(({ kind }) => kind === 'file');
    if (!frame) return;
    frame.origins = [{ at: frame.at, file: file ?? originOf(frame)?.file ?? '-', line }];
    frame.counted = undefined;
  }
}

export function tooDeep(): InputError {
  const message = `macros and strings are nested past the limit of ${LIMITS.nesting} deep; does one call itself?`;
  return new InputError('macros-too-deep', message);
}
