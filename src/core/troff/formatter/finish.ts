import { withLinks } from '../output/links.ts';
import type { Block, Run } from '../output/tree.ts';

const QUOTES: Readonly<Record<string, string>> = { '``': '“', "''": '”', '`': '‘', "'": '’' };

/** A typesetter prints ` and ' as opening and closing quotes. */
function withTypesetQuotes(run: Run): Run {
  if (run.mono || run.math || (run.href && run.text.includes('/')) || !/[`']/.test(run.text)) return run;
  return { ...run, text: run.text.replace(/``?|''?/g, (quote) => QUOTES[quote] ?? quote) };
}

/** Filled text has one space between words, and none at its ends. */
function withSingleSpaces(runs: readonly Run[]): Run[] {
  const kept: Run[] = [];
  let afterSpace = true;
  for (const run of runs) {
    if (run.text.includes('  ') || run.text.includes('\t')) run.text = run.text.replace(/[ \t]+/g, ' ');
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

/** Lines that are kept have no empty one at their end. */
function withoutLastLineFeed(runs: Run[]): Run[] {
  const last = runs.at(-1);
  if (last?.text.endsWith('\n')) last.text = last.text.slice(0, -1);
  return runs.filter(({ text }) => text !== '');
}

/** Tidies blocks that are complete, and finds their links. Gives those that show anything. */
export function finish(blocks: readonly Block[], typeset: boolean): Block[] {
  return blocks.filter((block) => {
    const tidy = (runs: Run[]): Run[] => {
      const linked = withLinks(block.keepsLines ? withoutLastLineFeed(runs) : withSingleSpaces(runs));
      return typeset && block.kind !== 'notice' ? linked.map(withTypesetQuotes) : linked;
    };
    block.runs = tidy(block.runs);
    if (block.tag) block.tag = tidy(block.tag);
    for (const cell of block.table?.rows.flat() ?? []) cell.blocks = finish(cell.blocks, typeset);
    return block.runs.length > 0 || block.tag?.length || block.table;
  });
}
