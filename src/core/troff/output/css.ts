import type { Block, Run } from './tree.ts';

/** CSS properties by their names in the DOM, as React's `style` takes them. */
export type Css = Record<string, string>;

const LINE_HEIGHT = 1.4;

function ems(count: number): string {
  return `${Math.round(count * 100) / 100}em`;
}

/** A block's indents, spacing and alignment. Its kind is left to the stylesheet. */
export function blockCss(block: Block): Css {
  const { indent, firstIndent, spaceBefore, lineSpacing, align, keepsLines } = block;
  return {
    // A whole blank line, which a terminal needs, looks too wide on a page.
    margin: `${ems(spaceBefore * 0.7)} 0 0 ${ems(indent / 2)}`,
    ...(firstIndent !== 0 && { textIndent: ems(firstIndent / 2) }),
    ...(lineSpacing && { lineHeight: String(Math.max(LINE_HEIGHT, lineSpacing)) }),
    ...(align && { textAlign: align }),
    ...(keepsLines && { whiteSpace: 'pre-wrap' }),
  };
}

/** For the element around a block's tag, which a space should follow. */
export function tagCss({ firstIndent }: Block): Css {
  return { display: 'inline-block', minWidth: ems(Math.max(0, -firstIndent / 2 - 0.25)), textIndent: '0' };
}

/** What no element says of a run. `<i>`, `<b>`, `<code>`, `<sup>` and `<sub>` say the rest. */
export function runCss({ size }: Run): Css | undefined {
  return size === undefined ? undefined : { fontSize: ems(size) };
}
