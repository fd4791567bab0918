import { withLinks } from '../output/links.ts';
import type { Block, Run } from '../output/tree.ts';

const QUOTES: Readonly<Record<string, string>> = { '``': '“', "''": '”', '`': '‘', "'": '’' };

/** A typesetter prints ` and ' as opening and closing quotes. */
function withTypesetQuotes(run: Run): Run {
  if (run.mono || run.href || !/[`']/.test(run.text)) return run;
  return { ...run, text: run.text.replace(/``?|''?/g, (quote) => QUOTES[quote] ?? quote) };
}

/** Filled text has one space between words, and none at its ends. */
function withSingleSpaces(runs: readonly Run[]): Run[] {
  const kept: Run[] = [];
  let afterSpace = true;
  for (const run of runs) {
    run.text = run.text.replace(/[ \t]{2,}|\t/g, ' ');
    if (afterSpace && run.text.startsWith(' ')) run.text = run.text.slice(1);
    if (run.text === '') continue;
    afterSpace = run.text.endsWith(' ');
    kept.push(run);
  }
  const last = kept.at(-1);
  if (last?.text === ' ') kept.pop();
  else if (last && afterSpace) last.text = last.text.slice(0, -1);
  return kept;
}

/** Tidies a block that is complete, and finds its links. */
export function finish(block: Block, typeset: boolean): void {
  const tidy = (runs: readonly Run[]): Run[] => {
    const linked = (block.keepsLines ? runs : withSingleSpaces(runs)).flatMap(withLinks);
    return typeset ? linked.map(withTypesetQuotes) : linked;
  };
  block.runs = tidy(block.runs);
  if (block.tag) block.tag = tidy(block.tag);
}
