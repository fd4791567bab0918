import { createElement, type MouseEvent, memo, type ReactElement, type ReactNode } from 'react';
import type { Block, Element } from '../../core/troff/output/tree.ts';
import { blockElement } from '../../library/page/styles.ts';
import { cached } from '../../library/page/text.ts';
import './formatted.css';

/** The URL's hash holds the tab, so a label goes to its reference without the browser's help. */
function followLabel(event: MouseEvent, id: string): void {
  event.preventDefault();
  const reference = document.getElementById(id);
  reference?.focus({ preventScroll: true });
  reference?.scrollIntoView({ block: 'center' });
}

function linkProps(href: string): object {
  if (!href.startsWith('#')) return { target: '_blank', rel: 'noreferrer' };
  return { className: 'formatted-label', onClick: (event: MouseEvent) => followLabel(event, href.slice(1)) };
}

function draw(content: Element | string, key: number): ReactNode {
  if (typeof content === 'string') return content;
  const { tag, attributes: { class: kind, ...attributes } = {}, css, children } = content;
  const props = {
    key,
    style: css,
    ...attributes,
    ...(kind && { className: `formatted-${kind}` }),
    ...(attributes.href && linkProps(attributes.href)),
  };
  return createElement(tag, props, children.map(draw));
}

/** One block as one element. It is drawn again only when it is another object. */
const BlockView = memo(function BlockView({ block }: { block: Block }): ReactElement {
  const { tag, css, children } = blockElement(block);
  const { id, kind } = block;
  // A wide table or equation scrolls, so the keyboard must reach it.
  const tabIndex = kind === 'table' || kind === 'equation' ? 0 : id ? -1 : undefined;
  const className = `formatted formatted-${kind}${block.firstIndent < 0 ? ' formatted-hanging' : ''}`;
  const props = { id, tabIndex, className, style: css };
  // The page's own name is its `h1`, so a title ranks below that.
  return createElement(tag === 'h1' ? 'h2' : tag, props, children.map(draw));
});

const keys = new WeakMap<Block, number>();
let lastKey = 0;

/** Styled text, as the HTML export has it: an element for each block, and none around them. Put it in a `.reading`. */
export function Blocks({ blocks }: { blocks: readonly Block[] }): ReactElement[] {
  return blocks.map((block) => <BlockView key={cached(keys, block, () => ++lastKey)} block={block} />);
}
