import { firstWhere } from '../../lists.ts';
import type { Extent } from '../job.ts';

/** Where something is: `file` and `line` as `.lf` lines have it, and `extent` in the text as given. */
export interface Location {
  file: string;
  line: number;
  extent: Extent;
}

/** Whole lines of a file, and the location of the first. */
export interface Passage {
  text: string;
  start: Location;
}

/** A whole file as a passage. */
export function passageOf(file: string, text: string): Passage {
  return { text, start: { file, line: 1, extent: { file, line: 1, lastLine: 1 } } };
}

/** Turns offsets within a passage into locations. */
export class PassageMap {
  private readonly start: Location;
  private readonly lineStarts = [0];

  constructor({ text, start }: Passage) {
    this.start = start;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  /** `from` and `to` are in UTF-16 units. */
  locate(from: number, to: number): Location {
    const [first, fromColumn] = this.position(from);
    const [last, toColumn] = this.position(to);
    const { file, line, extent } = this.start;
    const lines = { line: extent.line + first, lastLine: extent.line + last };
    return {
      file,
      line: line + first,
      extent: { file: extent.file, ...lines, columns: [fromColumn, toColumn] },
    };
  }

  private position(offset: number): [line: number, column: number] {
    const starts = this.lineStarts;
    const line = firstWhere(1, starts.length, (at) => (starts[at] as number) > offset) - 1;
    return [line, offset - (starts[line] as number)];
  }
}
