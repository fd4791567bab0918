// Puts the parts of a paper together: links each label to its block, and finds where each block was written.

import type { Diagnostic, Place } from '../diagnostic.ts';
import { cached, firstWhere } from '../lists.ts';
import { allRuns, type Block } from '../troff/output/tree.ts';
import type { Part } from './parts.ts';
import type { Line } from './source.ts';

const MOST_DIAGNOSTICS = 200;

/** A label's `target` is the `id` of its footnote or list entry. */
export interface Assembled {
  blocks: Block[];
  /** In the order in which they were made. */
  footnotes: Block[];
  /** Where each of the blocks, and then each of the footnotes, starts in the paper's files. */
  places: Required<Place>[];
  /** A warning or an error says that something was cut or guessed; a note, that no words were. */
  diagnostics: Diagnostic[];
}

/** Gives the place of an index in the text of some lines. */
function placesIn(lines: readonly Line[]): (at: number) => Required<Place> {
  let end = 0;
  const ends = lines.map(({ text }) => (end += text.length + 1));
  return (at) => {
    const low = firstWhere(0, ends.length - 1, (index) => (ends[index] as number) > at);
    return { file: lines[low]?.file ?? '-', line: lines[low]?.line ?? 1 };
  };
}

/** A block whose labels point at their blocks. The label of a citation that found nothing links nowhere. */
function linked(block: Block, ids: ReadonlyMap<string, string>): Block {
  if (!allRuns(block).some(({ target }) => target)) return block;
  const copy = structuredClone(block);
  for (const run of allRuns(copy)) {
    if (run.target === 'ref-unresolved') run.unresolved = true;
    const id = run.target && ids.get(run.target);
    if (id) run.target = id;
    else if (run.target) delete run.target;
  }
  return copy;
}

function withCurlyQuotes(block: Block): Block {
  if (!allRuns(block).some(({ text }) => text.includes('"'))) return block;
  const copy = structuredClone(block);
  let before = ' ';
  for (const run of allRuns(copy)) {
    const opened = (before + run.text).replace(/(?<=[\s([—])"/g, '“').slice(1);
    if (!run.mono) run.text = opened.replaceAll('"', '”');
    before = run.text.slice(-1) || before;
  }
  return copy;
}

export class Assembler {
  private readonly curlsQuotes: boolean;
  /** The blocks of each part as they were last shown, and the anchors that they were linked by. */
  private shown = new WeakMap<Part, Block[]>();
  private anchors = '';

  /** With `curlsQuotes`, a `"` becomes an opening or a closing quote, as it does in mom. */
  constructor({ curlsQuotes }: { curlsQuotes: boolean }) {
    this.curlsQuotes = curlsQuotes;
  }

  /** `lines` are those that the parts' texts are made of. */
  assemble(parts: readonly Part[], lines: readonly Line[]): Assembled {
    const placeOf = placesIn(lines);
    const ids = this.idsOf(parts);
    const made: Assembled = { blocks: [], footnotes: [], places: [], diagnostics: [] };
    const footnotePlaces: Assembled['places'] = [];
    const said = new Set<string>();
    let start = 0;
    for (const part of parts) {
      for (const [index, block] of this.blocksOf(part, ids).entries()) {
        const isNote = block.kind === 'footnote';
        (isNote ? made.footnotes : made.blocks).push(block);
        (isNote ? footnotePlaces : made.places).push(placeOf(start + (part.printed[index]?.at ?? 0)));
      }
      for (const { diagnostic, at } of part.diagnostics) {
        if (said.has(diagnostic.message) || said.size >= MOST_DIAGNOSTICS) continue;
        said.add(diagnostic.message);
        made.diagnostics.push({ ...placeOf(start + at), ...diagnostic });
      }
      start += part.text.length;
    }
    return { ...made, places: made.places.concat(footnotePlaces) };
  }

  private idsOf(parts: readonly Part[]): Map<string, string> {
    // A block that is still in a diversion is not there to link to.
    const printed = new Set(parts.flatMap((part) => part.printed.map(({ block }) => block.id)));
    const ids = new Map(parts.flatMap((part) => [...part.ids].filter(([, id]) => printed.has(id))));
    const anchors = [...ids].join();
    if (anchors !== this.anchors) [this.shown, this.anchors] = [new WeakMap(), anchors];
    return ids;
  }

  private blocksOf(part: Part, ids: ReadonlyMap<string, string>): Block[] {
    return cached(this.shown, part, () =>
      part.printed.map(({ block }) => linked(this.curlsQuotes ? withCurlyQuotes(block) : block, ids)),
    );
  }
}
