// Blocks as HTML elements, for the page and the export alike. They need no stylesheet, so a paste keeps its look.
import { isWebAddress } from './links.ts';
import type { Block, Cell, Css, Element, Rule, Run, Table } from './tree.ts';

type Content = Element | string;

const LINE_HEIGHT = 1.4;
const SIDES = ['borderTop', 'borderRight', 'borderBottom', 'borderLeft'];

function ems(count: number): string {
  return `${Math.round(count * 100) / 100}em`;
}

function border(rule: Rule): string {
  return rule === 2 ? '3px double' : '1px solid';
}

function runContent(run: Run): Content {
  const { size, target, href } = run;
  let content: Content = run.math ?? run.text;
  if (size !== undefined) content = { tag: 'span', css: { fontSize: ems(size) }, children: [content] };
  if (run.smallCaps) content = { tag: 'span', css: { fontVariant: 'small-caps' }, children: [content] };
  if (run.mono) content = { tag: 'code', children: [content] };
  if (run.italic) content = { tag: 'i', children: [content] };
  if (run.bold) content = { tag: 'b', children: [content] };
  if (run.shift) content = { tag: run.shift === 'super' ? 'sup' : 'sub', children: [content] };
  if (run.unresolved) {
    content = {
      tag: 'mark',
      attributes: { title: 'No reference matches this citation' },
      children: [content],
    };
  }
  const address = target ? `#${target}` : href && isWebAddress(href) && href;
  return address ? { tag: 'a', attributes: { href: address }, children: [content] } : content;
}

/** A block's indents, spacing and alignment. Its kind is left to the stylesheet. */
function blockCss(block: Block): Css {
  const { indent, firstIndent, spaceBefore, lineSpacing, align, keepsLines, tabWidth } = block;
  // A whole blank line, which a terminal needs, looks too wide on a page.
  const css: Css = { margin: `${ems(spaceBefore * 0.7)} 0 0 ${ems(indent / 2)}` };
  if (firstIndent !== 0) css.textIndent = ems(firstIndent / 2);
  if (lineSpacing) css.lineHeight = String(Math.max(LINE_HEIGHT, lineSpacing));
  if (align) css.textAlign = align;
  if (keepsLines) css.whiteSpace = 'pre-wrap';
  if (block.startsPage) css.breakBefore = 'page';
  if (tabWidth) css.tabSize = ems(tabWidth / 2);
  return css;
}

function textContent({ tag, runs, firstIndent }: Block): Content[] {
  const text = runs.map(runContent);
  if (!tag) return text;
  const css = {
    display: 'inline-block',
    minWidth: ems(Math.max(0, -firstIndent / 2 - 0.25)),
    textIndent: '0',
  };
  return [{ tag: 'span', css, children: tag.map(runContent) }, ' ', ...text];
}

function cellContent({ blocks, rule, isFilled, digits }: Cell): Content[] {
  if (rule) return [{ tag: 'div', css: { borderTop: border(rule) }, children: [] }];
  const [only] = blocks;
  if (isFilled || !only || blocks.length > 1) return blocks.map(blockElement);
  if (!digits) return textContent(only);
  const css = {
    display: 'inline-block',
    minWidth: `${digits.before}ch`,
    paddingRight: `${digits.after}ch`,
    boxSizing: 'content-box',
    textAlign: 'right',
  };
  return [{ tag: 'span', css, children: textContent(only) }];
}

function cellElement(cell: Cell, { columns }: Table, isHead: boolean): Element {
  const { column, columnSpan, rowSpan, rule } = cell;
  const [first, last] = [columns[column], columns[column + columnSpan - 1]];
  const [left, right] = [(columns[column - 1]?.gap ?? 2) / 4, (last?.gap ?? 2) / 4];
  const css: Css = {
    padding: rule ? '0' : `0.1em ${ems(right)} 0.1em ${ems(left + (cell.isIndented ? 0.5 : 0))}`,
    textAlign: cell.align,
    verticalAlign: rule ? 'middle' : cell.verticalAlign,
    fontWeight: 'inherit',
  };
  if (!cell.isFilled) css.whiteSpace = 'pre';
  if (columnSpan === 1 && first?.share) css.width = `${first.share}%`;
  else if (columnSpan === 1 && first?.width) css.width = ems(first.width / 2);
  for (const [side, name] of SIDES.entries()) {
    const line = cell.borders[side];
    if (line) css[name] = border(line);
  }
  const attributes = {
    ...(columnSpan > 1 && { colSpan: String(columnSpan) }),
    ...(rowSpan > 1 && { rowSpan: String(rowSpan) }),
  };
  return { tag: isHead ? 'th' : 'td', attributes, css, children: cellContent(cell) };
}

function tableElement(table: Table): Element {
  const rows = table.rows.map(
    (cells, row): Element => ({
      tag: 'tr',
      children: cells.map((cell) => cellElement(cell, table, row < table.headRows)),
    }),
  );
  const css: Css = { borderCollapse: 'collapse', fontVariantNumeric: 'lining-nums tabular-nums' };
  if (table.isCentered) css.margin = '0 auto';
  if (table.isExpanded) css.width = '100%';
  if (table.frame) css.border = border(table.frame);
  const groups = [
    { tag: 'thead', children: rows.slice(0, table.headRows) },
    { tag: 'tbody', children: rows.slice(table.headRows) },
  ];
  return { tag: 'table', css, children: groups.filter(({ children }) => children.length > 0) };
}

/** An equation's label stands at the right margin. */
function equationContent({ runs, tag }: Block): Content[] {
  const formula = { tag: 'span', css: { flex: '1' }, children: runs.map(runContent) };
  return tag ? [formula, ' ', { tag: 'span', children: tag.map(runContent) }] : [formula];
}

function tagOf({ kind, level = 1 }: Block): string {
  if (kind === 'title') return 'h1';
  return kind === 'heading' ? `h${Math.min(6, level + 1)}` : 'p';
}

/** Its `class` is the block's kind, but for a paragraph. A link within the paper has an `href` that starts with `#`. */
export function blockElement(block: Block): Element {
  const { kind, id, table, source } = block;
  const attributes: Record<string, string> = {};
  if (id) attributes.id = id;
  if (kind !== 'paragraph') attributes.class = kind;
  const css = blockCss(block);
  if (kind === 'picture') css.margin = `${ems(block.spaceBefore * 0.7)} auto 0`;
  if (table) return { tag: 'div', attributes, css, children: [tableElement(table)] };
  if (source) {
    const children = [
      { tag: 'summary', children: textContent(block) },
      { tag: 'pre', children: [source] },
    ];
    return { tag: 'details', attributes, css, children };
  }
  if (kind !== 'equation') return { tag: tagOf(block), attributes, css, children: textContent(block) };
  Object.assign(css, { display: 'flex', alignItems: 'center', columnGap: '1em' });
  return { tag: 'p', attributes, css, children: equationContent(block) };
}
