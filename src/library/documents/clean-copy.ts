// The paper without the proof's notes, for a browser or a word processor.

import type { Proof } from '../../core/proof/proof.ts';
import { htmlPage, toHtml } from '../../core/troff/output/html.ts';
import { allRuns, type Block, textOfRuns } from '../../core/troff/output/tree.ts';

export interface CleanCopy {
  /** A whole HTML page, in which labels link to their references. */
  page: string;
  /** HTML for the clipboard. */
  richText: string;
  /** A paragraph to a line. */
  text: string;
}

/** A picture is named, without the text that draws it. */
function withoutNotes(blocks: readonly Block[]): Block[] {
  return blocks.filter(({ kind }) => kind !== 'notice').map(({ source, ...block }) => block);
}

/** A word processor would show each label as a web link. */
function unlinked(block: Block): Block {
  const copy = structuredClone(block);
  for (const run of allRuns(copy)) delete run.target;
  return copy;
}

/** Word processors know only the oldest CSS. They have no `white-space`, so a display's lines are spelled out. */
function blockHtml(block: Block): string {
  const html = toHtml([block]).replace(/^[^>]*/, (tag) =>
    tag
      .replace('break-before:page', 'page-break-before:always')
      .replace(/(?<=line-height:)[\d.]+/, (height) => `${Math.round(Number(height) * 100)}%`),
  );
  if (!block.keepsLines || block.table) return html;
  const spelled = html
    .trimEnd()
    .replace(/^ +| {2,}/gm, (spaces) => '\u00a0'.repeat(spaces.length))
    .replaceAll('\n', '<br>');
  return `${spelled}\n`;
}

function bodyOf(blocks: readonly Block[], footnotes: readonly Block[]): string[] {
  return [...blocks.map(blockHtml), ...(footnotes.length > 0 ? ['<hr>\n'] : []), ...footnotes.map(blockHtml)];
}

function blockText({ tag, runs, table }: Block): string {
  if (!table) return (tag ? `${textOfRuns(tag)} ` : '') + textOfRuns(runs);
  return table.rows
    .map((cells) => cells.map(({ blocks }) => blocks.map(blockText).join(' ')).join('\t'))
    .join('\n');
}

/** `name` is the page's title if the paper has none. */
export function cleanCopy(proof: Pick<Proof, 'blocks' | 'footnotes'>, name: string): CleanCopy {
  const [blocks, footnotes] = [withoutNotes(proof.blocks), withoutNotes(proof.footnotes)];
  const title = blocks.filter(({ kind }) => kind === 'title').map(blockText);
  return {
    page: [...htmlPage(title.join(' ') || name, bodyOf(blocks, footnotes))].join(''),
    richText: bodyOf(blocks.map(unlinked), footnotes.map(unlinked)).join(''),
    text: [...blocks, ...footnotes].map((block) => `${blockText(block)}\n`).join('\n'),
  };
}
