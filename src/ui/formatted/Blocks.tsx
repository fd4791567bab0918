import { createElement, Fragment, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import type { Block, Run } from '../../core/troff/output/tree.ts';
import { blockCss, isWebAddress, runCss, tagCss } from '../../library/page/styles.ts';
import './formatted.css';

/** The URL's hash holds the tab, so a label goes to its reference without the browser's help. */
function followLabel(event: MouseEvent, id: string): void {
  event.preventDefault();
  const reference = document.getElementById(id);
  reference?.focus({ preventScroll: true });
  reference?.scrollIntoView({ block: 'center' });
}

function linked(content: ReactNode, { target, href }: Run): ReactNode {
  if (target) {
    return (
      <a className="formatted-label" href={`#${target}`} onClick={(event) => followLabel(event, target)}>
        {content}
      </a>
    );
  }
  if (!href || !isWebAddress(href)) return content;
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {content}
    </a>
  );
}

function drawRun(run: Run): ReactNode {
  let content: ReactNode = run.text;
  const css = runCss(run);
  if (css) content = <span style={css}>{content}</span>;
  if (run.mono) content = <code>{content}</code>;
  if (run.italic) content = <i>{content}</i>;
  if (run.bold) content = <b>{content}</b>;
  if (run.shift) content = createElement(run.shift === 'super' ? 'sup' : 'sub', null, content);
  if (run.unresolved) content = <mark title="No reference matches this citation">{content}</mark>;
  return linked(content, run);
}

function drawRuns(runs: readonly Run[]): ReactElement[] {
  // biome-ignore lint/suspicious/noArrayIndexKey: runs have no identity but their place
  return runs.map((run, at) => <Fragment key={at}>{drawRun(run)}</Fragment>);
}

/** The page's own name is its `h1`, so a title ranks below that. */
function elementOf({ kind, level = 1 }: Block): string {
  if (kind === 'title') return 'h2';
  return kind === 'heading' ? `h${Math.min(6, level + 1)}` : 'p';
}

function drawBlock(block: Block, key: number): ReactElement {
  const { kind, id, tag, runs } = block;
  return createElement(
    elementOf(block),
    {
      key,
      id,
      tabIndex: id ? -1 : undefined,
      className: `formatted formatted-${kind}`,
      style: blockCss(block),
    },
    tag && <span style={tagCss(block)}>{drawRuns(tag)}</span>,
    tag && ' ',
    drawRuns(runs),
  );
}

/** Styled text, as the HTML export has it. It adds no element around the blocks; put it in a `.reading`. */
export function Blocks({ blocks }: { blocks: readonly Block[] }): ReactElement {
  return <>{blocks.map(drawBlock)}</>;
}
