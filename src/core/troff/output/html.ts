import { blockCss, type Css, runCss, tagCss } from './css.ts';
import { isWebAddress } from './links.ts';
import { type Block, DEFAULT_MEASURE, type Measure, type Run } from './tree.ts';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? '');
}

function styleAttribute(css: Css): string {
  const rules = Object.entries(css).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${value}`,
  );
  return ` style="${escapeHtml(rules.join(';'))}"`;
}

function runHtml(run: Run): string {
  let html = escapeHtml(run.text);
  const css = runCss(run);
  if (css) html = `<span${styleAttribute(css)}>${html}</span>`;
  if (run.mono) html = `<code>${html}</code>`;
  if (run.italic) html = `<i>${html}</i>`;
  if (run.bold) html = `<b>${html}</b>`;
  if (run.shift) html = run.shift === 'super' ? `<sup>${html}</sup>` : `<sub>${html}</sub>`;
  if (run.target) return `<a href="#${escapeHtml(run.target)}">${html}</a>`;
  return run.href && isWebAddress(run.href) ? `<a href="${escapeHtml(run.href)}">${html}</a>` : html;
}

function elementOf({ kind, level = 1 }: Block): string {
  if (kind === 'title') return 'h1';
  return kind === 'heading' ? `h${Math.min(6, level + 1)}` : 'p';
}

function blockHtml(block: Block): string {
  const element = elementOf(block);
  const id = block.id ? ` id="${escapeHtml(block.id)}"` : '';
  const kind = block.kind === 'paragraph' ? '' : ` class="${block.kind}"`;
  const tag = block.tag
    ? `<span${styleAttribute(tagCss(block))}>${block.tag.map(runHtml).join('')}</span> `
    : '';
  const text = block.runs.map(runHtml).join('');
  return `<${element}${id}${kind}${styleAttribute(blockCss(block))}>${tag}${text}</${element}>\n`;
}

/** Blocks as a fragment that needs no stylesheet, and so keeps its look when it is pasted. */
export function toHtml(blocks: readonly Block[]): string {
  return blocks.map(blockHtml).join('');
}

const STYLESHEET = `
:root { color-scheme: light dark; }
body { margin: 3em auto; padding: 0 1em; font: 1.1rem/1.4 Charter, Georgia, "Times New Roman", serif; }
main { overflow-wrap: break-word; }
h1, h2, h3, h4, h5, h6 { font-size: 1em; font-weight: normal; break-after: avoid; }
h1 { font-size: 1.3em; }
a { color: inherit; text-decoration-thickness: 1px; text-underline-offset: 0.15em; overflow-wrap: anywhere; }
code { font-size: 0.9em; }
sup, sub { line-height: 0; }
.footnote { font-size: 0.95em; }
.table, .equation, .picture { font: 0.8em/1.4 monospace; }
@page { margin: 1in; @bottom-center { content: counter(page); font: 10pt Georgia, serif; } }
@media print {
  body { margin: 0; padding: 0; font-size: 11pt; }
  p { break-inside: avoid; }
  .annotation { break-inside: auto; }
  a { text-decoration: none; }
}
`;

/** A whole page around pieces made by `toHtml`. It loads nothing and can run nothing. `title` is plain text. */
export function* htmlPage(
  title: string,
  body: Iterable<string>,
  { lineLength, pageOffset }: Measure = DEFAULT_MEASURE,
): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${escapeHtml(title)}</title>
<style>${STYLESHEET}</style>
</head>
<body style="max-width:${(lineLength + pageOffset) / 10}in">
<main style="margin-left:${pageOffset / 10}in">
`;
  yield* body;
  yield '</main>\n</body>\n</html>\n';
}
