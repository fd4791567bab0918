// Formats whole lists in a CSL style, in a job worker: citeproc-js cannot pause to let a search through.

import { Engine } from '../../core/styles/csl/engine.ts';
import { formatList } from '../../core/styles/csl/list.ts';
import type { Marked } from '../../core/styles/csl/marked.ts';
import type { CslStyle } from '../../core/styles/csl/style.ts';

/** In milliseconds. */
const REPORT_INTERVAL = 100;

/** A worker serves one style. */
let engine: Engine | undefined;

export async function formatWholeList(
  style: CslStyle,
  records: string[],
  progress: (done: number) => void,
): Promise<Marked[]> {
  let reported = 0;
  engine ??= await Engine.start(style);
  return formatList(engine, records, (done) => {
    if (performance.now() - reported < REPORT_INTERVAL) return;
    reported = performance.now();
    progress(done);
  });
}
