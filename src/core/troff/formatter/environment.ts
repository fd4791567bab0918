import type { Device } from '../device.ts';
import type { Block, BlockKind } from '../output/tree.ts';
import { RunWriter } from './run-writer.ts';

/** A length in basic units, and what it was before, to which a request with no argument goes back. */
export interface Length {
  readonly now: number;
  readonly before: number;
}

/** What `.ev` switches: the settings of the text, and the block that is being collected. */
export interface Environment {
  writer: RunWriter;
  fills: boolean;
  indent: Length;
  lineLength: Length;
  temporaryIndent: number | undefined;
  lineSpacing: number;
  /** From one baseline to the next. */
  verticalSpacing: Length;
  /** As the register `.j` has it: 1 for both margins, 3 for centred, 5 for right; one less while it is off. */
  adjustment: number;
  /** The first tab stop, in basic units; 0 if none was set. */
  tabStop: number;
  /** The next `lines` of input are centred, or set to the right. */
  aligned: { readonly align: 'center' | 'right'; readonly lines: number } | undefined;
  /** The next `lines` of input are in italics, and then the font is `font` again. */
  underlined: { readonly font: string; readonly lines: number } | undefined;
  /** After so many more `lines` of text, the `macro` is called. */
  trap: { readonly macro: string; readonly lines: number } | undefined;
  /** The second space after a sentence has a width. */
  hasSentenceSpace: boolean;
  kind: BlockKind;
  level: number | undefined;
  /** The blank lines that the next block has above it. */
  space: number;
  /** The next block starts a page. */
  startsPage: boolean;
  block: Block | undefined;
  /** Stands for the diversion that `block` is in. */
  diversion: object | undefined;
  /** The last line ended in `\c`. */
  isContinued: boolean;
}

export function newEnvironment(device: Device): Environment {
  return {
    writer: new RunWriter(device),
    fills: true,
    indent: { now: 0, before: 0 },
    lineLength: { now: 6.5 * device.inch, before: 6.5 * device.inch },
    temporaryIndent: undefined,
    lineSpacing: 1,
    verticalSpacing: { now: device.line, before: device.line },
    adjustment: 1,
    tabStop: 0,
    aligned: undefined,
    underlined: undefined,
    trap: undefined,
    hasSentenceSpace: true,
    kind: 'paragraph',
    level: undefined,
    space: 0,
    startsPage: false,
    block: undefined,
    diversion: undefined,
    isContinued: false,
  };
}

export function settingsOf(environment: Environment): Environment {
  return { ...environment, block: undefined, diversion: undefined, isContinued: false };
}

/** The same settings, with no text collected. */
export function copyEnvironment(environment: Environment): Environment {
  return { ...settingsOf(environment), writer: environment.writer.copy() };
}
