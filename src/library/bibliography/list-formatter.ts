import { type Diagnostic, diagnosticOf } from '../../core/diagnostic.ts';
import { Engine } from '../../core/styles/csl/engine.ts';
import { formatList } from '../../core/styles/csl/list.ts';
import type { Marked } from '../../core/styles/csl/marked.ts';
import type { CslStyle } from '../../core/styles/csl/style.ts';

/** In milliseconds. */
const REPORT_INTERVAL = 100;

/** Formats whole lists in one CSL style, in a worker of its own: citeproc-js cannot pause to let a search through. */
export class ListFormatter {
  private engine?: Engine;

  async format(
    style: CslStyle,
    records: string[],
    progress: (done: number) => void,
  ): Promise<Marked[] | Diagnostic> {
    let reported = 0;
    try {
      this.engine ??= await Engine.start(style);
      return formatList(this.engine, records, (done) => {
        if (performance.now() - reported < REPORT_INTERVAL) return;
        reported = performance.now();
        progress(done);
      });
    } catch (error) {
      return diagnosticOf(error);
    }
  }
}
